"""A read-only view of one analysed file: what features and reports ask their questions of."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.grammar.walking import definitions_of, path_to, walk
from mpl_core.names.symbols import BUILT_IN, MODULE, TYPE, Symbol
from mpl_core.problem import Located, Span
from mpl_core.snapshot.environment import StatementEnvironment
from mpl_core.snapshot.module import Module
from mpl_core.snapshot.statement import Statement
from mpl_core.text.source import Source
from mpl_core.types.model import Head, Origin, Type
from mpl_core.types.printing import Printer


class Location(NamedTuple):
    """A range of a file, in offsets from the file's start."""

    path: str
    source: Source
    start: int
    end: int


class Place(NamedTuple):
    """Something in a statement of some file."""

    snapshot: Snapshot
    statement: Statement
    at: Located

    @property
    def location(self) -> Location:
        return self.snapshot.location(self.statement, self.at)


class Cursor(NamedTuple):
    statement: Statement
    offset: int
    """From the statement's start, like the nodes' own offsets."""
    nodes: list[Node]
    """The nodes around it, outermost first."""


class Stats(NamedTuple):
    statements: int
    parsed: int
    solved: int


class Snapshot:
    def __init__(self, module: Module) -> None:
        self.module = module
        self.path = module.path
        self.source = module.source

    @property
    def stats(self) -> Stats:
        return Stats(self.module.statement_count, self.module.parsed, self.module.solved)

    # Statements and positions

    def start_of(self, statement: Statement) -> int:
        return self.module.document.start_of(statement)

    def span(self, statement: Statement, at: Located) -> Span:
        """Offsets from the file's start, for offsets from the statement's."""
        base = self.start_of(statement)
        return Span(base + at.start, base + at.end)

    def location(self, statement: Statement, at: Located) -> Location:
        return Location(self.path, self.source, *self.span(statement, at))

    def statements(self, start: int = 0, end: int | None = None) -> Iterator[Statement]:
        """In source order, those of a `where` too: all, or those in or around a range."""
        document = self.module.document
        first = max(bisect_right(document.starts, start) - 1, 0)
        last = len(document.tops) if end is None else bisect_right(document.starts, end)
        for top in document.tops[first:last]:
            yield from sorted(top.statements, key=lambda statement: statement.offset)

    def statement_before(self, offset: int) -> Statement | None:
        """The last statement that starts at or before `offset`."""
        starting = [s for s in self.statements(offset, offset) if self.start_of(s) <= offset]
        return starting[-1] if starting else None

    def cursor(self, offset: int) -> Cursor | None:
        """None between statements."""
        statement = self.statement_before(offset)
        if statement is None or offset > self.start_of(statement) + len(statement.text):
            return None
        offset -= self.start_of(statement)
        return Cursor(statement, offset, path_to(statement.tree, offset))

    # Names

    def environment(self, statement: Statement) -> StatementEnvironment:
        """What the statement sees of the program. Asking it changes nothing."""
        return StatementEnvironment(self.module, statement)

    def included(self, path: str) -> Snapshot | None:
        """This file, or one that it includes directly or not."""
        modules = (self.module, *self.module.imports.reachable)
        return next((Snapshot(module) for module in modules if module.path == path), None)

    def definition_of(self, statement: Statement, symbol: Symbol) -> Place | None:
        """Where a symbol that `statement` names is defined. For a top-level one, at its `Name`."""
        if symbol.path == BUILT_IN:
            return None
        if symbol.namespace == MODULE:
            edge = self.module.imports.by_name.get(symbol.name)
            return Place(self, edge.statement, edge.node.module) if edge else None
        if symbol.path is None:
            return Place(self, statement, Span(symbol.start, symbol.end))
        return self._top_level(statement, symbol.path, symbol.namespace, symbol.name)

    def _top_level(
        self, statement: Statement, path: str, namespace: str, name: str
    ) -> Place | None:
        key, snapshot = (namespace, name), self if path == self.path else self.included(path)
        if snapshot is None:
            return None
        if snapshot is self and key in statement.defines:
            return Place(self, statement, statement.defines[key])
        definer = snapshot.module.index.definer(key, statement if snapshot is self else None)
        return Place(snapshot, definer, definer.defines[key]) if definer else None

    def general_type(self, statement: Statement, symbol: Symbol) -> Type | None:
        """A symbol's type for display. A half-typed definition keeps its last good one."""
        place = self.definition_of(statement, symbol) if symbol.path else None
        if place is None or not isinstance(place.at, Name) or place.at.symbol is None:
            return symbol.shown or symbol.type
        current = place.at.symbol
        is_declared = current.scheme and current.scheme.origin and current.scheme.origin.declared
        last_good = place.statement.last_good.get((symbol.namespace, symbol.name))
        return current.shown if is_declared or last_good is None else last_good

    # Types

    def declaration_of(self, statement: Statement, head: Head) -> Place | None:
        """The `Clause` that declares a type met in `statement`, even one that is out of scope."""
        home = self.included(head.identity[0]) if isinstance(head.identity, tuple) else None
        if home is None:
            return None
        candidates = home.module.index.definers.get((TYPE, head.name), [])
        for candidate in (*candidates, *([statement] if home.module is self.module else [])):
            for node in walk(candidate.tree):
                if (
                    isinstance(node, tree.Clause)
                    and node.name.symbol
                    and node.name.symbol.head == head
                ):
                    return Place(home, candidate, node)
        return None

    def source_of(self, statement: Statement, origin: Origin) -> Place | None:
        """The written type, or else the code, behind a part of a type met in `statement`."""
        if origin.local is not None:
            return Place(self, statement, origin.local)
        place = self._top_level(statement, origin.path, origin.namespace, origin.name)
        if place is None:
            return None
        if not origin.declared:
            analysis = place.statement.analysis
            causes = analysis.causes.get((origin.namespace, origin.name), []) if analysis else []
            cause = causes[origin.part] if origin.part < len(causes) else None
            return place._replace(at=cause or place.at)
        owner = path_to(place.statement.tree, place.at.start)[-2]
        signature = getattr(owner, "signature", None)
        for node in walk(signature) if signature else ():
            if node.type is not None and node.type.origin and node.type.origin.part == origin.part:
                return place._replace(at=node)
        return place

    def printer(self, statement: Statement, offset: int | None) -> Printer:
        """A printer that names variables as the definition around `offset` does, if any."""
        environment = self.environment(statement)
        own = statement.defines
        printer = Printer(lambda name: (TYPE, name) in own or bool(environment.find(TYPE, name)))
        if offset is None:
            return printer
        around = [d for d in definitions_of(statement.tree) if d.start <= offset <= d.end]
        return printer.introduce(*[d.type for d in around if d.type is not None])
