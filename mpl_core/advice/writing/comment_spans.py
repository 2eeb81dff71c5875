"""Where a file's comments are, found a statement at a time."""

from collections.abc import Iterator
from itertools import chain, pairwise

from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.lexer.comments import comments_in
from mpl_core.text.spans import Span


def comment_spans(snapshot: Snapshot, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """The comments in order: all, or those in and after the statements that a range touches."""
    whole = "" if snapshot.refusal else snapshot.source.text
    end = len(whole) if end is None else end
    starts = map(snapshot.start_of, snapshot.statements(max(start - 1, 0)))
    first = [] if snapshot.statement_before(start - 1) else [0]
    for low, high in pairwise(chain(first, starts, [len(whole)])):
        if low > end:
            return
        yield from (Span(low + at.start, low + at.end) for at in comments_in(whole[low:high]))
