"""Tries edits on a file, and tells which of its problems they remove and which they add."""

from collections.abc import Collection, Sequence

from mpl_core.advice.findings import findings
from mpl_core.codes import Code
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Replacement

_COST_OF_A_FINDING = 5


class Trial:
    def __init__(
        self,
        snapshot: Snapshot,
        edits: Sequence[Replacement],
        before: Sequence[Finding],
        effort: Effort,
    ) -> None:
        """The edits are in order, and count from the file's start. `before` are its findings."""
        self.after = snapshot.edited(edits, effort)
        self.findings = findings(self.after)
        """All those of the edited file."""
        self.is_complete = effort.was_enough
        """False if some statement that the edits may affect was not checked again."""
        self.cost = effort.spent + _COST_OF_A_FINDING * len(before)
        """About the number of characters analysed."""

        # An old and a new finding are the same if they have one code, at one place of the old text.
        old: dict[tuple[Code, int], list[Finding]] = {}
        for finding in before:
            place = _anchor(snapshot.span(*finding).start, edits)
            old.setdefault((finding.problem.code, place), []).append(finding)
        self._alike = {f.problem: key for key, alike in old.items() for f in alike}
        self.added: list[Finding] = []
        """The findings of `after` that are new, of any severity."""
        for finding in self.findings:
            place = _anchor(_in_old_text(self.after.span(*finding).start, edits), edits)
            if alike := old.get((finding.problem.code, place)):
                alike.pop()
            else:
                self.added.append(finding)
        self._spare = {key: len(alike) for key, alike in old.items()}
        self.removed = [finding for alike in old.values() for finding in alike]

    def removes(self, cured: Collection[Finding]) -> bool:
        """An error that is not shown itself, since its cause is, does not count."""
        keys = [self._alike[f.problem] for f in cured if f.problem in self._alike]
        return all(keys.count(key) <= self._spare[key] for key in keys)

    def cures(self, cured: Collection[Finding]) -> bool:
        """Whether those problems go, and no error or problem of their code comes. Holes may."""
        watched = {_family(finding.problem.code) for finding in cured}
        added = [problem for _, problem in self.added if problem.code is not Code.HOLE]
        if any(problem.is_error or _family(problem.code) in watched for problem in added):
            return False
        return self.removes([f for f in cured if f.problem.code is not Code.HOLE])


def _family(code: Code) -> Code:
    """The code to compare by. A missing case counts the same as an error and as a warning."""
    return Code.NON_EXHAUSTIVE if code is Code.MISSING_CASE else code


def _in_old_text(offset: int, edits: Sequence[Replacement]) -> int:
    """New text counts as the start of what it replaced."""
    for start, end, text in edits:
        if offset < start + len(text):
            return min(offset, start)
        offset += end - start - len(text)
    return offset


def _anchor(offset: int, edits: Sequence[Replacement]) -> int:
    """All of a replaced range counts as its start."""
    return next((start for start, end, _ in edits if start <= offset < end), offset)
