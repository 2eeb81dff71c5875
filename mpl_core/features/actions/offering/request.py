"""One request for actions: where it points, and the way from a proposed edit to an offer."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.features.actions.offering.trial import Trial
from mpl_core.features.writing.sheet import Sheet, keeping_layout
from mpl_core.grammar.tree import Node
from mpl_core.problem import Problem
from mpl_core.reporting.draft import narrowed
from mpl_core.reporting.findings import findings
from mpl_core.snapshot.imports import Edge
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.snapshot.surroundings import nodes_around
from mpl_core.snapshot.workspace import Workspace
from mpl_core.text.spans import Located, Replacement, Span

Kind = Literal["quickfix", "refactor.rewrite", "source.fixAll"]

CHARACTERS_TRIED = 40_000
"""How much text one request analyses. Editors ask at every cursor move."""
_MOST_PROBLEMS = 8


class Action(NamedTuple):
    title: str
    kind: Kind
    edits: list[Replacement]
    """In order, in offsets from the file's start."""
    fixes: list[Finding]
    is_preferred: bool = False
    """Whether it is safe to take without seeing the others."""


class NewInclude(NamedTuple):
    edge: Edge
    edit: Replacement
    """In offsets from the file's start."""


class Request:
    def __init__(
        self,
        workspace: Workspace,
        snapshot: Snapshot,
        spans: Sequence[Span],
        open_paths: Collection[str],
    ) -> None:
        self.workspace = workspace
        self.snapshot = snapshot
        self.open_paths = open_paths
        self._spans = spans
        self._room = CHARACTERS_TRIED
        self._sheets: dict[Statement, Sheet] = {}
        self.statement = snapshot.statement_before(spans[0].start)
        """The one that the cursor is in or after."""
        self.offset = spans[0].start - (snapshot.start_of(self.statement) if self.statement else 0)
        """The cursor, from that statement's start."""

    @cached_property
    def nodes(self) -> list[Node]:
        """Around the cursor, outermost first."""
        if self.statement is None or not self.can_try(self.statement):
            return []
        return nodes_around(self.statement, self.offset)

    @cached_property
    def findings(self) -> list[Finding]:
        """As they are shown, if the file has errors."""
        return findings(self.snapshot) if self.snapshot.module.erroneous else []

    def can_try(self, statement: Statement) -> bool:
        return len(statement.text) <= self._room

    def sheet(self, statement: Statement) -> Sheet:
        if statement not in self._sheets:
            self._sheets[statement] = Sheet(self.snapshot, statement)
        return self._sheets[statement]

    def touches(self, statement: Statement, at: Located) -> bool:
        """Whether the request meets what a squiggle there would cover."""
        start, end = self.snapshot.span(statement, at)
        if not any(span.start <= end + 1 and start <= span.end for span in self._spans):
            return False
        end = narrowed(self.snapshot.location(statement, at)).end
        return any(span.start <= end and start <= span.end for span in self._spans)

    @cached_property
    def _touched(self) -> list[tuple[Statement, Problem]]:
        statements = (s for span in self._spans for s in self.snapshot.statements(*span))
        troubled = self.snapshot.module.troubled
        return [
            (statement, problem)
            for statement in dict.fromkeys(s for s in statements if s in troubled)
            for problem in statement.problems
            if self.touches(statement, problem)
        ]

    def problems(self, *codes: str, any_size: bool = False) -> Iterator[tuple[Statement, Problem]]:
        """The first few that the request touches, in statements small enough to try a fix on."""
        found = [entry for entry in self._touched if entry[1].code in codes]
        return (entry for entry in found[:_MOST_PROBLEMS] if any_size or self.can_try(entry[0]))

    def offer(
        self,
        title: str,
        statement: Statement,
        edits: Sequence[Replacement],
        cured: Sequence[Problem] = (),
        *,
        is_preferred: bool = False,
        include: NewInclude | None = None,
    ) -> list[Action]:
        """The action, or nothing if it would leave a `cured` problem or add an error.

        The edits count from the statement's start.
        """
        if not self.can_try(statement):
            return []
        edits = keeping_layout(statement.text, statement.column, edits)
        trial = Trial(self.snapshot.module, self.findings, include.edge if include else None)
        passes = trial.passes(statement, edits, cured)
        self._room -= trial.cost
        if not passes:
            return []
        base = self.snapshot.start_of(statement)
        placed = [Replacement(base + start, base + end, text) for start, end, text in edits]
        placed = sorted([*placed, include.edit]) if include else placed
        fixes = [Finding(statement, problem) for problem in cured]
        return [
            Action(title, "quickfix" if cured else "refactor.rewrite", placed, fixes, is_preferred)
        ]


def preferring_the_only(actions: list[Action]) -> list[Action]:
    return [actions[0]._replace(is_preferred=True)] if len(actions) == 1 else actions


def respelled(places: Sequence[Located], text: str) -> list[Replacement]:
    return [Replacement(*span, text) for span in sorted({(at.start, at.end) for at in places})]
