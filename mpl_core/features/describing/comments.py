"""The comments that describe a definition: the one above it, and the one after a member."""

import re
from itertools import takewhile
from textwrap import dedent

from mpl_core.features.describing.prose import prose
from mpl_core.program.snapshot.positions import Location
from mpl_core.syntax.layout.columns import BYTE_ORDER_MARK, column_after
from mpl_core.text.source import Source

_MOST_LINES = 60
_KEYWORDS = r"(?:(?:defn|where|let|and|fun|proc|(?:co)?data|(?:co)?protocol)\s[\s{]*)*"
_LEADS_TO_A_NAME = re.compile(rf"[\s{{\ufeff]*{_KEYWORDS}(?:\(\s*|\w+\s*[-=]>\s*|(?:\w+\s*,\s*)*)")
_ONLY_KEYWORDS = re.compile(r"(?:(?:defn|and|fun|proc|(?:co)?data|(?:co)?protocol)\b[\s{]*)+")
_TRAILING = re.compile(r"[ \t;}]*(?:(?P<line>--.*)|\{-(?P<block>(?:(?!-\}).)*)-\}\s*)")
_POINTS_BACK = re.compile(r"\s*--+ ?\^")
"""Haddock's mark for a comment about what comes before it."""


def comment_above(location: Location) -> str:
    """What stands above a defining name, and above a `defn` or the like that leads to it.

    It belongs to the definition that starts the line, and not to one further along it.
    """
    source = location.source
    line = source.line_of(location.start)
    if not _LEADS_TO_A_NAME.fullmatch(source.text, source.line_starts[line], location.start):
        return ""
    name = source.text[location.start : location.end]
    paragraphs: list[str] = []
    for _ in range(_MOST_LINES):
        line, text = _ending_before(source, line)
        if text:
            paragraphs.insert(0, prose(text, name))
        line -= 1
        while line > 0 and not _text(source, line):
            line -= 1
        if line < 0 or not _ONLY_KEYWORDS.fullmatch(_text(source, line)):
            break
    return "\n\n".join(filter(None, paragraphs))


def comment_after(member: Location) -> str:
    """What follows a constructor, destructor or handle on its line, and goes on below."""
    source = member.source
    line, column = source.position(member.end)
    found = _TRAILING.fullmatch(source.line_text(line), column)
    if found and found["block"] is not None:
        return prose(found["block"].strip(), "")
    lines = [found["line"]] if found else []
    below = range(line + 1, line + 1 + _continuing(source, line))
    text = _without_markers([*lines, *[_text(source, number) for number in below]])
    return prose(text, "")


def _text(source: Source, line: int) -> str:
    return source.line_text(line).lstrip(BYTE_ORDER_MARK).strip()


def _ending_before(source: Source, line: int) -> tuple[int, str]:
    """The first line of the comment that ends just above `line`, and its text."""
    last = _text(source, line - 1) if line else ""
    if last.endswith("-}") and not last.startswith("--"):
        return _block_ending_before(source, line)
    if not last.startswith("--"):
        return line, ""
    first = line
    while first > max(line - _MOST_LINES, 0) and _text(source, first - 1).startswith("--"):
        first -= 1
    own = first + _continuing(source, first - 1) if first else 0
    return first, _without_markers([_text(source, number) for number in range(own, line)])


def _block_ending_before(source: Source, line: int) -> tuple[int, str]:
    """The same for a `{- -}`, which must have its lines to itself."""
    above = reversed(range(max(line - _MOST_LINES, 0), line))
    first = next((number for number in above if "{-" in source.line_text(number)), line)
    block = "\n".join(source.line_text(number) for number in range(first, line))
    block = block.lstrip(BYTE_ORDER_MARK).strip()
    if not block.startswith("{-") or "-}" in block.removesuffix("-}"):
        return line, ""
    opening, *rest = block[2:-2].split("\n")
    words = opening.lstrip("| ")
    words_column = source.line_text(first).index("{-") + len("{-") + len(opening) - len(words)
    depths = [len(text) - len(text.lstrip()) for text in rest if text.strip()]
    margin = min([words_column, *depths])
    return first, "\n".join([words, *[text[margin:] for text in rest]])


def _continuing(source: Source, line: int) -> int:
    """How many of the comment lines below a line of code are still about that line."""
    below = range(line + 1, min(line + 1 + _MOST_LINES, len(source.line_starts)))
    texts = list(takewhile(_is_line_comment, map(source.line_text, below)))
    code, marker, _ = source.line_text(line).partition("--")
    if not texts or not code.strip():
        return 0
    column = _column_of_comment(texts[0])
    is_under_its_comment = bool(marker) and column_after(1, code) == column
    if not is_under_its_comment and not _POINTS_BACK.match(texts[0]):
        return 0
    for count, text in enumerate(texts):
        if _column_of_comment(text) != column or "-- |" in text:
            return count
    return len(texts)


def _is_line_comment(text: str) -> bool:
    return text.lstrip().startswith("--")


def _column_of_comment(text: str) -> int:
    return column_after(1, text[: text.index("--")])


def _without_markers(comments: list[str]) -> str:
    """A run of four dashes or more is kept, as it makes a banner."""
    lines = [re.sub(r"^---?(?!-)(?: ?[|^](?= |$))?", "", text) for text in comments]
    return dedent("\n".join(lines))
