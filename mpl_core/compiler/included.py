"""The compiler builds every included file whole, so what it cannot build there stops it here."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from mpl_core.compiler.problems import CompilerProblem, Unsupported
from mpl_core.problem import Problem

if TYPE_CHECKING:
    from mpl_core.analysis.statement import Statement
    from mpl_core.reporting.draft import Draft
    from mpl_core.snapshot.snapshot import Snapshot


class InIncludedFile(Unsupported):
    file: Snapshot
    statement: Statement | None
    cause: Problem

    def word(self, draft: Draft) -> None:
        inner = draft.about(self.file, self.statement, self.cause)
        assert isinstance(self.cause, CompilerProblem)
        self.cause.word(inner)
        draft.say(f"in {draft.file(self.file.path)}, {inner.headline}", inner.detail, inner.advice)
        draft.related = [inner.as_related("it is here"), *inner.related]


def problems(
    main: Snapshot, found_in: Callable[[Snapshot], Iterator[tuple[Statement | None, Problem]]]
) -> Iterator[tuple[Statement, Problem]]:
    """The first of each file, on the `include` that names the file, or else first leads to it."""
    for file in main.reachable:
        first = next(found_in(file), None)
        if first is None or (first[0] and file.has_errors):
            continue
        lines = [line for line in main.includes if line.path == file.path] or [
            line for line in main.includes if line.target and line.target.leads_to(file.path)
        ]
        yield lines[0].statement, InIncludedFile(lines[0].node, file, *first)
