"""Semantic tokens: what each name is, where its spelling cannot tell."""

from enum import StrEnum
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mpl_core.inference.names.symbols import BUILT_IN, Kind, Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE
from mpl_core.syntax.grammar.tree import Definition, Name
from mpl_core.syntax.grammar.walking import children, nodes_of, walk


class NameRole(StrEnum):
    MODULE = "module"
    TYPE = "type"
    TYPE_VARIABLE = "type variable"
    CONSTRUCTOR = "constructor"
    DESTRUCTOR = "destructor"
    HANDLE = "handle"
    FUNCTION = "function"
    OPERATOR = "operator"
    PROCESS = "process"
    PARAMETER = "parameter"
    VARIABLE = "variable"
    INPUT = "input"
    OUTPUT = "output"
    CHANNEL = "channel"
    """A channel whose side is unknown because of an error."""


_ROLES: dict[Kind | Side, NameRole] = {
    Kind.MODULE: NameRole.MODULE,
    Kind.DATA: NameRole.TYPE,
    Kind.CODATA: NameRole.TYPE,
    Kind.PROTOCOL: NameRole.TYPE,
    Kind.COPROTOCOL: NameRole.TYPE,
    Kind.BUILT_IN_TYPE: NameRole.TYPE,
    Kind.TYPE_VARIABLE: NameRole.TYPE_VARIABLE,
    Kind.STATE_VARIABLE: NameRole.TYPE_VARIABLE,
    Kind.CONSTRUCTOR: NameRole.CONSTRUCTOR,
    Kind.DESTRUCTOR: NameRole.DESTRUCTOR,
    Kind.HANDLE: NameRole.HANDLE,
    Kind.FUNCTION: NameRole.FUNCTION,
    Kind.FIELD_FUNCTION: NameRole.FUNCTION,
    Kind.OPERATOR: NameRole.OPERATOR,
    Kind.PROCESS: NameRole.PROCESS,
    Kind.VARIABLE: NameRole.VARIABLE,
    Kind.CHANNEL: NameRole.CHANNEL,
    Kind.PLUG_CHANNEL: NameRole.CHANNEL,
    Side.INPUT: NameRole.INPUT,
    Side.OUTPUT: NameRole.OUTPUT,
}


class SemanticToken(NamedTuple):
    start: int
    end: int
    role: NameRole
    is_definition: bool
    is_built_in: bool


_remembered: WeakKeyDictionary[Statement, list[SemanticToken]] = WeakKeyDictionary()
"""A statement's tokens, cached, since editors ask for the whole file after each edit."""


def semantic_tokens(
    snapshot: Snapshot, start: int = 0, end: int | None = None
) -> list[SemanticToken]:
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
            SemanticToken(base + t.start, base + t.end, t.role, t.is_definition, t.is_built_in)
            for t in found
        ]
    return tokens


def _all_of(snapshot: Snapshot, statement: Statement) -> list[SemanticToken]:
    is_include = isinstance(statement.tree, tree.Include)  # its names depend on another file
    if statement not in _remembered or is_include:
        _remembered[statement] = _between(snapshot, statement, 0, len(statement.text))
    return _remembered[statement]


def _between(snapshot: Snapshot, statement: Statement, start: int, end: int) -> list[SemanticToken]:
    """The tokens in a range of the statement's own offsets. The rest of the tree is skipped."""
    tokens = []
    parameters: set[Symbol | None] = set()
    for node in walk(statement.tree, lambda node: node.start < end and start < node.end):
        if isinstance(node, Definition | tree.Store):
            for part in children(node):
                for pattern in getattr(part, "patterns", ()):
                    parameters.update(map(statement.symbol_of, nodes_of(pattern, Name)))
        elif isinstance(node, Name) and node.text:
            symbol = snapshot.symbol_of(statement, node)
            if symbol is None:
                continue
            side = statement.side_of(node) if isinstance(node, tree.Channel) else None
            role = _ROLES[side or symbol.kind]
            if role is NameRole.VARIABLE and symbol in parameters:
                role = NameRole.PARAMETER
            is_definition = _defines(statement, node, symbol)
            tokens.append(
                SemanticToken(node.start, node.end, role, is_definition, symbol.path == BUILT_IN)
            )
    return tokens


def _defines(statement: Statement, name: Name, symbol: Symbol) -> bool:
    if isinstance(statement.tree, tree.Include):
        return symbol.namespace is MODULE
    if symbol.path is None:
        return symbol.start == name.start
    return statement.defines.get(symbol.key) is name
