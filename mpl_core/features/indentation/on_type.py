"""The changes of indentation that follow Enter or a space."""

import re

from mpl_core.features.indentation.reindenting import Reindent, Reindenter, Style
from mpl_core.syntax.layout.columns import indentation_of
from mpl_core.text.source import Source

_LONE_WORDS = ("defn", "where", "then", "else", "in")
_CLOSED_FOR_THE_TYPIST = re.compile(r"""[ \t)\]}"]*""")


def after_space(source: Source, offset: int, style: Style) -> list[Reindent]:
    """Moves the line being written, once its words show that it belongs elsewhere."""
    line, column = source.position(offset)
    lines = Reindenter(source, style)
    text = source.line_text(line)
    if text[:column].strip() and _CLOSED_FOR_THE_TYPIST.fullmatch(text, column):
        # Enter moves a lone `where`, but a quick typist's next key cancels that answer.
        if line and source.line_text(line - 1).strip() in _LONE_WORDS and lines.settle(line - 1):
            lines.start(line)
        lines.settle(line, untyped=len(text) - column)
    return lines.changes()


def after_enter(source: Source, offset: int, style: Style) -> list[Reindent]:
    """Settles the line just left, and places the new one, which `offset` is on."""
    line = source.line_of(offset)
    if line == 0:
        return []
    lines = Reindenter(source, style)
    left = source.line_text(line - 1).strip()
    carried = source.line_text(line).strip()
    if carried and not left:  # a whole line was pushed down
        return []
    if not _CLOSED_FOR_THE_TYPIST.fullmatch(carried):
        lines.settle(line, was_split=True)
        return lines.changes()
    lines.settle(line - 1)
    lines.start(line)
    is_between_brackets = left.endswith(("(", "[")) and line + 1 < len(source.line_starts)
    if is_between_brackets and source.line_text(line + 1).lstrip().startswith((")", "]")):
        lines.settle(line + 1)
    return lines.changes()


def looks_like_enter(source: Source, offset: int) -> bool:
    """Whether the cursor follows just the indentation that an editor copies from the line above."""
    line, column = source.position(offset)
    before = source.line_text(line)[:column]
    above = (source.line_text(number) for number in reversed(range(line)))
    return bool(before) and before == indentation_of(next(filter(None, above), ""))
