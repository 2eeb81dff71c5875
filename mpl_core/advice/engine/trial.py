"""Applies edits to a file, and tells which of its problems they remove and which they add."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.findings import findings
from mpl_core.codes import Code
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.spans import Replacement, Span

_COST_OF_A_FINDING = 5


class _Identity(NamedTuple):
    """Equal for a problem and the same problem after the edits."""

    code: Code
    place: int | None
    """In the old text. None in edited text, where it may have moved."""
    word: str
    """In edited text, its first word: `total` stays unknown when `total % 2` is rewritten."""


class Checked(NamedTuple):
    """The file after some edits, and what it took to check it."""

    after: Snapshot
    effort: Effort


def checked_with(snapshot: Snapshot, fix: Fix, effort: Effort) -> Checked:
    created = {}
    if fix.new_file:
        created[fix.new_file.path] = [Replacement(0, 0, fix.new_file.text)]
    return Checked(snapshot.edited(fix.edits, effort, created), effort)


class Trial:
    def __init__(
        self, snapshot: Snapshot, fix: Fix, before: Sequence[Finding], checked: Checked
    ) -> None:
        """`before` are all the findings of the snapshot."""
        self._old, self._edits = snapshot, fix.edits
        self.written = written_by(fix.edits)
        self.after, effort = checked
        self.is_complete = effort.was_enough
        """False if some statement that the edits may affect was not checked again."""
        self.cost = effort.spent + _COST_OF_A_FINDING * len(before)
        """About the number of characters analysed."""
        self._identities = {
            finding.problem: self._identity(snapshot, finding) for finding in before
        }
        self._gone: dict[_Identity, list[Finding]] = {}
        for finding in before:
            self._gone.setdefault(self._identities[finding.problem], []).append(finding)
        self.added: list[Finding] = []
        """The findings of `after` that are new, of any severity."""
        for finding in findings(self.after):
            if same := self._gone.get(self._identity(self.after, finding)):
                same.pop()
            else:
                self.added.append(finding)
        self.removed = [finding for same in self._gone.values() for finding in same]

    def removes(self, cured: Collection[Finding]) -> bool:
        """An error that is not shown itself, since its cause is, does not count."""
        shown = [finding.problem for finding in cured if finding.problem in self._identities]
        needed = Counter(self._identities[problem] for problem in shown)
        return all(count <= len(self._gone[identity]) for identity, count in needed.items())

    def old_offset(self, offset: int) -> int:
        """For an offset of the new text. New text counts as the start of what it replaced."""
        return offset_before(offset, self._edits)

    def _identity(self, snapshot: Snapshot, finding: Finding) -> _Identity:
        code, start = finding.problem.code, snapshot.span(*finding).start
        is_old = snapshot is self._old
        edited = self._edits if is_old else self.written
        if any(span.start <= start < span.end for span in edited):
            return _Identity(code, None, next_token(snapshot.source.text, start).text)
        return _Identity(code, start if is_old else self.old_offset(start), "")


def written_by(edits: Sequence[Replacement]) -> list[Span]:
    """Where each edit's text stands in the new text."""
    spans, shift = [], 0
    for start, end, text in edits:
        spans.append(Span(start + shift, start + shift + len(text)))
        shift += len(text) - (end - start)
    return spans


def offset_before(offset: int, edits: Sequence[Replacement]) -> int:
    """Where an offset was before the edits. New text counts as the start of what it replaced."""
    for start, end, text in edits:
        if offset < start + len(text):
            return min(offset, start)
        offset += end - start - len(text)
    return offset
