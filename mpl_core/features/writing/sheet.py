"""One statement as something to write on: its blocks, its indentation and its line ends."""

import re
from bisect import bisect_left
from collections.abc import Callable
from functools import cache, cached_property, partial

from mpl_core.analysis.statement import Statement
from mpl_core.layout.columns import BYTE_ORDER_MARK, column_after, line_start
from mpl_core.layout.statements import pieces_of
from mpl_core.lexer.comments import past_remarks
from mpl_core.lexer.scanner import Scanner
from mpl_core.lexer.tokens import Token
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.source import line_end_near

_BLANKS = re.compile(r"[ \t]*")
_INDENTED_LINE = re.compile(r"[\r\n]([ \t]+)[^ \t\r\n]")


def width(indentation: str) -> int:
    return column_after(1, indentation) - 1


class Sheet:
    """Offsets count from the statement's start."""

    def __init__(self, snapshot: Snapshot, statement: Statement) -> None:
        self.statement = statement
        self._file = snapshot.source.text
        self._base = snapshot.start_of(statement)
        self.line_end = line_end_near(self._file, self._base)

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
        return self._unit(first[1], width(first[1])) if first else "    "

    @staticmethod
    def _unit(indentation: str, step: int) -> str:
        return "\t" if indentation[-1] == "\t" else " " * (step if 2 <= step <= 4 else 4)

    def _line_before(self, offset: int) -> str:
        at = self._base + offset
        return self._file[line_start(self._file, at) : at].removeprefix(BYTE_ORDER_MARK)

    def indentation(self, offset: int) -> str:
        """The indentation of the offset's line."""
        before = self._line_before(offset)
        return before[: len(before) - len(before.lstrip(" \t"))]

    def alignment(self, offset: int) -> str:
        """The indentation that reaches the offset's own column."""
        return re.sub(r"[^\t]", " ", self._line_before(offset))

    def starts_line(self, offset: int) -> bool:
        return _BLANKS.fullmatch(self._line_before(offset)) is not None

    def past_remarks(self, offset: int) -> int:
        return past_remarks(self._file, self._base + offset) - self._base

    def next_line_width(self, offset: int) -> int | None:
        """The indentation of the code after `offset`. None if it is on the same line."""
        for _, _, start, starts_line in Scanner(self._file, self._base + offset):
            return width(self.alignment(start - self._base)) if starts_line else None
        return 0

    def index_at(self, offset: int) -> int:
        """The index of the first written token from `offset` on."""
        index = bisect_left(self.tokens, offset, key=lambda token: token.start)
        while index < len(self.tokens) and not self.tokens[index].text:
            index += 1
        return index

    def token_before(self, offset: int) -> Token:
        """The last written token that starts before `offset`."""
        index = self.index_at(offset) - 1
        while index > 0 and not self.tokens[index].text:
            index -= 1
        return self.tokens[index]

    def block_around(self, offset: int) -> tuple[bool, int]:
        """Whether the block around a token has real braces, and where its first item starts."""
        depth = 0
        for index in range(self.index_at(offset) - 1, -1, -1):
            token = self.tokens[index]
            depth += (token.kind == "}") - (token.kind == "{")
            if depth < 0:
                return bool(token.text), self.tokens[index + 1].start
        return False, 0

    def ends_in_open_block(self, start: int, end: int) -> bool:
        """Whether whatever came next on its line would join a block inside this code."""
        inside = self.tokens[self.index_at(start) : self.index_at(self.token_before(end).start) + 1]
        return sum((token.kind == "{") - (token.kind == "}") for token in inside) > 0

    def line_starts(self, start: int, end: int) -> list[int]:
        """The tokens that start a line, after the one at `start`."""
        tokens = self.tokens[self.index_at(start) + 1 : self.index_at(end)]
        return [token.start for token in tokens if token.text and self.starts_line(token.start)]


def sheets_of(snapshot: Snapshot) -> Callable[[Statement], Sheet]:
    """Gives each statement's sheet, and makes it only once."""
    return cache(partial(Sheet, snapshot))
