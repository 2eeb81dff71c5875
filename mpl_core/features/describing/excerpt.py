"""A piece of source, short enough to stand for its construct on one line."""

import re

_LINE_END = re.compile(r"[\r\n]")


def excerpt(text: str, start: int, end: int, width: int) -> str:
    """The range's first line in at most `width` characters, with `...` if there is more."""
    stop = min(end, start + 4 * width)
    line, *others = _LINE_END.split(text[start:stop], maxsplit=1)
    line = " ".join(line.split())
    if not others and stop == end and len(line) <= width:
        return line
    return f"{line[: width - 4].rstrip()} ..."
