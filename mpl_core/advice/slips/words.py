"""The words of the statements around an error, and which of them tend to stand together."""

from bisect import bisect_left
from collections.abc import Iterable

from mpl_core.advice.slips.guess import Word
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import END

_USES_COMPARED = 30


class Words:
    def __init__(self, snapshot: Snapshot, statements: Iterable[Statement]) -> None:
        self.all: list[Word] = []
        self.lines: dict[int, list[Word]] = {}
        """The words of each line that has any, in order."""
        self._uses: dict[str, list[Word]] = {}
        source = snapshot.source
        for statement in sorted(set(statements), key=snapshot.start_of):
            base = snapshot.start_of(statement)
            for kind, text, start, _ in Scanner(statement.text):
                start += base
                line, number = source.line_of(start), len(self.all)
                word = Word(kind, text, start, start + len(text), line, number, statement)
                self.all.append(word)
                self.lines.setdefault(line, []).append(word)
                self._uses.setdefault(text, []).append(word)
        self._padded = ["", "", *[word.text for word in self.all], "", ""]
        self._contexts: dict[str, list[tuple[int, str, str, str, str]]] = {}

    def within(self, start: int, end: int) -> list[Word]:
        """The words that overlap the range. An empty range gets the word after it."""
        first = bisect_left(self.all, start + 1, key=lambda word: word.end)
        last = bisect_left(self.all, end, key=lambda word: word.start)
        return self.all[first : max(last, first + 1)]

    def beside(self, word: Word, distance: int) -> Word:
        """The word so many places from this one. Past either end it is a word with no text."""
        if 0 <= word.number + distance < len(self.all):
            return self.all[word.number + distance]
        return word._replace(kind=END, text="", start=word.end, line=-1)

    def uses(self, text: str) -> list[Word]:
        return self._uses.get(text, [])

    def familiarity(self, text: str, before: int, after: int) -> int:
        """How like this place, from 0 to 4, is the best match among the others that have `text`.

        The place lies between the words with those numbers. People repeat themselves, so a word
        that stands between the same neighbours elsewhere is likely to be right here too.
        """
        if text not in self._contexts:
            numbers = [word.number for word in self.uses(text)[:_USES_COMPARED]]
            self._contexts[text] = [(n, *self._context(n - 1, n + 1)) for n in numbers]
        a, b, c, d = self._context(before, after)
        return max(
            [
                (a == e) + (b == f) + (c == g) + (d == h)
                for number, e, f, g, h in self._contexts[text]
                if not before < number < after
            ],
            default=0,
        )

    def _context(self, before: int, after: int) -> tuple[str, str, str, str]:
        texts = self._padded
        return texts[before + 1], texts[before + 2], texts[after + 2], texts[after + 3]
