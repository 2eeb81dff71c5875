"""The words that the user wrote in some statements, with their lines and brackets."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from mpl_core.program.analysis.statement import Statement
from mpl_core.record import record
from mpl_core.syntax.layout.columns import BYTE_ORDER_MARK, column_after, line_before
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import BRACE_DEPTHS, BRACKET_DEPTHS, END, Token, unclosed
from mpl_core.text.source import LINE_END, Source
from mpl_core.text.spans import Span

_DEPTHS = BRACKET_DEPTHS | BRACE_DEPTHS


@record
class Word(Token):
    """A written token."""

    line: int
    """In the file, from 0."""
    number: int
    """Its index in its passage."""
    statement: Statement


class WordRange(NamedTuple):
    """Indices of words. It leaves out its end."""

    start: int
    end: int


class Passage:
    """Offsets count from `origin` in the file."""

    def __init__(self, source: Source, starts: dict[Statement, int], origin: int = 0) -> None:
        """`starts` has the statements in source order, each with its offset in the file."""
        self._source, self._starts, self._origin = source, starts, origin

    @cached_property
    def words(self) -> list[Word]:
        words: list[Word] = []
        for statement, base in self._starts.items():
            for kind, text, at, _ in Scanner(statement.text):
                start, line = base + at - self._origin, self._source.line_of(base + at)
                words.append(
                    Word(kind, text, start, start + len(text), line, len(words), statement)
                )
        return words

    def __getitem__(self, index: int) -> Word:
        """Past either end it is a word with no text, on no line."""
        if 0 <= index < len(self.words):
            return self.words[index]
        statement, base = next(reversed(self._starts.items()))
        end = base + len(statement.text) - self._origin
        return Word(END, "", end, end, -1, index, statement)

    def beside(self, word: Word, distance: int) -> Word:
        return self[word.number + distance]

    def index_at(self, offset: int) -> int:
        """The index of the first word from `offset` on."""
        return bisect_left(self.words, offset, key=lambda word: word.start)

    def word_before(self, offset: int) -> Word:
        """The last word that starts before `offset`, or else the first."""
        return self[max(self.index_at(offset) - 1, 0)]

    def within(self, start: int, end: int) -> list[Word]:
        """The words that overlap the offsets. An empty range gets the word after it."""
        first = bisect_left(self.words, start + 1, key=lambda word: word.end)
        return self.words[first : max(self.index_at(end), first + 1)]

    def uses(self, text: str) -> list[Word]:
        return self._uses.get(text, [])

    @cached_property
    def _uses(self) -> dict[str, list[Word]]:
        uses: dict[str, list[Word]] = {}
        for word in self.words:
            uses.setdefault(word.text, []).append(word)
        return uses

    def span(self, start: int, end: int) -> Span:
        first = self[start].start
        return Span(first, self[end - 1].end if end > start else first)

    def text(self, start: int, end: int) -> str:
        return self.between(*self.span(start, end))

    def between(self, start: int, end: int) -> str:
        """The text between two offsets."""
        return self._source.text[self._origin + start : self._origin + end]

    def is_glued(self, index: int) -> bool:
        """Whether the word touches the one before it."""
        return self[index - 1].end == self[index].start

    # Lines

    @cached_property
    def lines(self) -> dict[int, list[Word]]:
        """The words of each line of the file that has any."""
        lines: dict[int, list[Word]] = {}
        for word in self.words:
            lines.setdefault(word.line, []).append(word)
        return lines

    @cached_property
    def _line_bounds(self) -> list[int]:
        """The index of each line's first word, then the end. A string's line ends do not count."""
        firsts = [
            word.number
            for before, word in pairwise(self.words)
            if before.line != word.line and LINE_END.search(self.between(before.end, word.start))
        ]
        return [0, *firsts, len(self.words)]

    def line_of(self, index: int) -> range:
        bounds = self._line_bounds
        following = bisect_right(bounds, index, lo=1, hi=len(bounds) - 1)
        return range(bounds[following - 1], bounds[following])

    def starts_line(self, index: int) -> bool:
        return self.line_of(index).start == index

    def lines_in(self, start: int, end: int) -> list[WordRange]:
        """The range, cut at the start of each line."""
        starts = [index for index in range(start, end) if index == start or self.starts_line(index)]
        return [WordRange(*bounds) for bounds in pairwise([*starts, end])]

    def line_before(self, offset: int) -> str:
        """The text of the offset's line, up to it."""
        return line_before(self._source.text, self._origin + offset).removeprefix(BYTE_ORDER_MARK)

    def column(self, index: int) -> int:
        return column_after(1, self.line_before(self[index].start))

    def margin(self, index: int) -> int:
        """The width of the indentation of the word's line."""
        return self.column(self.line_of(index).start) - 1

    def extent(self, index: int, margin: int | None = None) -> int:
        """The end of the word's line, and of the later ones that are indented beyond `margin`."""
        margin = self.margin(index) if margin is None else margin
        end = self.line_of(index).stop
        while end < len(self.words) and self.margin(end) > margin:
            end = self.line_of(end).stop
        return end

    # Brackets

    def find(self, wanted: Collection[str], start: int, end: int) -> int | None:
        """The first such word of the range that is outside all of the range's brackets."""
        depth = 0
        for index in range(start, min(end, len(self.words))):
            word = self[index]
            if depth == 0 and word.text in wanted:
                return index
            depth += _DEPTHS.get(word.kind, 0)
            if depth < 0:
                break
        return None

    def split(self, separators: Collection[str], start: int, end: int) -> list[WordRange]:
        parts = []
        while (index := self.find(separators, start, end)) is not None:
            parts.append(WordRange(start, index))
            start = index + 1
        return [*parts, WordRange(start, end)]

    def closer(self, opener: int) -> int | None:
        return self.find((")", "]", "}"), opener + 1, len(self.words))

    def opener(self, inside: int) -> int | None:
        """The bracket that is open at the word."""
        return unclosed(self.words, inside, _DEPTHS)
