"""Where the comments are. They are no tokens, so they are looked for between those."""

import re
from collections.abc import Iterator

from mpl_core.lexer.scanner import Scanner
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Span

_COMMENT = re.compile(r"--[^\r\n]*|\{-.*?-\}", re.DOTALL)


def comment_spans(snapshot: Snapshot, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """In order: all, or those in and after the top-level statements around a range."""
    document = snapshot.module.document
    end = len(document.text) if end is None else end
    edges = [0, *document.starts, len(document.text)]
    for low, high in zip(edges, edges[1:], strict=False):
        if (
            low <= end
            and start <= high
            and ("--" in (text := document.text[low:high]) or "{-" in text)
        ):
            done = 0
            for _, word, at, _ in (*Scanner(text), ("", "", len(text), False)):
                for comment in _COMMENT.finditer(text, done, at):
                    yield Span(low + comment.start(), low + comment.end())
                done = at + len(word)
