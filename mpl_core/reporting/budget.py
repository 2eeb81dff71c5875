"""Advice that names an edit is tried first. One bound of work covers all of a file's messages."""

from collections.abc import Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.incremental.module import Effort
from mpl_core.layout.realignment import keeping_layout
from mpl_core.reporting.trial import Trial
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.source import LINE_END, line_end_near
from mpl_core.text.spans import Replacement

CHARACTERS_TRIED = 12_000
_USERS_TRIED = 1_500
_COST_OF_A_TRIAL = 60


class Trials:
    def __init__(
        self, snapshot: Snapshot, findings: Sequence[Finding], room: int = CHARACTERS_TRIED
    ) -> None:
        self._snapshot, self.findings = snapshot, findings
        self._room = room
        self.last_removed: list[Finding] = []
        """All the problems that the latest trial removed."""

    def can_try(self, statement: Statement) -> bool:
        """A change of a member's type solves its whole `defn` again, so all of that counts."""
        start, end = self._snapshot.extent_of(statement)
        return end - start <= self._room

    def cures(self, finding: Finding, edits: Sequence[Replacement]) -> bool:
        """Whether the problem goes, and no error comes."""
        if finding.statement is None or not self.can_try(finding.statement):
            return False
        trial = Trial(self._snapshot, edits, self.findings, Effort(_USERS_TRIED))
        self.last_removed = trial.removed
        self._room -= trial.cost + _COST_OF_A_TRIAL
        return trial.cures([finding])

    def edited(self, snapshot: Snapshot, edits: Sequence[Replacement]) -> Snapshot | None:
        """With only the edited statements checked again. None once the bound is reached."""
        if self._room <= 0:
            return None
        effort = Effort(0)
        after = snapshot.edited(edits, effort)
        self._room -= effort.spent + _COST_OF_A_TRIAL
        return after


def with_line_ends_of(text: str, edits: Sequence[Replacement]) -> list[Replacement]:
    line_end = line_end_near(text, 0)
    return [edit._replace(text=LINE_END.sub(line_end, edit.text)) for edit in sorted(edits)]


def in_file(
    snapshot: Snapshot, statement: Statement, edits: Sequence[Replacement]
) -> list[Replacement]:
    """A statement's edits as the file's, with the lines of the blocks that they move."""
    base = snapshot.start_of(statement)
    edits = keeping_layout(statement.text, statement.column, edits)
    return [Replacement(base + start, base + end, text) for start, end, text in edits]
