"""One statement as something to write on: its blocks, its indentation and its line ends."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.passage import Passage
from mpl_core.syntax.layout.columns import indentation_of, width
from mpl_core.syntax.layout.realignment import keeping_layout
from mpl_core.syntax.layout.statements import pieces_of
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import BRACE_DEPTHS, Token, unclosed
from mpl_core.text.source import Source, line_end_near
from mpl_core.text.spans import Replacement, moved_by

_USUAL_STEPS = (2, 3, 4)
_DEFAULT_UNIT = "    "
_INDENTED_LINE = re.compile(r"[\r\n]([ \t]+)[^ \t\r\n]")


class Sheet(Passage):
    """Offsets count from the statement's start."""

    def __init__(self, statement: Statement, source: Source, base: int) -> None:
        """The statement starts at `base` in its file."""
        super().__init__(source, {statement: base}, base)
        self.statement, self._file, self._base = statement, source.text, base

    @cached_property
    def line_end(self) -> str:
        return line_end_near(self._file, self._base)

    @cached_property
    def tokens(self) -> list[Token]:
        """The statement's tokens, with the braces and semicolons that layout implies."""
        return pieces_of(self.statement.text, self.statement.column)[0].tokens

    @cached_property
    def unit(self) -> str:
        """One level of indentation, as the statement has it, or else the file."""
        own = self.indentation(0)
        for found in _INDENTED_LINE.finditer(self.statement.text):
            if width(found[1]) > width(own):
                return self._unit(found[1], width(found[1]) - width(own))
        first = _INDENTED_LINE.search(self._file)
        return self._unit(first[1], width(first[1])) if first else _DEFAULT_UNIT

    @staticmethod
    def _unit(indentation: str, step: int) -> str:
        if indentation[-1] == "\t":
            return "\t"
        return " " * step if step in _USUAL_STEPS else _DEFAULT_UNIT

    def placed(self, edits: Sequence[Replacement]) -> list[Replacement]:
        """As edits of the file. If they move the start of a block, its other lines move too."""
        edits = keeping_layout(self.statement.text, self.statement.column, edits)
        return moved_by(self._base, edits)

    def indentation(self, offset: int) -> str:
        """The indentation of the offset's line."""
        return indentation_of(self.line_before(offset))

    def alignment(self, offset: int) -> str:
        """The indentation that reaches the offset's own column."""
        return re.sub(r"[^\t]", " ", self.line_before(offset))

    def is_first_on_line(self, offset: int) -> bool:
        return not self.line_before(offset).strip(" \t")

    def past_remarks(self, offset: int) -> int:
        return past_remarks(self._file, self._base + offset) - self._base

    def next_line_width(self, offset: int) -> int | None:
        """The indentation of the code after `offset`. None if it is on the same line."""
        for _, _, start, starts_line in Scanner(self._file, self._base + offset):
            return width(self.alignment(start - self._base)) if starts_line else None
        return 0

    def _token_at(self, offset: int) -> int:
        """The index among the `tokens` of the first written one from `offset` on."""
        index = bisect_left(self.tokens, offset, key=lambda token: token.start)
        while index < len(self.tokens) and not self.tokens[index].text:
            index += 1
        return index

    def block_around(self, offset: int) -> tuple[bool, int]:
        """Whether the block around a token has real braces, and where its first item starts."""
        index = unclosed(self.tokens, self._token_at(offset), BRACE_DEPTHS)
        if index is None:
            return False, 0
        return bool(self.tokens[index].text), self.tokens[index + 1].start

    def ends_in_open_block(self, start: int, end: int) -> bool:
        """Whether whatever came next on its line would join a block inside this code."""
        first, last = self._token_at(start), self._token_at(self.word_before(end).start)
        inside = self.tokens[first : last + 1]
        return sum(BRACE_DEPTHS.get(token.kind, 0) for token in inside) > 0

    def line_starts(self, start: int, end: int) -> list[int]:
        """The tokens that start a line, after the one at `start`."""
        words = self.words[self.index_at(start) + 1 : self.index_at(end)]
        return [word.start for word in words if self.is_first_on_line(word.start)]
