"""Keeps the layout when names change their length, by shifting the lines of blocks that move."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.syntax.layout.columns import Columns, column_after
from mpl_core.syntax.layout.statements import Piece, split_statements
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Replacement, moved_by, replaced

_INDENTATION = re.compile(r"[\r\n]([ \t]*)(?![ \t\r\n])")
_BLOCK_AHEAD = re.compile(rf"[^\r\n]*?(?:{'|'.join(sorted(OPENERS))})[ \t]*[^ \t\r\n]")
"""Matches at least where a block starts later on the line, so that an edit could move it."""


class _BlockColumn(NamedTuple):
    """The column of an implicit block, before and after the change."""

    old: int
    new: int


def realigned(text: str, start: int, words: Sequence[Replacement]) -> list[Replacement]:
    """`words`, which each replace one token, with the changes of indentation that they need.

    `start` is that of the top-level statement with the first of them.
    """
    if all(len(word.text) == word.end - word.start for word in words):
        return list(words)
    by_start = {word.start: word for word in words}
    replacements: list[Replacement] = []
    for is_strict in (False, True):
        shifter = _Shifter(text, start, by_start, is_strict)
        pieces = []
        for piece in split_statements(text, start):
            pieces.append(piece)
            count = len(shifter.replacements)
            shifter.read(piece)
            if piece.start > words[-1].end and len(shifter.replacements) == count:
                break
        replacements = shifter.replacements
        after = islice(split_statements(replaced(text, replacements), start), len(pieces))
        if [_layout(piece) for piece in pieces] == [_layout(piece) for piece in after]:
            break
    return replacements


def keeping_layout(text: str, column: int, edits: Sequence[Replacement]) -> list[Replacement]:
    """The edits of a statement's text, with the lines of the blocks that they move shifted too.

    An edit counts if it starts at a token, and stays on one line.
    """
    if not LINE_END.search(text) or not any(_BLOCK_AHEAD.match(text, e.start) for e in edits):
        return sorted(edits)
    margin = column - 1
    stand_ins = []
    for start, end, new in sorted(edits):
        token = next_token(text, start)
        if token.start == start < end and not LINE_END.search(text[start:end] + new):
            word = token.text
            growth = len(new) - (end - start)
            wide = new if len(word) == end - start else word.ljust(len(word) + growth)
            stand_ins.append(Replacement(margin + start, margin + start + len(word), wide))
    shifts = set(realigned(" " * margin + text, margin, stand_ins)).difference(stand_ins)
    moved = moved_by(-margin, shifts)
    outside = [m for m in moved if not any(e.start < m.start <= e.end for e in edits)]
    return sorted([*edits, *outside])


def _layout(piece: Piece) -> tuple[bool, list[str]]:
    return bool(piece.swallowed_by), [token.kind for token in piece.tokens]


class _Shifter:
    """Moves each line as far as the innermost block that it is indented under has moved.

    With `is_strict`, a line also stays to the left of each block that it was to the left of.
    That is needed only where a shorter name pulls a block past the line that closes it.
    """

    def __init__(
        self, text: str, start: int, words: Mapping[int, Replacement], is_strict: bool
    ) -> None:
        self.replacements: list[Replacement] = []
        self._text = text
        self._words = words
        self._is_strict = is_strict
        self._end = start
        self._old = self._new = Columns(text, start).at(start)
        self._open: list[_BlockColumn | None] = []
        """None for real braces, and for a block whose first token is still to come."""
        self._closed: list[_BlockColumn | None] = []
        """The blocks that the next written token closes."""
        self._is_opening = False

    def read(self, piece: Piece) -> None:
        for token in piece.tokens:
            if token.text:
                self._token(piece.start + token.start, token.text)
            if token.kind == "{":
                self._open.append(None)
                self._is_opening = not token.text
            elif token.kind == "}" and self._open:
                self._closed.append(self._open.pop())
                self._is_opening = False

    def _token(self, start: int, word: str) -> None:
        gap = new_gap = self._text[self._end : start]
        self._old = column_after(self._old, gap)
        if "\n" in gap or "\r" in gap:
            changes = list(self._indent(gap))
            new_gap = replaced(gap, changes)
            self.replacements += moved_by(self._end, changes)
        self._new = column_after(self._new, new_gap)
        new_word = word
        if replacement := self._words.get(start):
            self.replacements.append(replacement)
            new_word = replacement.text.lstrip()
            self._new += len(replacement.text) - len(new_word)
        if self._is_opening:
            self._open[-1] = _BlockColumn(self._old, self._new)
        self._old, self._new = column_after(self._old, word), column_after(self._new, new_word)
        self._end, self._closed, self._is_opening = start + len(word), [], False

    def _indent(self, gap: str) -> Iterator[Replacement]:
        """Shift the line after the gap, and the comment lines that go with it."""
        column = self._old
        under = (block for block in reversed(self._open) if block and block.old <= column)
        anchor = next(under, _BlockColumn(1, 1))
        wanted = column + anchor.new - anchor.old
        if self._is_strict:
            right = [b.new for b in (*self._open, *self._closed) if b and b.old > column]
            wanted = min([wanted, *[edge - 1 for edge in right]])
        lines = list(_INDENTATION.finditer(gap)) if wanted != column else []
        for line in lines:
            reached = column_after(1, line[1])
            if reached >= anchor.old or line is lines[-1]:
                yield Replacement(*line.span(1), _reaching(line[1], reached + wanted - column))


def _reaching(indentation: str, column: int) -> str:
    """As much of the indentation as fits before the column, filled up in its own style."""
    kept = indentation[: max(column - 1, 0)]
    while kept and column_after(1, kept) > column:
        kept = kept[:-1]
    while kept.endswith("\t") and column_after(1, kept + "\t") <= column:
        kept += "\t"
    return kept + " " * (column - column_after(1, kept))
