"""Every name of a statement with the definition that it means: the base of all searches."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mpl_core.inference.names.symbols import BUILT_IN, Kind, Symbol
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE, Namespace
from mpl_core.syntax.grammar.tree import Definition, Name, Node
from mpl_core.syntax.grammar.walking import children, nodes_of
from mpl_core.text.spans import Span


class Entity(NamedTuple):
    """A definition. Unlike a `Symbol`, it is equal for all its uses in all statements and files."""

    path: str
    start: int
    """Where the defining name starts in its file."""
    namespace: Namespace
    name: str
    is_shared: bool
    """Whether other files could name it."""


class Occurrence(NamedTuple):
    statement: Statement
    name: Name
    span: Span
    """In offsets from the file's start."""
    symbol: Symbol
    entity: Entity
    is_definition: bool
    inside: Definition | None
    """The innermost function or process around it."""


def occurrences(
    snapshot: Snapshot, statement: Statement, offsets: Sequence[int] | None = None
) -> Iterator[Occurrence]:
    """The names that mean something, in source order: all, or those at some sorted offsets.

    The offsets count from the statement's start. Without them, each step of an `on` block gives
    one more name, its implicit channel.
    """
    pending: list[tuple[Node, Definition | None, Mapping[str, Symbol]]] = [
        (statement.tree, None, {})
    ]
    while pending:
        node, inside, variables = pending.pop()
        if not isinstance(node, Name):
            if isinstance(node, Definition | tree.Declaration):
                variables = _type_variables(statement, node, variables)
                inside = node if isinstance(node, Definition) else inside
            parts = children(node)
            if offsets is not None:
                parts = [part for part in parts if _touches(part, offsets)]
            elif isinstance(node, tree.Step) and node.channel.implicit:
                parts.insert(0, node.channel)
            pending += [(part, inside, variables) for part in reversed(parts)]
        elif node.text:
            symbol = snapshot.symbol_of(statement, node)
            if symbol is None or symbol.name != node.text:  # `default` borrows the symbol of True
                continue
            if symbol.kind is Kind.TYPE_VARIABLE:
                symbol = variables.get(symbol.name, symbol)
            if entity := _entity(snapshot, statement, symbol):
                span = snapshot.span(statement, node)
                is_definition = (entity.path, entity.start) == (snapshot.path, span.start)
                yield Occurrence(statement, node, span, symbol, entity, is_definition, inside)


def _touches(node: Node, offsets: Sequence[int]) -> bool:
    index = bisect_left(offsets, node.start)
    return index < len(offsets) and offsets[index] <= node.end


def occurrence_at(snapshot: Snapshot, offset: int) -> Occurrence | None:
    """The name at the offset. Where two touch, a built-in operator loses to the other."""
    statement = snapshot.statement_before(offset)
    if statement is None:
        return None
    touching = list(occurrences(snapshot, statement, [offset - snapshot.start_of(statement)]))
    defined = [found for found in touching if found.entity.path != BUILT_IN]
    candidates = defined or touching
    return candidates[-1] if candidates else None


def _entity(snapshot: Snapshot, statement: Statement, symbol: Symbol) -> Entity | None:
    if symbol.path == BUILT_IN:
        return Entity(BUILT_IN, 0, symbol.namespace, symbol.name, False)
    place = snapshot.definition_of(statement, symbol)
    if place is None:
        return None
    is_top_level = bool(symbol.path) and not place.statement.unit.level
    is_shared = is_top_level and symbol.namespace is not MODULE
    path, _, start, _ = place.location
    return Entity(path, start, symbol.namespace, symbol.name, is_shared)


def _type_variables(
    statement: Statement, node: Definition | tree.Declaration, outer: Mapping[str, Symbol]
) -> Mapping[str, Symbol]:
    """The type variables whose namesakes inside `node` count as the same variable.

    The clauses that `and` joins must repeat the first one's parameters, and a local signature's
    variable may stand for the enclosing signature's.
    """
    if isinstance(node, tree.Declaration):
        first = node.clauses[0]
        parameters = {name: statement.symbol_of(name) for name in (*first.values, *first.channels)}
        return {name.text: symbol for name, symbol in parameters.items() if symbol}
    symbols = [statement.symbol_of(name) for name in nodes_of(node.signature, Name)]
    own = {s.name: s for s in symbols if s and s.kind is Kind.TYPE_VARIABLE}
    return {**own, **outer}
