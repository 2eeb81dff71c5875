"""Takes what was found in a mended text back to the text that the user has."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from mpl_core.advice.diagnostic import Diagnostic, Related
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.engine.trial import offset_before, written_by
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Located, Replacement, Span

T = TypeVar("T")


class Mending:
    def __init__(self, original: Snapshot, edits: Sequence[Replacement]) -> None:
        self._original, self._edits = original, edits

    def diagnostic(self, found: Diagnostic) -> Diagnostic | None:
        """None if it lies in text that the mending wrote."""
        span = self._span(found)
        if span is None:
            return None
        related = [
            Related(location, message)
            for place, message in found.related
            if (location := self._location(place))
        ]
        fixes = self.fixes(found.fixes)
        return found._replace(start=span.start, end=span.end, related=related, fixes=fixes)

    def fixes(self, fixes: Iterable[Fix]) -> list[Fix]:
        """Without those that edit what the mending wrote."""
        placed = []
        for fix in fixes:
            spans = [self._span(edit) for edit in fix.edits]
            pairs = zip(spans, fix.edits, strict=True)
            edits = [Replacement(*span, edit.text) for span, edit in pairs if span]
            if len(edits) == len(fix.edits):
                placed.append(fix._replace(edits=edits))
        return placed

    def _location(self, location: Location) -> Location | None:
        if location.path != self._original.path:
            return location
        span = self._span(location)
        return Location(location.path, self._original.source, *span) if span else None

    def _span(self, at: Located) -> Span | None:
        """None if it starts or ends inside new text."""
        for first, last in written_by(self._edits):
            if first < at.start < last or first < at.end < last:
                return None
        return Span(offset_before(at.start, self._edits), offset_before(at.end, self._edits))


def without_overlaps(items: Sequence[T], edits_of: Callable[[T], Sequence[Replacement]]) -> list[T]:
    """Those, from the first on, whose edits can all be made together."""
    kept, end = list[T](), -1
    for item in items:
        edits = edits_of(item)
        if edits[0].start > end:
            kept.append(item)
            end = edits[-1].end
    return kept
