"""The tokens around a syntax error, for recognisers to read, and the `Habit` that one finds."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.namespaces import Namespace
from mpl_core.syntax.grammar.problems import Stop
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.layout.columns import column_after, indentation_of, line_start, width
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import (
    BRACE_DEPTHS,
    BRACKET_DEPTHS,
    END,
    LITERALS,
    LOWER,
    UPPER,
    Token,
    unclosed,
)
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Located, Replacement, Span

INDENT = 4
_DEPTHS = BRACKET_DEPTHS | BRACE_DEPTHS
_HAVE_TYPES = (Part.STATEMENT, Part.DEFINITION, Part.CONSTRUCTOR, Part.DESTRUCTOR, Part.HANDLE)
_SIMPLE_ATOMS = (LOWER, UPPER, "_", *LITERALS)


class Habit(NamedTuple):
    at: Located
    headline: str
    edits: Sequence[Replacement] = ()
    general: str = ""
    """The advice to give if the edits do not work. If it is empty, the habit is dropped then."""
    detail: str = ""
    must_check: bool = False
    """Whether the edits must also leave no error of names or types, as those of a guess must."""
    may_be_slip: bool = True
    """False if a small edit that made it check would only give it another meaning."""


class Scene:
    """Words are the tokens that the user wrote. A range of them leaves out its end."""

    def __init__(self, snapshot: Snapshot, statement: Statement, stop: Stop) -> None:
        self.snapshot, self.statement, self.source = snapshot, statement, statement.text
        self.expected, self.item, self.is_at_break = stop.expected, stop.item, stop.is_at_break
        lexemes = list(Scanner(self.source, 0))
        self.words = [Token(kind, text, at, at + len(text)) for kind, text, at, _ in lexemes]
        self._line_starts = [0, *[i for i, lexeme in enumerate(lexemes) if i and lexeme[3]]]
        self.at = self.index_at(stop.offset)
        """The first word that the parser did not take."""
        self.item_start = self.index_at(stop.item_start)
        self.found, self.previous = self[self.at], self[self.at - 1]
        self.line = self.line_of(self.at - stop.is_at_break)
        """The words of the line where the parser stopped."""

    def index_at(self, offset: int) -> int:
        return bisect_left(self.words, offset, key=lambda word: word.start)

    def __getitem__(self, index: int) -> Token:
        if 0 <= index < len(self.words):
            return self.words[index]
        return Token(END, "", len(self.source), len(self.source))

    def span(self, start: int, end: int) -> Span:
        return Span(self[start].start, self[end - 1].end if end > start else self[start].start)

    def text(self, start: int, end: int) -> str:
        return self.source[slice(*self.span(start, end))]

    def replace(self, start: int, end: int, text: str) -> list[Replacement]:
        return [Replacement(*self.span(start, end), text)]

    def is_glued(self, index: int) -> bool:
        """Whether the word touches the one before it."""
        return self[index - 1].end == self[index].start

    # Lines

    def line_of(self, index: int) -> range:
        number = bisect_left(self._line_starts, max(index, 0) + 1)
        ends = self._line_starts[number : number + 1] or [len(self.words)]
        return range(self._line_starts[number - 1], ends[0])

    def lines_in(self, start: int, end: int) -> list[tuple[int, int]]:
        """The range, cut at the start of each line."""
        starts = [index for index in range(start, end) if index == start or self.starts_line(index)]
        return list(pairwise([*starts, end]))

    def line_under(self, index: int) -> str:
        """A line end, and the indentation that reaches the word's column."""
        return "\n" + " " * (self.column(index) - 1)

    def starts_line(self, index: int) -> bool:
        return self.line_of(index).start == index

    def column(self, index: int) -> int:
        start = line_start(self.source, self[index].start)
        first = 1 if start else self.statement.column
        return column_after(first, self.source[start : self[index].start])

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

    def shifted(self, start: int, end: int, by: int) -> str:
        """The text, with each line after its first indented by so much more."""
        first, *rest = LINE_END.split(self.text(start, end))
        for line in rest:
            code = line.lstrip(" \t")
            first += "\n" + " " * (width(indentation_of(line)) + by) * bool(code) + code
        return first

    def moved(self, start: int, end: int, margin: int) -> str:
        """The text on lines of its own, the first of them at that margin."""
        return "\n" + " " * margin + self.shifted(start, end, margin + 1 - self.column(start))

    # Brackets

    def find(self, wanted: Collection[str], start: int, end: int) -> int | None:
        """The first such word of the range that is outside all of the range's brackets."""
        depth = 0
        for index in range(start, min(end, len(self.words))):
            word = self[index]
            if depth == 0 and word.text in wanted:
                return index
            if (depth := depth + _DEPTHS.get(word.kind, 0)) < 0:
                break
        return None

    def split(self, separators: Collection[str], start: int, end: int) -> list[tuple[int, int]]:
        parts = []
        while (index := self.find(separators, start, end)) is not None:
            parts.append((start, index))
            start = index + 1
        return [*parts, (start, end)]

    def closer(self, opener: int) -> int | None:
        return self.find((")", "]", "}"), opener + 1, len(self.words))

    def opener(self, inside: int) -> int | None:
        """The bracket that is open at the word."""
        return unclosed(self.words, inside, _DEPTHS)

    def latest(self, wanted: Collection[str], start: int = 0) -> int | None:
        """The last such word before the parser stopped."""
        return next((i for i in range(self.at - 1, start - 1, -1) if self[i].text in wanted), None)

    def atoms(self, start: int, end: int) -> list[tuple[int, int]]:
        """The names, literals and brackets in a row from `start`. `f(x)` is one, `f (x)` two."""
        found: list[tuple[int, int]] = []
        while start < end and self[start].kind in (*_SIMPLE_ATOMS, "(", "["):
            last: int | None = start
            if self[start].kind in ("(", "["):
                last = self.closer(start)
            elif self[start + 1].kind == "(" and self.is_glued(start + 1):
                last = self.closer(start + 1)
            if last is None:
                break
            found.append((start, last + 1))
            start = last + 1
        return found

    def bare(self, start: int, end: int) -> str:
        """The text without the brackets around it, unless they make a tuple or a record."""
        is_bracketed = self[start].kind == "(" and self.closer(start) == end - 1 > start + 1
        if is_bracketed and self.find((",", ":="), start + 1, end - 1) is None:
            return self.text(start + 1, end - 1)
        return self.text(start, end)

    def listed(self, atoms: Sequence[tuple[int, int]]) -> str:
        return ", ".join(self.bare(*atom) for atom in atoms)

    # Places

    @cached_property
    def is_in_type(self) -> bool:
        latest = self.latest(("::", "="), self.item_start)
        return self.item in _HAVE_TYPES and latest is not None and self[latest].kind == "::"

    @cached_property
    def is_before_arrow(self) -> bool:
        """Whether the parser stopped among the patterns of a phrase or a branch."""
        has_arrow = self.latest(("->",), self.item_start) is not None
        return self.item in (Part.PHRASE, Part.BRANCH) and not has_arrow

    def is_defined(self, namespace: Namespace, name: str) -> bool:
        """Before this statement, or by it."""
        is_own = (namespace, name) in self.statement.defines
        return is_own or self.snapshot.environment(self.statement).find(namespace, name) is not None

    @cached_property
    def is_in_process(self) -> bool:
        keyword = self.latest(("fun", "proc"))
        return keyword is not None and self[keyword].kind == "proc"
