"""Columns as the layout rule counts them: from 1, with tab stops at 9, 17, 25..."""

BYTE_ORDER_MARK = "\ufeff"
_TAB_WIDTH = 8


def line_start(text: str, offset: int) -> int:
    newline = text.rfind("\n", 0, offset)
    return max(newline, text.rfind("\r", newline + 1, offset)) + 1


def line_before(text: str, offset: int) -> str:
    """What stands before the offset on its line."""
    return text[line_start(text, offset) : offset]


def starts_line(text: str, offset: int) -> bool:
    return not line_before(text, offset).strip()


def indentation_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" \t"))]


def width(indentation: str) -> int:
    return column_after(1, indentation) - 1


def text_start(text: str) -> int:
    """The offset after the byte-order mark, if there is one."""
    return len(BYTE_ORDER_MARK) if text.startswith(BYTE_ORDER_MARK) else 0


def column_after(column: int, text: str) -> int:
    """The column reached by writing `text` from `column` on."""
    start = line_start(text, len(text))
    if start:
        column, text = 1, text[start:]
    if "\t" not in text:
        return column + len(text)
    past_stop = (column - 1) % _TAB_WIDTH
    last_stop = column - past_stop
    from_last_stop = " " * past_stop + text
    return last_stop + len(from_last_stop.expandtabs(_TAB_WIDTH))


class Columns:
    """Finds the columns of offsets given in rising order, reading each character only once."""

    def __init__(self, text: str, offset: int) -> None:
        self._text = text
        self._offset = line_start(text, offset) or text_start(text)
        self._column = 1

    def at(self, offset: int) -> int:
        passed, self._offset = self._text[self._offset : offset], offset
        _, newline, line = passed.rpartition("\n")
        if "\t" in line or "\r" in line:
            self._column = column_after(self._column, passed)
        else:
            self._column = (1 if newline else self._column) + len(line)
        return self._column
