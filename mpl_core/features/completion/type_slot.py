"""Whether the cursor is in a written type, and of which kind.

It reads tokens, since the parser drops a signature that is only half written.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mpl_core.inference.types.model import NEG
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.lexer.tokens import STATEMENT_WORDS, UPPER, Token

_BEFORE_A_TYPE = frozenset({"::", "(", "[", ",", "|", "->", "=>", "(+)", "(*)"})
_IN_A_TYPE = (_BEFORE_A_TYPE | {UPPER, "Store", ")", "]"}) - {"::"}
_SEPARATORS = (",", "|", "->", "=>")
_PROTOCOLS = ("protocol", "coprotocol")


class TypeName(NamedTuple):
    wants_channel: bool
    parameters: list[str]
    """In a declaration: its state variables and parameters of that kind."""
    mentioned: list[str]
    """In a signature: its other names of that kind, which are variables unless they are types."""
    owner: str
    """The name whose type this is."""
    path: list[int] | None
    """In a signature: which part of the whole type it is, from the outside in."""
    state: str = ""
    """The state variable, where a member must have it."""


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
    wants_channel, owner = kinds[index - start], tokens[start - 1].text
    for declaration, clause in reversed(list(pairwise(nodes))):
        if isinstance(declaration, tree.Declaration) and isinstance(clause, tree.Clause):
            has_states = wants_channel == (keyword in _PROTOCOLS)
            states = [each.state for each in declaration.clauses if has_states]
            own = clause.channels if wants_channel else clause.values
            is_due = _is_place_of_state(keyword, tokens, start, index)
            names = [name.text for name in (*states, *own)]
            return TypeName(wants_channel, names, [], owner, None, clause.state.text * is_due)
    mentioned = [
        token.text
        for token, is_channel in zip(tokens[start:end], kinds, strict=True)
        if token.kind == UPPER and is_channel == wants_channel
    ]
    path = _path(tokens[start + 1 : end], index - start - 1)
    return TypeName(wants_channel, [], mentioned, owner, path)


def _is_place_of_state(keyword: str, tokens: Sequence[Token], start: int, index: int) -> bool:
    if keyword == "coprotocol":
        return index == start + 1
    if keyword == "codata":
        return tokens[index + 1].kind == "->"
    return tokens[index - 1].kind in ("->", "=>")


def _path(tokens: Sequence[Token], index: int) -> list[int]:
    """The numbers of the arguments that lead to the type which starts at `index`."""
    groups: list[list[Token]] = [[]]
    at, depth, number = 0, 0, 0
    for position, token in enumerate(tokens):
        depth -= token.kind in (")", "]")
        if depth <= 0 and token.kind in _SEPARATORS:
            groups += [[]] if groups[-1] else []
        else:
            if position == index:
                number, at = len(groups) - 1, len(groups[-1])
            groups[-1].append(token)
        depth += token.kind in ("(", "[")
    return [number, *_path_in_one(groups[number], at)]


def _path_in_one(tokens: Sequence[Token], index: int) -> list[int]:
    depth = 0
    for at, token in enumerate(tokens):
        depth += (token.kind in ("(", "[")) - (token.kind in (")", "]"))
        if depth == 0 and token.kind in ("(+)", "(*)"):
            if index < at:
                return [0, *_path_in_one(tokens[:at], index)]
            return [1, *_path_in_one(tokens[at + 1 :], index - at - 1)]
    opening = next((at for at, t in enumerate(tokens[:index]) if t.kind in ("(", "[")), None)
    if opening is None:
        return []
    inside = tokens[opening + 1 :]
    inside = inside[:-1] if inside[-1].kind in (")", "]") else inside
    path = _path(inside, index - opening - 1)
    if tokens[0].kind == "Store":
        return [0, *path]
    is_bracketed = tokens[0].kind == "(" and _path(inside, len(inside) - 1)[0] == 0
    return path[1:] if is_bracketed else path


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
