"""Goes through a file's words and comments, and says which white space has to change."""

from itertools import chain, count
from typing import NamedTuple

from mpl_core.features.formatting.alignment import Column, lined_up
from mpl_core.features.formatting.headings import note_headings
from mpl_core.features.formatting.indentation import Indenter
from mpl_core.features.formatting.spacing import note_spaces
from mpl_core.features.formatting.words import Filler, LayoutWord, words_of
from mpl_core.syntax.layout.columns import column_after, text_start
from mpl_core.text.source import line_end_near, smallest_edit
from mpl_core.text.spans import Replacement

_MOST_PASSES = 12


def white_space_edits(text: str) -> list[Replacement]:
    """In order, each within one line and as small as can be."""
    words = words_of(text)
    note_spaces(words)
    note_headings(words)
    sections = lined_up(text, words)
    targets = {start: 0 for section in sections for column in section for start in column.starts}
    # Lining one column up moves those to its right, so each pass settles at least one more.
    for passes in count(1):
        writer = _written(text, words, targets)
        unsettled = [section for section in sections if _aim(section, writer.unpadded, targets)]
        if not unsettled:
            break
        if passes >= _MOST_PASSES:
            for column in chain.from_iterable(unsettled):  # they are left unaligned
                targets.update(dict.fromkeys(column.starts, 0))
            return _written(text, words, targets).edits
    return writer.edits


def _aim(section: list[Column], unpadded: dict[int, int], targets: dict[int, int]) -> bool:
    """Sets where each column has to be, and says whether anything in one stands elsewhere."""
    has_moved = False
    for column in section:
        target = max(column.least, *[unpadded[start] for start in column.starts])
        for start in column.starts:
            has_moved |= max(unpadded[start], targets[start]) != target
            targets[start] = target
    return has_moved


def _written(text: str, words: list[LayoutWord], targets: dict[int, int]) -> "_Writer":
    writer, indenter = _Writer(text, targets), Indenter()
    for word in words:
        if word.starts_line:
            column = indenter.column_of(word, 0)
            writer.fillers(word, column)
            if word.needs_line:
                writer.break_line()
            if not word.text:  # the end of the file
                column = 0
            elif writer.column > 0:  # a comment is in front of the word
                column = max(column, writer.column + 1)
        else:
            writer.fillers(word, 0)
            is_tight = not word.text or not (word.fillers or word.is_spaced)
            spaces = 0 if is_tight else 1
            natural = writer.padded(word.start, writer.column + spaces)
            column = indenter.column_of(word, natural)
        writer.write(word.start, word.text, column)
        indenter.place(word, column)
    return writer


class _ColumnChange(NamedTuple):
    old: int
    new: int


class _Writer:
    def __init__(self, text: str, targets: dict[int, int]) -> None:
        self.edits: list[Replacement] = []
        self.unpadded: dict[int, int] = {}
        """By offset, where each thing that is lined up would stand without its own padding."""
        self._targets = targets
        self.column = 0
        self._text = text
        self._break = ""
        self._end = text_start(text)

    def padded(self, start: int, column: int) -> int:
        if start not in self._targets:
            return column
        self.unpadded[start] = column
        return max(column, self._targets[start])

    def write(self, start: int, text: str, column: int) -> None:
        """Make the white space before `text`, which stands at `start`, end at `column`."""
        old, new = self._text[self._end : start], self._break + " " * (column - self.column)
        if old != new:
            self.edits.append(smallest_edit(old, new, self._end))
        self.column = column_after(column + 1, text) - 1
        self._end, self._break = start + len(text), ""

    def break_line(self) -> None:
        """Starts a new line, with the file's own kind of line end."""
        self._break, self.column = line_end_near(self._text, 0), 0

    def fillers(self, word: LayoutWord, indentation: int) -> None:
        """The comments and line ends before a word that is going to have this indentation."""
        in_front = word.comments_in_front
        trailing: _ColumnChange | None = (
            None  # of a comment after code, which those under it follow
        )
        for filler in word.fillers:
            if filler.is_line_end:
                if self.column == 0:  # a blank line ends a run of such comments
                    trailing = None
                # Without the white space between them, a CR and an LF would be one line end.
                would_fuse = filler.text == "\n" and self._text[self._end - 1 : self._end] == "\r"
                column = 1 if would_fuse else 0
            elif self.column:
                column = self.padded(filler.start, self.column + 1)
                trailing = _ColumnChange(filler.column, column)
            elif in_front and filler is in_front[0] and _is_one_line(in_front):
                has_tab = any("\t" in comment.text for comment in in_front)
                column = 0 if has_tab else max(indentation - word.lead, 0)
            elif trailing and trailing.old == filler.column:
                column = trailing.new
            else:
                column, trailing = _comment_column(filler, word, indentation), None
            self.write(filler.start, filler.text, column)


def _is_one_line(comments: list[Filler]) -> bool:
    return not any("\n" in comment.text or "\r" in comment.text for comment in comments)


def _comment_column(comment: Filler, word: LayoutWord, indentation: int) -> int:
    """A comment goes with the next word, unless it stood inside a block that this word ends."""
    for block in word.closes:
        if block.holds_lines and comment.column >= (block.old_column or 0):
            return block.column
    return indentation
