"""Goes through a file's words and comments, and says which white space has to change."""

from typing import NamedTuple

from mpl_core.features.formatting.indentation import Indenter
from mpl_core.features.formatting.spacing import is_spaced
from mpl_core.features.formatting.words import Filler, Word, words_of
from mpl_core.layout.columns import BYTE_ORDER_MARK, column_after
from mpl_core.text.source import LINE_END, common_ends


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def white_space_edits(text: str) -> list[Edit]:
    """In order, each within one line and as small as can be."""
    words, writer, indenter = words_of(text), _Writer(text), Indenter()
    in_include = False
    for index, word in enumerate(words):
        in_include = word.kind == "include" if word.is_item else in_include
        if word.starts_line:
            column = indenter.column_of(word, 0)
            writer.fillers(word, column)
            if word.needs_line:
                writer.break_line()
            column = max(column, writer.column + (writer.column > 0)) if word.text else 0
        else:
            writer.fillers(word, 0)
            is_tight = not word.text or not (word.fillers or is_spaced(words, index, in_include))
            column = indenter.column_of(word, writer.column + (not is_tight))
        writer.write(word.start, word.text, column)
        indenter.place(word, column)
    return writer.edits


class _Writer:
    def __init__(self, text: str) -> None:
        self.edits: list[Edit] = []
        self.column = 0
        self._text = text
        self._break = ""
        self._end = int(text.startswith(BYTE_ORDER_MARK))

    def write(self, start: int, text: str, column: int) -> None:
        """Make the white space before `text`, which stands at `start`, end at `column`."""
        old, new = self._text[self._end : start], self._break + " " * (column - self.column)
        if old != new:
            prefix, suffix = common_ends(old, new)
            self.edits.append(
                Edit(self._end + prefix, start - suffix, new[prefix : len(new) - suffix])
            )
        self.column = column_after(column + 1, text) - 1
        self._end, self._break = start + len(text), ""

    def break_line(self) -> None:
        """With the file's own kind of line end."""
        found = LINE_END.search(self._text)
        self._break, self.column = found[0] if found else "\n", 0

    def fillers(self, word: Word, indentation: int) -> None:
        """The comments and line ends before a word that is going to have this indentation."""
        in_front = word.comments_in_front
        trailing: tuple[int, int] | None = None  # the old and new column of a comment after code
        for filler in word.fillers:
            if filler.is_line_end:
                trailing = trailing if self.column else None
                # Without the white space between them, a CR and an LF would be one line end.
                would_fuse = filler.text == "\n" and self._text[self._end - 1 : self._end] == "\r"
                column = int(would_fuse)
            elif self.column:
                column = self.column + 1
                trailing = (filler.column, column)
            elif in_front and filler is in_front[0] and _is_one_line(in_front):
                has_tab = any("\t" in comment.text for comment in in_front)
                column = 0 if has_tab else max(indentation - word.lead, 0)
            elif trailing and trailing[0] == filler.column:
                column = trailing[1]
            else:
                column, trailing = _comment_column(filler, word, indentation), None
            self.write(filler.start, filler.text, column)


def _is_one_line(comments: list[Filler]) -> bool:
    return not any("\n" in comment.text or "\r" in comment.text for comment in comments)


def _comment_column(comment: Filler, word: Word, indentation: int) -> int:
    """A comment goes with the next word, unless it stood inside a block that this word ends."""
    for block in word.closes:
        if block.holds_lines and comment.column >= (block.old_column or 0):
            return block.column
    return indentation
