"""One request for actions: where it points, and the way from a proposed edit to an offer."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, TypeVar

from mpl_core.advice.causes.problems import Cause, effects_of
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.findings import findings
from mpl_core.advice.report import diagnostics_of
from mpl_core.advice.wording.budget import Budget
from mpl_core.advice.wording.draft import narrowed
from mpl_core.codes import Code
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.program.snapshot.surroundings import nodes_around
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.spans import Located, Replacement, Span

P = TypeVar("P", bound=Problem)

CHARACTERS_TRIED = 40_000
"""How much text one request analyses for its fixes. Its search has as much, or less."""
_USERS_TRIED = 12_000
"""How many characters of the statements that it does not edit one trial checks again."""
_MOST_PROBLEMS = 8


class ActionKind(StrEnum):
    QUICK_FIX = "quickfix"
    REWRITE = "refactor.rewrite"
    FIX_ALL = "source.fixAll"


class NewFile(NamedTuple):
    path: str
    text: str


class Action(NamedTuple):
    title: str
    kind: ActionKind
    edits: list[Replacement]
    """In order, in offsets from the file's start."""
    fixes: list[Finding]
    is_preferred: bool = False
    """Whether it is safe to take without seeing the others."""
    new_file: NewFile | None = None
    is_template: bool = False
    """Whether each `_` that it writes is a hole for the user to fill in next."""
    squiggles: Sequence[tuple[Code, int]] = ()
    """The codes and the starts of the diagnostics that show what it `fixes`."""


class Request:
    def __init__(
        self, snapshot: Snapshot, spans: Sequence[Span], work: int = CHARACTERS_TRIED
    ) -> None:
        self.snapshot = snapshot
        self._spans = spans
        self.work = work
        self.sheet = snapshot.sheet
        self.statement = snapshot.statement_before(spans[0].start) or WHOLE_FILE
        """The one that the cursor is in or after."""
        self.offset = spans[0].start - snapshot.start_of(self.statement)
        """The cursor, from that statement's start."""
        self.findings = findings(snapshot)
        """All of the file's, as they are shown."""
        self._budget = Budget(snapshot, self.findings, work)

    @cached_property
    def nodes(self) -> list[Node]:
        """Around the cursor, outermost first."""
        return nodes_around(self.statement, self.offset) if self.can_try(self.statement) else []

    @cached_property
    def diagnostics(self) -> list[Diagnostic]:
        """The diagnostics that the request touches, at their squiggles or at their effects."""
        causes = [each for each in self._touched if isinstance(each.problem, Cause)]
        near = {s for span in self._spans for s in self.snapshot.statements(*span)}
        near.update(statement for statement, _ in causes)
        return [
            found
            for found in diagnostics_of(self.snapshot, near, self.findings)
            if found.finding in causes
            or any(span.start <= found.end and found.start <= span.end for span in self._spans)
        ]

    def squiggle_of(self, finding: Finding) -> tuple[Code, int]:
        shown = ((d.code, d.start) for d in self.diagnostics if d.finding == finding)
        return next(shown, (finding.problem.code, self.snapshot.span(*finding).start))

    def can_try(self, statement: Statement) -> bool:
        return len(statement.text) <= self._budget.left

    def touches(self, statement: Statement, at: Located) -> bool:
        """Whether the request meets what a squiggle there would cover."""
        start, end = self.snapshot.span(statement, at)
        if not any(span.start <= end + 1 and start <= span.end for span in self._spans):
            return False
        end = narrowed(self.snapshot.location(statement, at)).end
        return any(span.start <= end and start <= span.end for span in self._spans)

    @cached_property
    def _touched(self) -> list[Finding]:
        """A cause counts if the request touches it or one of its effects, and so do those."""
        found: dict[Finding, None] = {}
        for finding in self.findings:
            places = dict.fromkeys([finding, *effects_of(finding)])
            if touched := [each for each in places if self.touches(*each)]:
                found |= dict.fromkeys([finding, *touched])
        return sorted(found, key=lambda each: self.snapshot.span(*each).start)

    def problems(self, *classes: type[P], any_size: bool = False) -> Iterator[tuple[Statement, P]]:
        """The first few that the request touches, in statements small enough to try a fix on."""
        found = [(home, problem) for home, problem in self._touched if isinstance(problem, classes)]
        return (entry for entry in found[:_MOST_PROBLEMS] if any_size or self.can_try(entry[0]))

    def offer(
        self,
        title: str,
        statement: Statement,
        edits: Sequence[Replacement],
        cured: Sequence[Problem] = (),
        is_preferred: bool = False,
    ) -> list[Action]:
        """`offer_anywhere`, for edits and problems of one statement, which count from its start."""
        if not self.can_try(statement):
            return []
        placed, fixes = self.sheet(statement).placed(edits), [Finding(statement, p) for p in cured]
        return self.offer_anywhere(title, placed, fixes, is_preferred)

    def offer_anywhere(
        self,
        title: str,
        edits: Sequence[Replacement],
        cured: Sequence[Finding] = (),
        is_preferred: bool = False,
    ) -> list[Action]:
        """The action, or nothing if it would leave a `cured` problem or add an error but a hole.

        The edits count from the file's start, and do not overlap.
        """
        if self._budget.left <= 0 or not edits:
            return []
        edits = sorted(edits)
        trial = self._budget.attempt(edits, Effort(_USERS_TRIED))
        kind = ActionKind.QUICK_FIX if cured else ActionKind.REWRITE
        return [Action(title, kind, edits, list(cured), is_preferred)] if trial.cures(cured) else []


def preferring_the_only(actions: list[Action]) -> list[Action]:
    return [actions[0]._replace(is_preferred=True)] if len(actions) == 1 else actions
