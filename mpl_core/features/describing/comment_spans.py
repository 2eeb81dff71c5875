"""Where the comments are. The lexer drops them, so they are looked for between its tokens."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from mpl_core.lexer.scanner import Scanner
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Span

_COMMENT = re.compile(r"--[^\r\n]*|\{-.*?-\}", re.DOTALL)


def comment_spans(snapshot: Snapshot, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """The comments in order: all, or those in and after the statements that a range touches."""
    whole = "" if snapshot.refusal else snapshot.source.text
    end = len(whole) if end is None else end
    starts = map(snapshot.start_of, snapshot.statements(max(start - 1, 0)))
    first = [] if snapshot.statement_before(start - 1) else [0]
    for low, high in pairwise(chain(first, starts, [len(whole)])):
        if low > end:
            return
        text, done = whole[low:high], 0
        if "--" in text or "{-" in text:
            for _, word, at, _ in (*Scanner(text), ("", "", len(text), False)):
                for comment in _COMMENT.finditer(text, done, at):
                    yield Span(low + comment.start(), low + comment.end())
                done = at + len(word)
