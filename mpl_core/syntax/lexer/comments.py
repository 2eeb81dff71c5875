"""Where the comments are. The scanner drops them, so they are looked for between its tokens."""

import re
from collections.abc import Iterator

from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.text.spans import Span

_COMMENT = re.compile(r"--[^\r\n]*|\{-.*?-\}", re.DOTALL)
_REMARKS = re.compile(r"(?:[ \t]|\{-(?:(?!-\})[^\r\n])*-\})*(?:--[^\r\n]*)?(?=[\r\n]|\Z)")


def comments_in(text: str) -> Iterator[Span]:
    done = 0
    if "--" in text or "{-" in text:
        for _, word, at, _ in (*Scanner(text), ("", "", len(text), False)):
            yield from (Span(*comment.span()) for comment in _COMMENT.finditer(text, done, at))
            done = at + len(word)


def past_remarks(text: str, offset: int) -> int:
    """The end of the line if only comments follow `offset` there, so that they stay with it."""
    remarks = _REMARKS.match(text, offset)
    return remarks.end() if remarks else offset
