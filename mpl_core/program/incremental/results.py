"""The results of a file's units, and how those of one group are brought up to date."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from mpl_core.inference.names.resolver import top_level_types
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Symbol
from mpl_core.program.analysis.concluding import ALONE, Share, conclude, shares_of
from mpl_core.program.analysis.solving import Solved, declare, solve
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.analysis.unit import Unit
from mpl_core.program.incremental.document import EMPTY, Document, Group
from mpl_core.program.incremental.environment import (
    Answer,
    Outside,
    Question,
    UnitEnvironment,
    same_answer,
)
from mpl_core.program.incremental.index import Index
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE, Key
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.syntax.layout.statements import Role


class UnitResult(NamedTuple):
    statement: Statement
    """Until it is refreshed, an edited unit has that of the unit that it replaced."""
    answers: dict[Question, Answer]
    solved: Solved | None = None
    """A member of a `defn` keeps its package."""
    share: Share | None = None
    """None for a member whose `defn` has to be combined again."""


class Refreshed(NamedTuple):
    solved: list[Unit]
    concluded: list[Unit]
    changed_names: list[str]
    """The names whose meaning for later statements has changed."""


class Results:
    def __init__(self, path: str, imports: Outside, base: "Results | None" = None) -> None:
        """With a `base`, it starts as a cheap copy of that one, and leaves it alone."""
        self.path = path
        self.imports = imports
        self.document: Document = base.document if base else EMPTY
        self.index: Index = Index(base.index if base else None)
        self.of: dict[Unit, UnitResult] = base.of.copy() if base else {}
        self.used_files: Counter[str | None] = base.used_files.copy() if base else Counter()
        """How many answers are definitions from each file."""
        self._declared: dict[Unit, tuple[Scope, UnitEnvironment]] | None = None
        """While a group is refreshed: its units that have had their headings read again."""

    def put(self, unit: Unit, result: UnitResult) -> None:
        self.take(unit)
        self.of[unit] = result
        self.index.add_asker(unit, [name for _, _, name in result.answers])
        self._count_uses(result, 1)

    def take(self, unit: Unit) -> UnitResult | None:
        if result := self.of.pop(unit, None):
            self.index.remove_asker(unit, [name for _, _, name in result.answers])
            self._count_uses(result, -1)
        return result

    def _count_uses(self, result: UnitResult, step: int) -> None:
        for answer in result.answers.values():
            if isinstance(answer, Symbol) and answer.path != self.path:
                self.used_files[answer.path] += step

    def is_new(self, unit: Unit) -> bool:
        return unit not in self.of or self.of[unit].statement.unit is not unit

    def symbol(self, definer: Unit, key: Key, in_same_group: bool) -> Symbol | None:
        """Within a `defn`, members see each other's headings, and not their inferred types."""
        if self._declared is not None and in_same_group:
            if definer in self._declared:
                scope, _ = self._declared[definer]
                return scope.names.declared.get(key)
            namespace, name = key
            if namespace is TYPE:
                return self._type_symbol(definer, name)
        if definer not in self.of:
            return None
        statement = self.of[definer].statement
        symbols = statement.names.declared if in_same_group else statement.exports
        return symbols.get(key)

    def _type_symbol(self, definer: Unit, name: str) -> Symbol | None:
        """A heading may name the type of a member whose own heading has yet to be read."""
        environment = UnitEnvironment(self, definer)
        declarations = [d for d in definitions_of(definer.tree) if isinstance(d, tree.Declaration)]
        symbols = [s for d in declarations for s in top_level_types(d, environment)]
        return next((symbol for symbol in symbols if symbol.name == name), None)

    def refresh(self, group: Group, suspects: list[Unit]) -> Refreshed:
        """Solve again those of the `suspects` whose text or answers have changed."""
        self._declared = {}
        try:
            if group.last - group.first > 1:
                suspects = self._declare_members(group, suspects)
            fresh: dict[Unit, tuple[Solved, dict[Question, Answer]]] = {}
            for unit in suspects:
                if not self._is_valid(unit):
                    scope, environment = self._declared.get(unit) or self._declare(unit)
                    fresh[unit] = solve(unit, scope), environment.answers
        finally:
            self._declared = None
        results = {
            unit: UnitResult(conclude(solved, ALONE), answers)
            for unit, (solved, answers) in fresh.items()
            if unit.role is not Role.MEMBER
        }
        if group.last - group.first > 1:
            results |= self._combine(group, suspects, fresh)
        changed = []
        for unit, result in results.items():
            old = self.of[unit].statement.exports if unit in self.of else {}
            changed += _changed(old, result.statement.exports)
            self.put(unit, result)
        return Refreshed(list(fresh), list(results), changed)

    def _is_valid(self, unit: Unit) -> bool:
        environment = UnitEnvironment(self, unit)
        return not self.is_new(unit) and environment.still_gives(self.of[unit].answers)

    def _declare(self, unit: Unit) -> tuple[Scope, UnitEnvironment]:
        assert self._declared is not None
        environment = UnitEnvironment(self, unit)
        self._declared[unit] = declare(unit, environment), environment
        return self._declared[unit]

    def _declare_members(self, group: Group, suspects: list[Unit]) -> list[Unit]:
        """Read the headings first. Gives the suspects, with the members that those may affect."""
        edited = filter(self.is_new, suspects)
        types = [name for unit in edited for space, name in unit.defines if space is TYPE]
        found, changed = {*suspects, *self._askers_in(group, types)}, []
        for unit in found:
            if not self._is_valid(unit):
                old = self.of[unit].statement.names.declared if unit in self.of else {}
                scope, _ = self._declare(unit)
                changed += _changed(old, scope.names.declared)
        found.update(self._askers_in(group, changed))
        return sorted(found, key=self.document.numbers.__getitem__)

    def _askers_in(self, group: Group, names: Iterable[str]) -> list[Unit]:
        numbers = self.document.numbers
        askers = [unit for name in set(names) for unit in self.index.askers_of(name)]
        return [unit for unit in askers if group.first <= numbers.get(unit, -1) < group.last]

    def _combine(
        self,
        group: Group,
        suspects: list[Unit],
        fresh: dict[Unit, tuple[Solved, dict[Question, Answer]]],
    ) -> dict[Unit, UnitResult]:
        """Conclude a `defn`'s members. They are combined again only if a package has changed."""
        members = {unit: fresh[unit] for unit in fresh if unit.role is Role.MEMBER}
        shares = [self._kept_share(unit, solved) for unit, (solved, _) in members.items()]
        unchanged = [unit for unit in suspects if unit.role is Role.MEMBER and unit not in fresh]
        if not all(shares) or not all(self.of[unit].share for unit in unchanged):
            members = {
                unit: fresh.get(unit) or self._kept(unit)
                for unit in self.document.units[group.first + 1 : group.last]
            }
            shares = [*shares_of([solved for solved, _ in members.values()])]
        return {
            unit: UnitResult(conclude(solved, share or ALONE), answers, solved, share)
            for (unit, (solved, answers)), share in zip(members.items(), shares, strict=True)
        }

    def _kept(self, unit: Unit) -> tuple[Solved, dict[Question, Answer]]:
        result = self.of[unit]
        assert result.solved is not None
        return result.solved, result.answers

    def _kept_share(self, unit: Unit, solved: Solved) -> Share | None:
        old = self.of.get(unit)
        if old is None or old.solved is None or old.share is None:
            return None
        if old.share.disputed or solved.member.verdicts:
            return None
        return old.share if solved.member.has_package_of(old.solved.member) else None


def _changed(old: dict[Key, Symbol], new: dict[Key, Symbol]) -> list[str]:
    return [
        symbol.name
        for key, symbol in new.items()
        if key not in old or not same_answer(old[key], symbol) or old[key].family != symbol.family
    ]
