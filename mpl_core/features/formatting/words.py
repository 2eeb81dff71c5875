"""A file as the formatter sees it: each token, what is before it, and what it is inside.

The blocks are those that the layout rule found. Columns here count from 0.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from mpl_core.record import record
from mpl_core.syntax.layout.columns import Columns, column_after, text_start
from mpl_core.syntax.layout.statements import split_statements
from mpl_core.syntax.lexer.tokens import END

STEP = 4
_FILLER = re.compile(r"\r\n|\r|\n|--(?:[^\r\n]*[^ \t\f\r\n])?|\{-.*?-\}", re.DOTALL)
Stage = Literal["item", "(", "if", "then", "else", "let", "in"]
"""The latest word of a group's own."""
_GROUP_OPENERS: dict[str, Stage] = {"(": "(", "[": "(", "if": "if", "let": "let"}
_NEXT_STAGE: dict[str, Stage] = {"then": "then", "else": "else", "in": "in"}
_CONTINUES: dict[str, Stage] = {
    ")": "(",
    "]": "(",
    ",": "(",
    "then": "if",
    "else": "then",
    "in": "let",
}
"""For a word that goes on with a group, the stage that the group must be at."""


class Filler(NamedTuple):
    """A comment or a line end."""

    start: int
    text: str
    column: int

    @property
    def is_line_end(self) -> bool:
        return self.text[0] in "\r\n"


@dataclass(eq=False)
class WordGroup:
    """Brackets, an `if`, a `let`, or else an item of a block."""

    stage: Stage
    outer: WordGroup | None
    leading: set[str] = field(default_factory=set)
    """The kinds of its own words, such as `else` or a comma, that start a line."""
    is_inline: bool = False
    """Whether anything follows its first word on that line."""

    # Chosen by the indenter
    indent: int = 0
    """Where its own words go when they start a line."""
    hang: int = 0
    """Where its other lines go."""


@record
class WordBlock:
    outer: WordBlock | None
    is_explicit: bool
    group: WordGroup
    """The innermost group that is open in it, while the file is read."""
    old_column: int | None = None
    """The column that it had before formatting. None if it is empty."""
    is_inline: bool = False
    """Whether its first word shares a line with the word that opens it."""
    holds_lines: bool = False
    """Whether all its lines must stay right of its first word, those of inner blocks too."""
    is_interrupted: bool = False
    """Whether a word such as `else` ends it, for which there must be room to its left."""
    least: int = 0
    """The column that comments in front of its words push it to."""
    ignores_heading: bool = False
    """Whether it is a body, indented from its keyword, not from its signature's last line."""

    # Chosen by the indenter
    column: int = 0
    floor: int = 0
    """Its column if it holds lines, or else the floor of the block around it."""
    brace: int = 0


@record
class LayoutWord:
    kind: str
    text: str
    start: int
    old_column: int
    fillers: list[Filler]
    starts_line: bool
    block: WordBlock
    group: WordGroup
    closes: list[WordBlock]
    """The blocks that end before it, innermost first."""
    is_item: bool
    is_first: bool = False
    """Whether it is the first word of its block."""
    needs_line: bool = False
    """Whether a line break has to be added before it."""
    opens: WordGroup | None = None
    lead: int = 0
    """The room that comments in front of it take, if it starts a line."""
    is_spaced: bool = False
    """Whether a space goes before it, within a line."""
    depth: int = 0
    """How far right of its block it starts a line, where the author's layout decides that."""
    under: LayoutWord | None = None
    """The word of an earlier line that the author lined it up with."""

    # Chosen by the indenter
    column: int = 0

    @property
    def comments_in_front(self) -> list[Filler]:
        if self.needs_line or not self.text:
            return []
        ends = [index for index, filler in enumerate(self.fillers) if filler.is_line_end]
        return self.fillers[ends[-1] + 1 :] if ends else self.fillers


def words_of(text: str) -> list[LayoutWord]:
    """The words of a file without syntax errors, and an empty one for the end of the file."""
    reader = _WordReader(text)
    for piece in split_statements(text):
        reader.start_item()
        for token in piece.tokens:
            if token.text:
                reader.word(token.kind, token.text, piece.start + token.start)
            reader.punctuation(token.kind, bool(token.text))
    reader.start_item()
    reader.word(END, "", len(text))
    return reader.words


class _WordReader:
    def __init__(self, text: str) -> None:
        self.words: list[LayoutWord] = []
        self._text = text
        self._end = text_start(text)
        self._columns = Columns(text, self._end)
        self._block = WordBlock(None, False, WordGroup("item", None), 0, holds_lines=True)
        self._closed: list[WordBlock] = []
        self._at_item = True

    def start_item(self) -> None:
        self._at_item = True

    def punctuation(self, kind: str, is_written: bool) -> None:
        if kind == "{":
            self._block = WordBlock(self._block, is_written, WordGroup("item", None))
        elif kind == "}":
            assert self._block.outer is not None
            if self._block.old_column is not None and not is_written:
                self._closed.append(self._block)
            self._block = self._block.outer
        self._at_item = kind in ("{", ";")

    def word(self, kind: str, text: str, start: int) -> None:
        block, gap = self._block, self._text[self._end : start]
        fillers = [
            Filler(found.start(), found[0], self._columns.at(found.start()) - 1)
            for found in _FILLER.finditer(self._text, self._end, start)
        ]
        starts_line = not self.words or "\n" in gap or "\r" in gap
        # Such an `in` works only left of a block that began on an earlier line, and moves with it.
        needs_line = kind == "in" and not starts_line and len(self._closed) > 1
        starts_line |= needs_line
        block.holds_lines |= kind == "in"
        if self._at_item:
            block.group = WordGroup("item", None)
        group = self._group_of(kind, starts_line)
        column = self._columns.at(start) - 1
        word = LayoutWord(
            kind=kind,
            text=text,
            start=start,
            old_column=column,
            fillers=fillers,
            starts_line=starts_line,
            block=block,
            group=group,
            closes=self._closed,
            is_item=self._at_item,
            needs_line=needs_line,
        )
        if block.old_column is None:
            block.old_column, block.is_inline = column, not starts_line
            word.is_first = True
        if self.words and (opened := self.words[-1].opens):
            opened.is_inline = not starts_line
        if kind in _GROUP_OPENERS:
            word.opens = block.group = WordGroup(_GROUP_OPENERS[kind], group)
        if starts_line:
            _make_room_for(word)
        self.words.append(word)
        self._end, self._closed = start + len(text), []

    def _group_of(self, kind: str, starts_line: bool) -> WordGroup:
        """The group that a word belongs to. An `if` or a `let` ends at a word of an outer group."""
        group = self._block.group
        if kind in _CONTINUES:
            while group.outer is not None and group.stage != _CONTINUES[kind]:
                group = group.outer
            if starts_line:
                group.leading.add(kind)
            group.stage = _NEXT_STAGE.get(kind, group.stage)
            self._block.group = group
            if kind in (")", "]") and group.outer is not None:
                self._block.group = group.outer
        return group


def _make_room_for(word: LayoutWord) -> None:
    """Note what a word at the start of a line needs of the blocks that it is in or ends."""
    for comment in word.comments_in_front:
        word.lead = column_after(word.lead + 1, comment.text)
    if word.kind == "}":  # the layout rule ignores its column
        return
    word.block.holds_lines = True
    if word.is_item and word.block.outer is not None:
        word.block.least = max(word.block.least, word.lead)
    if word.closes:
        outermost = word.closes[-1]
        outermost.least = max(outermost.least, word.lead + 1)
        outermost.is_interrupted = not (word.is_item or is_top_level_joint(word))
        outermost.holds_lines |= outermost.is_interrupted or word.lead > 0


def is_top_level_joint(word: LayoutWord) -> bool:
    """Whether it is an `and` or `where` that may line up with the start of its statement."""
    return word.block.outer is None and word.kind in ("where", "and")
