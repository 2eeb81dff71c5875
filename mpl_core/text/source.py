"""A text with its line index. Lines end at LF, CRLF or CR, and nowhere else, as in LSP."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from mpl_core.text.spans import Replacement, replaced

LINE_END = re.compile(r"\r\n|\r|\n")
_FIRST_STEP = 1 << 14
"""Texts are compared in pieces of this length, and then of half that, and so on."""


class Source:
    """Immutable. Offsets and columns count code points; lines and columns start at 0."""

    __slots__ = ("_line_starts", "_original", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        self._line_starts: list[int] | None = None
        self._original: Source | None = None

    @property
    def line_starts(self) -> list[int]:
        if original := self._original:
            change = smallest_edit(original.text, self.text)
            self._line_starts, self._original = original.replaced(*change).line_starts, None
        if self._line_starts is None:
            self._line_starts = [0, *[found.end() for found in LINE_END.finditer(self.text)]]
        return self._line_starts

    def line_of(self, offset: int) -> int:
        return bisect_right(self.line_starts, offset) - 1

    def line_text(self, line: int) -> str:
        """The line without its line end."""
        starts = self.line_starts
        end = starts[line + 1] if line + 1 < len(starts) else len(self.text)
        return self.text[starts[line] : end].rstrip("\r\n")

    def position(self, offset: int) -> tuple[int, int]:
        line = self.line_of(offset)
        return line, offset - self.line_starts[line]

    def offset(self, line: int, column: int) -> int:
        """A position past the end of a line, or of the text, means that end."""
        if line >= len(self.line_starts):
            return len(self.text)
        return self.line_starts[line] + min(column, len(self.line_text(line)))

    def replaced(self, start: int, end: int, new: str) -> "Source":
        """The text after an edit. Only the edit's own lines are indexed again."""
        edited = Source(self.text[:start] + new + self.text[end:])
        starts, shift = self.line_starts, len(new) - (end - start)
        # One character on each side is read again, as the edit may join or split a CRLF.
        last = start + len(new)
        found = LINE_END.finditer(edited.text, max(start - 1, 0), last + 1)
        edited._line_starts = [
            *starts[: max(bisect_left(starts, start), 1)],
            *[line_end.end() for line_end in found if line_end.end() <= last],
            *[offset + shift for offset in starts[bisect_right(starts, end) :]],
        ]
        return edited

    def edited(self, edits: Sequence[Replacement]) -> "Source":
        """Like `replaced`, for a trial: its lines are indexed only if something asks for them."""
        edited = Source(replaced(self.text, edits))
        edited._original = self
        return edited


def common_ends(old: str, new: str) -> tuple[int, int]:
    """The lengths of the texts' common prefix and, in what is left, of their common suffix."""
    shortest = min(len(old), len(new))
    prefix, step = 0, _FIRST_STEP
    while step:
        if prefix + step <= shortest and new.startswith(old[prefix : prefix + step], prefix):
            prefix += step
        else:
            step //= 2
    suffix, step = 0, _FIRST_STEP
    while step:
        piece = old[len(old) - suffix - step : len(old) - suffix]
        if prefix + suffix + step <= shortest and new.endswith(piece, 0, len(new) - suffix):
            suffix += step
        else:
            step //= 2
    return prefix, suffix


def smallest_edit(old: str, new: str, base: int = 0) -> Replacement:
    """The one replacement that makes `new` of `old`, which starts at `base`."""
    prefix, suffix = common_ends(old, new)
    return Replacement(base + prefix, base + len(old) - suffix, new[prefix : len(new) - suffix])


def line_end_near(text: str, offset: int) -> str:
    found = LINE_END.search(text, offset) or LINE_END.search(text)
    return found[0] if found else "\n"


def with_line_ends_near(text: str, edits: Iterable[Replacement]) -> list[Replacement]:
    """The edits in order, each with the line ends that the text has where it goes."""
    return [
        edit._replace(text=LINE_END.sub(line_end_near(text, edit.start), edit.text))
        for edit in sorted(edits)
    ]
