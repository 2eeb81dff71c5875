"""The token stream that the parsers read, and its state of recovery.

A parser that meets the wrong token does not fail: it records the failure and jumps to a dead end
past the last token. There every parser yields a placeholder, so the half-typed item keeps the tree
that it has. An anchor such as `->`, or else the end of the item, brings the parse back.
"""

from typing import NamedTuple

from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import BRACE_DEPTHS, END, Token
from mpl_core.text.spans import Span

ANCHORS = frozenset({"=", "->", "of", "as", "do", "on", "then", "else", "in"})


_END_TOKENS = 3
"""One that ends the statement, and two for the dead end."""


class Failure(NamedTuple):
    at: int
    expected: Part | str
    """A string is the kind of a token."""
    item: Part
    item_start: int


class Stream:
    def __init__(self, tokens: list[Token]) -> None:
        end = tokens[-1].end
        self.tokens = [*tokens, *[Token(END, "", end, end) for _ in range(_END_TOKENS)]]
        self.dead_end = len(self.tokens) - 1
        self.failures: list[Failure] = []
        self.expected: dict[int, str] = {}
        """By offset: what was wanted in place of each written token that failed, echoes too."""
        self.muted: list[Span] = []
        """The broken items, in which later stages report nothing."""
        self.skipped: list[Token] = []
        self.operators: set[str] = set()
        """The operators that the statement defines, at any depth."""
        self.item, self.item_start, self.failures_before_item = Part.STATEMENT, 0, 0
        self.item_failed = False
        self.has_broken_step = False
        """Whether the `on` block just read has a broken step, which mutes the commands after it."""
        self.quiet = False
        """Set from one failure until an item parses. Failures in between are not reported."""
        self._stopped_at = 0

    def fail(self, index: int, expected: str) -> int:
        """Record that `expected` is missing at `index`, and give the index to go on from."""
        if index != self.dead_end:
            if self.tokens[index].text:
                self.expected.setdefault(self.tokens[index].start, expected)
            if not self.quiet and len(self.failures) == self.failures_before_item:
                self.failures.append(Failure(index, expected, self.item, self.item_start))
            self.item_failed = self.quiet = True
            self._stopped_at = index
            # Placeholders and cut-off nodes take their offsets from the dead end's two tokens.
            end = (
                self.tokens[index - 1].end if index > self.item_start else self.tokens[index].start
            )
            self.tokens[-2].end = self.tokens[-1].start = self.tokens[-1].end = end
        anchor = self.resume_at(expected) if expected in ANCHORS else None
        return self.dead_end if anchor is None else anchor + 1

    def resume_at(self, kind: str) -> int | None:
        """The index of the next `kind` after the failure, if the current item has one."""
        index = self._next_of(kind)
        if self.tokens[index].kind != kind:
            return None
        self.skipped += self.tokens[self._stopped_at : index]
        return index

    def end_of_item(self) -> int:
        """The index of the token that ends the item in which the parser failed."""
        index = self._next_of("")
        self.skipped += self.tokens[self._stopped_at : index]
        return index

    def _next_of(self, kind: str) -> int:
        index, depth = self._stopped_at, 0
        while (here := self.tokens[index].kind) != END:
            if depth == 0 and here in (kind, ";", "}"):
                break
            depth += BRACE_DEPTHS.get(here, 0)
            index += 1
        return index
