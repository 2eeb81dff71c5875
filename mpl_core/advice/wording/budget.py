"""Bounds trials by the text that they analyse, so that a slow machine gives the same answers."""

from collections.abc import Sequence

from mpl_core.advice.wording.trial import Trial
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Replacement


class Budget:
    """A bound on the trials for a file's messages, a request's fixes or a request's search."""

    def __init__(
        self, snapshot: Snapshot, findings: Sequence[Finding], characters: int, overhead: int = 0
    ) -> None:
        """`findings` are all those of the file. Each trial costs `overhead` characters extra."""
        self.snapshot, self.findings = snapshot, findings
        self.left = characters
        self._overhead = overhead

    def attempt(self, edits: Sequence[Replacement], effort: Effort) -> Trial:
        trial = Trial(self.snapshot, edits, self.findings, effort)
        self.left -= trial.cost + self._overhead
        return trial

    def edited(self, snapshot: Snapshot, edits: Sequence[Replacement]) -> Snapshot | None:
        """Cheaper than a trial, as only the edited statements are checked. None if all is spent."""
        if self.left <= 0:
            return None
        effort = Effort(0)
        after = snapshot.edited(edits, effort)
        self.left -= effort.spent + self._overhead
        return after
