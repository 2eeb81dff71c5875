"""Semantic tokens: what each name is, where its spelling cannot tell."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from mpl_core.analysis.statement import Statement
from mpl_core.features.occurrences import meaning_of
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import MODULE
from mpl_core.grammar.tree import Definition, Name
from mpl_core.grammar.walking import children, walk
from mpl_core.names.symbols import BUILT_IN, Symbol
from mpl_core.snapshot.analysis import Analysis
from mpl_core.snapshot.snapshot import Snapshot

_ROLES = {
    **dict.fromkeys(("data", "codata", "protocol", "coprotocol", "builtin type"), "type"),
    "state variable": "type variable",
    "field function": "function",
    "plug channel": "channel",
}


class Token(NamedTuple):
    start: int
    end: int
    role: str
    """module, type, type variable, constructor, destructor, handle, function, operator, process,
    parameter, variable, input, output, or channel for one whose side an error hides."""
    is_definition: bool
    is_built_in: bool


_remembered: WeakKeyDictionary[Statement, tuple[Analysis | None, list[Token]]] = WeakKeyDictionary()
"""Editors ask for the whole file after each edit, and most statements are as they were."""


def semantic_tokens(snapshot: Snapshot, start: int = 0, end: int | None = None) -> list[Token]:
    """In order: all, or those that overlap a range. A name with no meaning gets none."""
    end = len(snapshot.source.text) if end is None else end
    tokens = []
    for statement in snapshot.statements(start, end):
        base = snapshot.start_of(statement)
        if start <= base and base + len(statement.text) <= end:
            found = _all_of(snapshot, statement)
        else:
            found = _between(snapshot, statement, start - base, end - base)
        tokens += [
            Token(base + t.start, base + t.end, t.role, t.is_definition, t.is_built_in)
            for t in found
        ]
    return tokens


def _all_of(snapshot: Snapshot, statement: Statement) -> list[Token]:
    known = _remembered.get(statement)
    is_include = isinstance(statement.tree, tree.Include)  # its analysis does not follow the file
    if known is None or known[0] is not statement.analysis or is_include:
        tokens = _between(snapshot, statement, 0, len(statement.text))
        known = _remembered[statement] = statement.analysis, tokens
    return known[1]


def _between(snapshot: Snapshot, statement: Statement, start: int, end: int) -> list[Token]:
    """In the statement's own offsets. Only the parts of the tree in the range are visited."""
    tokens = []
    parameters: set[Symbol | None] = set()
    pending = [statement.tree]
    while pending:
        node = pending.pop()
        if not isinstance(node, Name):
            parts = [part for part in children(node) if part.start < end and start < part.end]
            pending += reversed(parts)
            for part in parts if isinstance(node, Definition | tree.Store) else ():
                for pattern in getattr(part, "patterns", ()):
                    parameters.update(n.symbol for n in walk(pattern) if isinstance(n, Name))
        elif (symbol := meaning_of(snapshot, statement, node)) and node.text:
            role = _ROLES.get(symbol.kind, symbol.kind)
            if isinstance(node, tree.Channel):
                role = node.side or role
            elif role == "variable" and symbol in parameters:
                role = "parameter"
            is_definition = _defines(statement, node, symbol)
            tokens.append(Token(node.start, node.end, role, is_definition, symbol.path == BUILT_IN))
    return tokens


def _defines(statement: Statement, name: Name, symbol: Symbol) -> bool:
    if isinstance(statement.tree, tree.Include):
        return symbol.namespace == MODULE
    if symbol.path is None:
        return symbol.start == name.start
    return statement.defines.get((symbol.namespace, symbol.name)) is name
