"""One file, kept up to date. An edit marks the units it may affect, to be checked in order."""

from __future__ import annotations

from collections.abc import Generator, Hashable, Iterable
from copy import copy
from heapq import heapify, heappop, heappush
from itertools import count
from typing import NamedTuple

from mpl_core.checks.foreign import refusal_of
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Type
from mpl_core.problem import Problem
from mpl_core.program.analysis.unit import IndexKey, Unit
from mpl_core.program.includes.checking import include_problems
from mpl_core.program.includes.imports import Imports
from mpl_core.program.incremental.document import Group
from mpl_core.program.incremental.pausing import Pause, finish
from mpl_core.program.incremental.reparsing import Splice, reparse
from mpl_core.program.incremental.results import Refreshed, Results
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.decoding import Encoding
from mpl_core.text.source import Source, common_ends

_versions = count(1)
_COST_OF_A_VISIT = 10
"""What `Effort` is charged for looking at a unit, in characters, even if it is not solved again."""

_Queue = list[tuple[tuple[int, int], Unit]]
"""A heap of units, each after its `Document.order_of`."""


class _Parsing(NamedTuple):
    """A parse that may have been paused."""

    text: str
    steps: Generator[None, None, Splice]

    def is_useless_for(self, text: str) -> bool:
        """Whether most of the text has changed since it began."""
        prefix, suffix = common_ends(self.text, text)
        return prefix + suffix < len(self.text) // 2


class Effort:
    """A budget for checking again the statements that an edit did not touch, in characters."""

    def __init__(self, limit: float = float("inf"), stops_at_an_error: bool = False) -> None:
        self.left = limit
        self.stops_at_an_error = stops_at_an_error
        """Whether to give up after the first statement that is checked again and has one."""
        self.spent = 0
        """The characters checked so far, in the edited statements too."""
        self.was_enough = True


class Work:
    """What the latest analysis has done."""

    def __init__(self) -> None:
        self.parsed = self.solved = self.packages = 0


class Module:
    def __init__(self, path: str) -> None:
        self.path = path
        self.source = Source("")
        self.encoding = Encoding()
        self.stamp: Hashable = None
        self.refusal: Problem | None = None
        """Why the text is not read at all."""
        self.imports: Imports[Module] = Imports([], [])
        self.results = Results(path, self.imports)
        self.includes: set[Unit] = set()
        self.troubled: set[Unit] = set()
        """The units with any problem."""
        self.erroneous: set[Unit] = set()
        self.hazardous: set[Unit] = set()
        """The units with something that the compiler cannot build, in some programs or in all."""
        self.last_good: dict[Unit, dict[Key, Type]] = {}
        """For the units with a syntax error: their definitions' types from before."""
        self.include_problems: list[tuple[Unit, Problem]] = []
        self.has_errors = False
        self.revision = 0
        """Changes with each finished analysis."""
        self.interface_version = next(_versions)
        """Changes when includers may have to be checked again."""
        self.work = Work()
        self._is_settled = False
        self._inputs: object = None
        self._parsing: _Parsing | None = None
        self._suspects: set[Unit] = set()
        """The units that an edit may have affected. `_queue` has them in the order of solving."""
        self._queue: _Queue | None = None

    def fork(self, is_lasting: bool = False) -> Module:
        """A module that shares this one's results, and can be edited without changing it.

        Unless it `is_lasting`, which costs more, it is good only until this one changes.
        """
        fork = copy(self)
        fork.results = Results(self.path, self.imports, self.results)
        if is_lasting:
            fork.results.index.detach()
        fork.includes, fork.troubled = self.includes.copy(), self.troubled.copy()
        fork.erroneous, fork._suspects = self.erroneous.copy(), self._suspects.copy()
        fork.hazardous = self.hazardous.copy()
        fork.last_good, fork.work = self.last_good.copy(), Work()
        fork._parsing = fork._queue = None
        return fork

    @property
    def statement_count(self) -> int:
        """A `defn` counts once, and each statement of its `where` on its own."""
        groups = self.results.document.groups
        return groups[-1].top.turn + 1 if groups else 0

    def exported(self, key: Key) -> Symbol | None:
        results = self.results
        definer = results.index.definer(key, None, results.document)
        return results.symbol(definer, key, False) if definer else None

    def has(self, key: IndexKey) -> bool:
        return key in self.results.index.definers

    def used_files(self) -> set[str]:
        return {path for path, uses in self.results.used_files.items() if path and uses > 0}

    def set_source(self, source: Source) -> None:
        self._unsettle()
        self.source, self.refusal = source, refusal_of(source.text)

    def _unsettle(self) -> None:
        if self._is_settled:
            self._is_settled, self.work = False, Work()

    def parse(self, pause: Pause) -> None:
        text = "" if self.refusal else self.source.text
        if self._parsing and self._parsing.is_useless_for(text):
            self._parsing = None
        while self._parsing or self.results.document.text != text:
            if self._parsing is None:
                self._parsing = _Parsing(text, reparse(self.results.document, text))
            splice = finish(self._parsing.steps, pause)
            self._parsing = None
            self._commit(splice)

    def _commit(self, splice: Splice) -> None:
        results = self.results
        document, removed, added = splice
        self._remember_good_types(removed, added)
        for unit in removed:
            results.index.remove(unit, results.document)
        old = {unit: results.take(unit) for unit in removed}
        for units in (self._suspects, self.includes, self.troubled, self.erroneous, self.hazardous):
            units.difference_update(removed)
        results.document, self._queue = document, None
        # If each new unit stands for an old one and defines the same names, it takes its result.
        is_aligned = _outlines(removed) == _outlines(added)
        for position, unit in enumerate(added):
            results.index.add(unit, document)
            predecessor = removed[position] if is_aligned else unit
            if result := old.get(predecessor):
                results.put(unit, result if is_aligned else result._replace(share=None))
                self._note_problems(unit)
        self.includes.update([unit for unit in added if unit.is_include])
        self.work.parsed += len({document.group_of(unit) for unit in added if unit not in old})
        self._suspects.update(added)
        if not is_aligned:  # otherwise users are marked later, and only if a type changes
            self._announce({name for unit in (*removed, *added) for _, name in unit.keys})

    def _remember_good_types(self, removed: list[Unit], added: list[Unit]) -> None:
        broken = [unit for unit in added if unit.parsed.is_broken]
        good: dict[Key, Type] = {}
        for unit in removed:
            good.update(self.last_good.pop(unit, {}))
            result = self.results.of.get(unit) if broken else None
            if result and not result.statement.is_broken:
                statement = result.statement
                types = {key: statement.general_type(n) for key, n in statement.defines.items()}
                good.update({key: type_ for key, type_ in types.items() if type_})
        for unit in broken:
            self.last_good[unit] = {key: good[key] for key in unit.defines if key in good}

    def _announce(self, names: Iterable[str], after: int = -1) -> None:
        """Mark the units that use these names for checking, if their turn is `after` that one."""
        self.interface_version, document = next(_versions), self.results.document
        for name in names:
            for asker in self.results.index.askers_of(name):
                if asker in document.numbers and asker not in self._suspects:
                    turn, _ = order = document.order_of(asker)
                    if turn > after:
                        self._suspects.add(asker)
                        if self._queue is not None:
                            heappush(self._queue, (order, asker))

    def solve(self, imports: Imports[Module], pause: Pause, effort: Effort) -> None:
        """Bring the results up to date. The files joined before it must be solved already."""
        failures = [i.failure and (type(i.failure), vars(i.failure)) for i in imports.inclusions]
        # The last file's revision changes with that of any file before it.
        last_revision = imports.reachable[-1].revision if imports.reachable else None
        inputs = (imports.signature, failures, last_revision)
        document = self.results.document
        has_new_imports = imports.signature != self.imports.signature
        self.imports = self.results.imports = imports
        if self._is_settled and inputs == self._inputs:
            return
        self._unsettle()
        if has_new_imports:
            self._suspects.update(document.units)
            self._queue, self.interface_version = None, next(_versions)
        if self._queue is None:
            self._queue = [(document.order_of(unit), unit) for unit in self._suspects]
            heapify(self._queue)
        while self._queue:
            pause(len(document.units) - len(self._queue), len(document.units))
            self._refresh_next(self._queue, effort)
        is_known = not self.erroneous and len(document.units) > len(imports.inclusions)
        self.include_problems = include_problems(self, is_known)
        has_bad_include = any(problem.is_error for _, problem in self.include_problems)
        self.has_errors = bool(self.erroneous or self.refusal or has_bad_include)
        self._is_settled, self._inputs, self.revision = True, inputs, next(_versions)

    def _refresh_next(self, queue: _Queue, effort: Effort) -> None:
        group, suspects = self._take_next_group(queue)
        self._suspects.difference_update(suspects)
        is_edited = any(map(self.results.is_new, suspects))
        if effort.left <= 0 and not is_edited:
            effort.was_enough = False
            return
        refreshed = self.results.refresh(group, suspects)
        if refreshed.changed_names:
            self._announce(refreshed.changed_names, group.turn)
        for unit in refreshed.concluded:
            self._note_problems(unit)
        visits = len(suspects) + len(refreshed.concluded)
        cost = self._count(refreshed) + _COST_OF_A_VISIT * visits
        effort.spent += cost
        if not is_edited:
            effort.left -= cost
        if effort.stops_at_an_error and not self.erroneous.isdisjoint(refreshed.concluded):
            effort.left = 0

    def _take_next_group(self, queue: _Queue) -> tuple[Group, list[Unit]]:
        """The first group in the queue, with those of its units that were waiting."""
        _, first = heappop(queue)
        group, units = self.results.document.group_of(first), [first]
        while queue:
            (turn, _), unit = queue[0]
            if turn != group.turn:
                break
            heappop(queue)
            units.append(unit)
        return group, units

    def _count(self, refreshed: Refreshed) -> int:
        """Add to `work`, and give the characters that were solved."""
        solved = [unit for unit in refreshed.solved if not unit.is_include]
        if solved:
            self.work.solved += 1
        definitions = [each for unit in solved for each in definitions_of(unit.tree)]
        self.work.packages += len([each for each in definitions if isinstance(each, Definition)])
        return sum([len(unit.text) for unit in solved])

    def _note_problems(self, unit: Unit) -> None:
        statement = self.results.of[unit].statement
        _set_membership(self.hazardous, unit, bool(statement.hazards))
        _set_membership(self.troubled, unit, bool(statement.problems))
        _set_membership(self.erroneous, unit, statement.has_errors)


def _set_membership(units: set[Unit], unit: Unit, is_member: bool) -> None:
    if is_member:
        units.add(unit)
    else:
        units.discard(unit)


def _outlines(units: list[Unit]) -> list[object]:
    """What each unit defines, and its place in a `defn`."""
    return [(unit.keys, unit.role, unit.level) for unit in units]
