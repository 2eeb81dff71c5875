"""Whether the cursor is in a written type, and of which kind.

It reads tokens, since the parser drops a signature that is only half written.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Node
from mpl_core.lexer.tokens import STATEMENT_WORDS, UPPER, Token
from mpl_core.types.model import NEG

_BEFORE_A_TYPE = frozenset({"::", "(", "[", ",", "|", "->", "=>", "(+)", "(*)"})
_IN_A_TYPE = (_BEFORE_A_TYPE | {UPPER, "Store", ")", "]"}) - {"::"}
_PROTOCOLS = ("protocol", "coprotocol")


class TypeName(NamedTuple):
    wants_channel: bool
    parameters: list[str]
    """In a declaration: its state variables and parameters of that kind."""
    mentioned: list[str]
    """In a signature: its other names of that kind, which are variables unless they are types."""


def type_slot(tokens: Sequence[Token], index: int, nodes: list[Node]) -> TypeName | None:
    """None unless a type may stand at `index`."""
    if not index or tokens[index - 1].kind not in _BEFORE_A_TYPE:
        return None
    start, end = index - 1, index + 1
    while start and tokens[start].kind in _IN_A_TYPE:
        start -= 1
    if tokens[start].kind != "::":
        return None
    while end < len(tokens) and tokens[end].kind in _IN_A_TYPE:
        end += 1
    keyword = next((t.kind for t in reversed(tokens[:start]) if t.kind in STATEMENT_WORDS), "")
    kinds = _kinds(tokens[start:end], keyword in _PROTOCOLS)
    wants_channel = kinds[index - start]
    for declaration, clause in zip(nodes[-2::-1], reversed(nodes), strict=False):
        if isinstance(declaration, tree.Declaration) and isinstance(clause, tree.Clause):
            has_states = wants_channel == (keyword in _PROTOCOLS)
            states = [each.state for each in declaration.clauses if has_states]
            own = clause.channels if wants_channel else clause.values
            return TypeName(wants_channel, [name.text for name in (*states, *own)], [])
    mentioned = [
        token.text
        for token, is_channel in zip(tokens[start:end], kinds, strict=True)
        if token.kind == UPPER and is_channel == wants_channel
    ]
    return TypeName(wants_channel, [], mentioned)


def _kinds(tokens: Sequence[Token], is_channel: bool) -> list[bool]:
    """For each token, whether a type that starts there is a channel's."""
    kinds, around = [], [is_channel]
    for at, token in enumerate(tokens):
        kinds.append(around[-1])
        if token.kind == "(" and tokens[at - 1].kind not in (UPPER, "Store"):
            around.append(around[-1])
        elif token.kind in ("(", "["):
            around.append(tokens[at - 1].text == NEG.name)
        elif token.kind in (")", "]") and len(around) > 1:
            around.pop()
        elif token.kind == "|":
            around[-1] = True
    return kinds
