"""What one checked file defines, and what it draws on."""

from __future__ import annotations

from collections.abc import Callable

from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.names.symbols import Symbol
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.analysis.unit import Trace, Unit
from mpl_core.program.includes.imports import with_its_includes
from mpl_core.program.incremental.module import Module
from mpl_core.program.snapshot.positions import Positions
from mpl_core.syntax.grammar.namespaces import Key, Namespace


class Contents(Positions):
    def __init__(self, module: Module) -> None:
        super().__init__(module)
        self._index = module.results.index

    def exported(self, key: Key) -> Symbol | None:
        """The definition that is in scope at the file's end."""
        return self._module.exported(key)

    def exporter_of(self, key: Key) -> Statement | None:
        """The statement of the definition that is in scope at the file's end."""
        unit = self._index.definer(key, None, self._document)
        return self._statement(unit) if unit else None

    def definers_of(self, key: Key) -> list[Statement]:
        """This file's statements that define the name, in the order of solving, visible or not."""
        return [self._statement(unit) for unit in self._index.definers.get(key, ())]

    def defined_in(self, namespace: Namespace) -> list[str]:
        return [name for space, name in self._index.definers if space is namespace]

    def askers_of(self, name: str) -> list[Statement]:
        """The statements of this file that look the name up, in the order of solving."""
        return self._in_order(self._current_askers(name))

    def _current_askers(self, name: str) -> set[Unit]:
        """The index of an edited copy also gives units that are gone, and some twice."""
        current = self._document.numbers
        return {unit for unit in self._index.askers_of(name) if unit in current}

    def uses(self, path: str) -> bool:
        """Whether it names a definition of that other file."""
        return path in self._module.used_files()

    def leads_to(self, path: str) -> bool:
        """Whether it is that file or includes it, directly or not."""
        return any(file.path == path for file in with_its_includes(self._module))

    def operator_definer(self, operator: str) -> str | None:
        """The path of a file, of this and those that it sees, that defines it at any depth."""
        files = (self._module, *self._module.imports.reachable)
        return next((f.path for f in files if f.has((Trace.OPERATOR_AT_ANY_DEPTH, operator))), None)

    def hazards(
        self, is_wanted: Callable[[Unsupported], bool]
    ) -> list[tuple[Statement, Unsupported]]:
        """The wanted `hazards` of all statements, in source order."""
        statements = [self._statement(unit) for unit in self._module.hazardous]
        found = [(s, problem) for s in statements for problem in s.hazards if is_wanted(problem)]

        def offset_of(hazard: tuple[Statement, Unsupported]) -> int:
            statement, problem = hazard
            return self.start_of(statement) + problem.start

        return sorted(found, key=offset_of)
