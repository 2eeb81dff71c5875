"""What lowering keeps: the routines and sites so far, and where it is in the program."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count

from mpl_core.inference.names.symbols import Family, Symbol
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.lowering.lowered import (
    Constant,
    Expression,
    Primitive,
    Routine,
    RoutineKind,
    Site,
    Slot,
    Visible,
)
from mpl_core.running.stopping import StopReason
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.spans import Located, Span


class UnresolvedName(Exception):
    """A name has no meaning, and yet no error, since an error elsewhere may hide its definition."""


class LoweringContext:
    def __init__(self, main: Snapshot, is_watched: bool) -> None:
        self.is_watched = is_watched
        self.snapshot, self.statement = main, WHOLE_FILE
        self.routine = Routine(0, "", RoutineKind.HELPER)
        self.visible: Visible = None
        self.channel_types: Sequence[tuple[str, str]] = ()
        self.routines: list[Routine] = []
        self.sites: list[Site] = []
        self.site(Span(0, 0))  # Python counts lines from 1

        self.meanings: dict[Symbol, Expression] = {}
        """What each variable stands for."""
        self.local_routines: dict[Symbol, Routine] = {}
        self.pending: list[tuple[Snapshot, Statement, tree.Definition, Routine]] = []
        """The top-level definitions that have been named, to be lowered in turn."""
        self._top_level: dict[tuple[str, tree.Definition], Routine] = {}
        self._numbers = count(1)

    def slot(self) -> Slot:
        return Slot(next(self._numbers))

    def slots(self, how_many: int) -> list[Slot]:
        return [self.slot() for _ in range(how_many)]

    def site(self, at: Located, channels: Sequence[str] = (), command: str = "") -> int:
        location = self.snapshot.location(self.statement, at)
        facts = self.routine, self.visible, channels, command, self.channel_types
        self.sites.append(Site(location, *facts))
        return len(self.sites) - 1

    def failure(self, at: Located, reason: StopReason, *values: Expression) -> Primitive:
        return Primitive(self.site(at), "fail", [Constant(reason), *values])

    def new_routine(self, name: str, kind: RoutineKind) -> Routine:
        self.routines.append(Routine(next(self._numbers), name, kind))
        return self.routines[-1]

    @contextmanager
    def inside(self, routine: Routine, at: Located) -> Iterator[None]:
        outer, self.routine = self.routine, routine
        routine.site = self.site(at)
        with self.scope():
            yield
        self.routine = outer

    @contextmanager
    def scope(self) -> Iterator[None]:
        before = self.visible, self.channel_types
        yield
        self.visible, self.channel_types = before

    def bind(self, name: tree.Name, meaning: Expression) -> None:
        self.meanings[self.symbol(name)] = meaning
        if isinstance(meaning, Slot):
            self.visible = (name.text, meaning, self.visible)

    def symbol(self, name: tree.Name) -> Symbol:
        symbol = self.statement.symbol_of(name)
        if symbol is None:
            raise UnresolvedName
        return symbol

    def family(self, member: tree.Name) -> Family:
        family = self.snapshot.environment(self.statement).family(self.symbol(member))
        assert family is not None
        return family

    def routine_named(self, name: tree.Name) -> Routine:
        symbol = self.symbol(name)
        if symbol.path is None:
            return self.local_routines[symbol]
        place = self.snapshot.definition_of(self.statement, symbol)
        assert place is not None
        definer = place.statement
        if definer is self.statement:  # of two members with one name, both see the last
            group = self.snapshot.group_of(definer)
            definer = [member for member in group if symbol.key in member.defines][-1]
        return self.top_level(place.snapshot, definer, symbol.key)

    def top_level(self, file: Snapshot, statement: Statement, key: Key) -> Routine:
        definition = definition_in(statement, key)
        if (file.path, definition) not in self._top_level:
            routine = self._top_level[file.path, definition] = self.routine_for(definition)
            self.pending.append((file, statement, definition, routine))
        return self._top_level[file.path, definition]

    def routine_for(self, definition: tree.Definition) -> Routine:
        is_process = isinstance(definition, tree.Process)
        kind = RoutineKind.PROCESS if is_process else RoutineKind.FUNCTION
        return self.new_routine(definition.name.text, kind)


def definition_in(statement: Statement, key: Key) -> tree.Definition:
    name = statement.defines[key]
    definitions = [d for d in definitions_of(statement.tree) if isinstance(d, tree.Definition)]
    return next(definition for definition in definitions if definition.name is name)
