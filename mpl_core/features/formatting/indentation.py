"""The column of each word. One wrong column changes what the layout rule reads, so:

- the items of a block stand in one column, right of the block around it;
- a line that goes on with an item is right of that item, and left of every block that it ends.
"""

import math

from mpl_core.features.formatting.spacing import is_padded
from mpl_core.features.formatting.words import (
    STEP,
    LayoutWord,
    WordBlock,
    WordGroup,
    is_top_level_joint,
)
from mpl_core.syntax.lexer.tokens import BEFORE_A_BODY


class Indenter:
    """Chooses columns. Call `column_of` and then `place` for every word, in order."""

    def __init__(self) -> None:
        self._line = 0
        """The indentation of the line being written."""
        self._previous: LayoutWord | None = None

    def column_of(self, word: LayoutWord, natural: int) -> int:
        """`natural` is where it would stand if it did not start a line or a block."""
        if word.is_first:
            self._open(word.block, natural)
        if not word.starts_line:
            return word.block.column if word.is_first else natural
        column = self._indentation(word)
        # What follows an `and` that is half a step in goes where it would without that.
        self._line = word.block.column if 0 < word.depth < STEP else column
        return column

    def place(self, word: LayoutWord, column: int) -> None:
        base = self._base(word.block)
        if word.is_item:
            word.group.indent = word.group.hang = base + STEP
        elif word.kind == "," and word.group.outer is not None:
            word.group.hang = _inside_brackets(word.group)
        if (group := word.opens) is not None:
            if word.kind in ("(", "["):
                group.indent = _closer_column(word, group, column, base)
                group.hang = _inside_brackets(group)
            else:
                group.indent = self._own_words_of(word, column, base)
                group.hang = group.indent + STEP
        self._previous, word.column = word, column

    def _base(self, block: WordBlock) -> int:
        return max(self._line, block.floor)

    def _own_words_of(self, word: LayoutWord, column: int, base: int) -> int:
        """Where the `then` and `else` of an `if` go, or the `in` of a `let`."""
        assert word.opens is not None
        if word.kind == "let":
            if word.opens.is_inline or word.starts_line:
                return column
            return max(base, word.block.floor + STEP)
        if "then" not in word.opens.leading:
            if self._previous and self._previous.kind == "else" and not word.starts_line:
                return self._previous.group.indent  # a chain of `else if` stays flat
            continues_item = word.starts_line and not word.is_item
            if continues_item or "else" not in word.opens.leading:
                return base
        return base + STEP

    def _open(self, block: WordBlock, natural: int) -> None:
        outer, opener = block.outer, self._previous
        assert outer is not None and opener is not None
        base = outer.floor if block.ignores_heading else self._base(outer)
        if block.is_inline:
            block.brace = opener.column
            block.column = max(natural, block.least)
            if not block.is_explicit:  # a line that ends it needs a column between the two blocks
                block.column = max(block.column, outer.floor + 2)
        else:
            column = max(base + STEP, _next_step_from(block.least))
            if block.is_interrupted:
                around = opener.opens or opener.group
                own_words = around.indent if around.stage in ("if", "then", "let") else 0
                column = max(column, outer.floor + 2 * STEP, own_words + STEP)
            if outer.is_inline and column >= outer.column:  # else it hangs to the left of it
                column = max(column, outer.column + STEP)
            block.brace, block.column = base, column
        block.floor = block.column if block.holds_lines else outer.floor

    def _indentation(self, word: LayoutWord) -> int:
        block = word.block
        is_separator = word.kind == ";" and block.is_explicit
        if word.kind == "}" or (is_separator and block.is_inline):
            return block.brace
        if word.under is not None:
            return word.under.column
        if word.depth:
            return block.column + word.depth
        if word.is_item or is_top_level_joint(word):
            return block.column
        if word.kind == "{":
            return self._base(block)
        column = block.column if is_separator else self._wanted(word)
        column = _right_of_items(block, column)
        if word.closes and column >= word.closes[-1].column:
            return _left_of(word.closes[-1], block)
        return column

    def _wanted(self, word: LayoutWord) -> int:
        """The column of a line that continues an item."""
        group, previous = word.group, self._previous
        if word.kind in (")", "]", "then", "else", "in") or (word.kind == "," and group.is_inline):
            return group.indent
        if previous is not None and previous.kind in BEFORE_A_BODY and previous.group is group:
            if previous.kind in ("then", "else", "in"):
                group.hang = max(self._base(word.block), group.indent) + STEP
            elif group.stage == "(" and group.is_inline:
                group.hang = _inside_brackets(group) + STEP
            else:
                group.hang = self._base(word.block) + STEP
        return group.hang


def _closer_column(bracket: LayoutWord, group: WordGroup, column: int, base: int) -> int:
    """Where the bracket that closes this one goes, if it starts a line."""
    if group.is_inline:
        return column
    if group.leading & {")", "]"}:
        return _right_of_items(bracket.block, base)
    return base


def _left_of(closed: WordBlock, block: WordBlock) -> int:
    """A column that ends the inner block: a step to its left, if `block` leaves room for that."""
    a_step_left = closed.column - STEP
    return a_step_left if a_step_left > block.column else closed.column - 1


def _next_step_from(column: int) -> int:
    return math.ceil(column / STEP) * STEP


def _right_of_items(block: WordBlock, column: int) -> int:
    return column if column > block.column or block.is_explicit else block.column + STEP


def _inside_brackets(group: WordGroup) -> int:
    """The column inside brackets: under the first item, if that is beside the bracket."""
    if not group.is_inline:
        return group.indent + STEP
    return group.indent + len("( " if is_padded(group) else "(")
