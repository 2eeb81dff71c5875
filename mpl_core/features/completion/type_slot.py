"""Whether the cursor is in a written type, and of which kind.

It reads tokens, since the parser drops a signature that is only half written.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mpl_core.inference.types.model import NEG
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.lexer.tokens import BRACKET_DEPTHS, STATEMENT_WORDS, UPPER, Token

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
            states = []
            if wants_channel == (keyword in _PROTOCOLS):  # they are of the declaration's own kind
                states = [each.state for each in declaration.clauses]
            own = clause.channels if wants_channel else clause.values
            state = clause.state.text if _is_place_of_state(keyword, tokens, start, index) else ""
            names = [name.text for name in (*states, *own)]
            return TypeName(wants_channel, names, [], owner, None, state)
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
    depth = 0
    number, at = 0, 0  # the argument that holds the index, and the place in that argument
    for position, token in enumerate(tokens):
        depth += BRACKET_DEPTHS.get(token.kind, 0)
        if depth <= 0 and token.kind in _SEPARATORS:
            if groups[-1]:
                groups.append([])
        else:
            if position == index:
                number, at = len(groups) - 1, len(groups[-1])
            groups[-1].append(token)
    return [number, *_path_in_one(groups[number], at)]


def _path_in_one(tokens: Sequence[Token], index: int) -> list[int]:
    depth = 0
    for at, token in enumerate(tokens):
        depth += BRACKET_DEPTHS.get(token.kind, 0)
        if depth == 0 and token.kind in ("(+)", "(*)"):
            if index < at:
                return [0, *_path_in_one(tokens[:at], index)]
            return [1, *_path_in_one(tokens[at + 1 :], index - at - 1)]
    opening = next((at for at, t in enumerate(tokens[:index]) if t.kind in ("(", "[")), None)
    if opening is None:
        return []
    inside = tokens[opening + 1 :]
    if inside[-1].kind in (")", "]"):
        inside = inside[:-1]
    path = _path(inside, index - opening - 1)
    if tokens[0].kind == "Store":
        return [0, *path]
    if tokens[0].kind == "(":
        last_argument = _path(inside, len(inside) - 1)[0]
        if last_argument == 0:  # brackets around one type make no tuple
            return path[1:]
    return path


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
