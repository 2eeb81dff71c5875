"""A file that defines `++`, `&&` or `||` takes the built-in from the files before it as well."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from mpl_core.compiler.problems import Unsupported
from mpl_core.names.builtins import REPLACEABLE_OPERATORS
from mpl_core.problem import Problem

if TYPE_CHECKING:
    from mpl_core.analysis.statement import Statement
    from mpl_core.reporting.draft import Draft
    from mpl_core.snapshot.snapshot import Snapshot


class LostOperator(Unsupported):
    definer: str

    def word(self, draft: Draft) -> None:
        operator, definer = draft.quote(self), draft.file(self.definer)
        draft.say(
            f"the compiler has no built-in {operator}, since {definer} defines its own",
            "it takes the built-in from every file of the program",
            f"Give the operator in {definer} another name.",
        )


def problems(main: Snapshot, file: Snapshot) -> Iterator[tuple[Statement, Problem]]:
    for text, built_in in REPLACEABLE_OPERATORS.items():
        if definer := main.operator_definer(text):
            for statement in file.askers_of(text):
                for name, symbol in statement.names.symbols.items():
                    if symbol is built_in:
                        yield statement, LostOperator(name, definer)
