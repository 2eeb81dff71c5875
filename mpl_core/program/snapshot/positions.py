"""Where a file's statements stand, and how they nest."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.analysis.unit import Unit
from mpl_core.program.incremental.module import Module
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import parent_in, path_to
from mpl_core.text.source import Source
from mpl_core.text.spans import Located, Span

if TYPE_CHECKING:
    from mpl_core.program.snapshot.sheet import Sheet


class Location(NamedTuple):
    """A range of a file, in offsets from the file's start."""

    path: str
    source: Source
    start: int
    end: int


class Cursor(NamedTuple):
    statement: Statement
    offset: int
    """From the statement's start, like the nodes' own offsets."""
    nodes: list[Node]
    """The nodes around it, outermost first."""

    @property
    def node(self) -> Node:
        return self.nodes[-1]

    @property
    def parent(self) -> Node:
        return parent_in(self.nodes)


class Positions:
    """A top-level `defn` counts as several statements: the word, each member, and its `where`'s."""

    def __init__(self, module: Module) -> None:
        self.path = module.path
        self.source = module.source
        self._module = module
        self._document = module.results.document
        self._sheets: dict[Statement, Sheet] = {}

    def _statement(self, unit: Unit) -> Statement:
        return self._module.results.of[unit].statement

    def _in_order(self, units: Iterable[Unit]) -> list[Statement]:
        return [self._statement(unit) for unit in sorted(units, key=self._document.order_of)]

    def start_of(self, statement: Statement) -> int:
        return 0 if statement is WHOLE_FILE else self._document.start_of(statement.unit)

    def span(self, statement: Statement, at: Located | None = None) -> Span:
        """Offsets from the file's start, for offsets from the statement's, or for all of it."""
        base = self.start_of(statement)
        start, end = (at.start, at.end) if at else (0, len(statement.text))
        return Span(base + start, base + end)

    def location(self, statement: Statement, at: Located) -> Location:
        return Location(self.path, self.source, *self.span(statement, at))

    def sheet(self, statement: Statement) -> "Sheet":
        from mpl_core.program.snapshot.sheet import Sheet  # a right program never loads it

        if statement not in self._sheets:
            self._sheets[statement] = Sheet(statement, self.source, self.start_of(statement))
        return self._sheets[statement]

    def statements(self, start: int = 0, end: int | None = None) -> Iterator[Statement]:
        """In source order: all, or those in or before a range."""
        document = self._document
        last = len(document.units) if end is None else document.number_at(end) + 1
        return map(self._statement, document.units[max(document.number_at(start), 0) : last])

    def statement_before(self, offset: int) -> Statement | None:
        """The last statement that starts at or before `offset`."""
        number = self._document.number_at(offset)
        return self._statement(self._document.units[number]) if number >= 0 else None

    def cursor(self, offset: int) -> Cursor | None:
        """None between statements."""
        statement = self.statement_before(offset)
        if statement is None or offset > self.span(statement).end:
            return None
        offset -= self.start_of(statement)
        return Cursor(statement, offset, path_to(statement.tree, offset))

    def order_of(self, statement: Statement) -> tuple[int, int]:
        """Its turn in solving, which it shares with the rest of its `defn`, and its index."""
        return self._document.order_of(statement.unit)

    def can_see(self, statement: Statement, definer: Statement) -> bool:
        group_of = self._document.group_of
        return group_of(definer.unit).is_visible_to(group_of(statement.unit))

    def group_of(self, statement: Statement) -> list[Statement]:
        """The word `defn` and its members, if it is one of those. Else just itself."""
        group = self._document.group_of(statement.unit)
        return [self._statement(unit) for unit in self._document.units[group.first : group.last]]

    def owner_of(self, statement: Statement) -> Statement | None:
        """The word `defn` whose `where` holds it."""
        owner = self._document.group_of(statement.unit).owner
        return self._statement(self._document.units[owner.first]) if owner else None

    def extent_of(self, statement: Statement, *, top_level: bool = False) -> Span:
        """All of its `defn` with the `where`; with `top_level`, of the outermost one around it."""
        document = self._document
        group = document.group_of(statement.unit)
        group = group.top if top_level else group
        end = document.starts[group.end - 1] + len(document.units[group.end - 1].text)
        return Span(document.starts[group.first], end)

    def visible_from(self, statement: Statement) -> Iterator[Statement]:
        """Itself, and then those whose definitions it can see, nearest first."""
        document = self._document
        own = document.group_of(statement.unit)
        yield statement
        for index in chain(range(own.first, own.end), range(own.first - 1, -1, -1)):
            unit = document.units[index]
            if document.groups[index].is_visible_to(own) and unit is not statement.unit:
                yield self._statement(unit)
