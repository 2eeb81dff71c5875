"""Finds what the author lined up across lines: marks such as `::` and `->`, and comments.

Things count as lined up if they share a column, and extra space was spent to get one there.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from mpl_core.features.formatting.words import Filler, LayoutWord, WordBlock
from mpl_core.syntax.layout.columns import BYTE_ORDER_MARK, line_start
from mpl_core.syntax.lexer.tokens import END

_MARKS = frozenset({"::", "->", "=>", "=", ":=", "|", "|=|", "on", ")"})
_BEFORE_A_CELL = frozenset({",", "::", "->", "=>", "|"})
_REACH = 2
"""How many lines apart a column's words may be, since a line may be too long for it."""
_TAB_WIDTHS = (8, 4, 3, 2)


@dataclass(eq=False)
class Column:
    starts: list[int] = field(default_factory=list)
    """The offsets of the words or comments in it."""
    is_padded: bool = False
    least: int = 0
    """Comments stay where spaces put them, if the code leaves room."""


def lined_up(text: str, words: list[LayoutWord]) -> list[list[Column]]:
    """The columns of each section that has any. Those of two sections never move each other."""
    found = []
    for section, comments in _sections(words):
        # Tabs line up only at the width that the author's editor gave them.
        by_width = (_deliberate(_comment_columns(text, comments, width)) for width in _TAB_WIDTHS)
        columns = max(by_width, key=_neighbours_lined_up)
        columns += _deliberate(_word_columns(section))
        if columns:
            found.append(columns)
    return found


def _neighbours_lined_up(columns: list[Column]) -> int:
    return sum(len(column.starts) - 1 for column in columns)


def _deliberate(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.is_padded and len(column.starts) > 1]


def _sections(words: list[LayoutWord]) -> Iterator[tuple[list[LayoutWord], list[Filler]]]:
    """Words and the comments that end their lines, up to a gap between top-level statements."""
    section: list[LayoutWord] = []
    comments: list[Filler] = []
    for word in words:
        if section and (comment := _comment_ending_line_before(word)):
            comments.append(comment)
        is_statement = word.is_item and word.block.outer is None
        line_ends = sum(filler.is_line_end for filler in word.fillers)
        if is_statement and line_ends > 1:
            yield section, comments
            section, comments = [], []
        section.append(word)
    yield section, comments


def _comment_ending_line_before(word: LayoutWord) -> Filler | None:
    """The comment that is all that follows the previous word on its line."""
    if not word.fillers or word.fillers[0].is_line_end:
        return None
    comment, *later = word.fillers
    ends_line = later[0].is_line_end if later else word.kind == END
    return comment if ends_line else None


def _block_of_lines(word: LayoutWord) -> WordBlock:
    """The innermost block around the word whose lines count as rows."""
    block = word.block
    while not block.holds_lines and block.outer is not None:
        block = block.outer
    return block


def _word_columns(words: list[LayoutWord]) -> list[Column]:
    columns: list[Column] = []
    latest: dict[tuple[WordBlock, str, int], tuple[int, Column]] = {}
    rows: dict[WordBlock, int] = defaultdict(int)
    on_this_line: set[WordBlock] = set()
    is_pushed = False
    for previous, word in pairwise(words[:1] + words):
        if word.starts_line:
            on_this_line, is_pushed = set(), False
        block = _block_of_lines(word)
        if block not in on_this_line:
            rows[block] += 1
            on_this_line.add(block)
        if word.starts_line or word.fillers or word.is_first or not word.is_spaced:
            continue
        spaces = word.old_column - previous.old_column - len(previous.text)
        is_padded = spaces > 1
        is_pushed |= is_padded
        is_mark = word.kind in _MARKS
        if is_mark or previous.kind in _BEFORE_A_CELL:
            key = block, word.kind if is_mark else "", word.old_column
            row_above, column = latest.get(key, (0, None))
            is_in_reach = 0 < rows[block] - row_above <= _REACH
            if column is None or not is_in_reach:
                column = Column()
                columns.append(column)
            column.starts.append(word.start)
            # Space spent anywhere to its left may be what brought an arrow into line.
            is_arrow = word.kind in ("->", "=>")
            column.is_padded |= is_pushed if is_arrow else is_padded
            latest[key] = rows[block], column
    return columns


def _comment_columns(text: str, comments: list[Filler], tab_width: int) -> list[Column]:
    columns: dict[int, Column] = {}
    for comment in comments:
        code = text[line_start(text, comment.start) : comment.start].lstrip(BYTE_ORDER_MARK)
        width = len(code.expandtabs(tab_width))
        column = columns.setdefault(width, Column(least=width))
        column.starts.append(comment.start)
        if "\t" in code:
            column.least = 0
        column.is_padded |= code.endswith(("  ", "\t", "\t "))
    return list(columns.values())
