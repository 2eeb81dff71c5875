"""Moves the lines of a text, one at a time, and keeps the list of changes."""

from itertools import islice
from typing import NamedTuple

from mpl_core.features.indentation.frames import open_frames
from mpl_core.features.indentation.placing import Placer
from mpl_core.features.indentation.reading import statements_before
from mpl_core.syntax.layout.columns import indentation_of, width
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.source import Source

TAB = 8
_MOST_LINES_AHEAD = 200


class Style(NamedTuple):
    step: int = 4
    uses_tabs: bool = False

    def indentation(self, column: int) -> str:
        tabs, spaces = divmod(column, TAB) if self.uses_tabs else (0, column)
        return "\t" * tabs + " " * spaces


class Reindent(NamedTuple):
    line: int
    old: str
    new: str


def placer_for(source: Source, line: int, style: Style) -> Placer | None:
    """None inside a comment or a string."""
    pieces = statements_before(source.text, source.line_starts[line])
    if pieces is None:
        return None
    frames = open_frames(source.text, pieces[-1] if pieces else None, style.step)
    return Placer(source.text, frames, style.step, is_at_end=ends_statement(source, line))


def ends_statement(source: Source, line: int) -> bool:
    """Whether the next code below the line, if there is any, starts a statement at the margin."""
    for number in islice(range(line + 1, len(source.line_starts)), _MOST_LINES_AHEAD):
        text = source.line_text(number)
        code = text.partition("--")[0].strip(' \t)]"')
        if code:
            return not indentation_of(text) and code.split()[0] != "where"
    return True


def empty_lines_above(source: Source, line: int) -> int:
    """Counts no further than 2."""
    count = 0
    while count < min(line, 2) and not source.line_text(line - count - 1).strip():
        count += 1
    return count


class Reindenter:
    """The text, with the lines moved so far."""

    def __init__(self, source: Source, style: Style) -> None:
        self._original = self._source = source
        self._style = style
        self._moved: set[int] = set()

    def changes(self) -> list[Reindent]:
        changes = []
        for line in sorted(self._moved):
            old, new = self._original.line_text(line), self._source.line_text(line)
            changes.append(Reindent(line, indentation_of(old), indentation_of(new)))
        return changes

    def settle(self, line: int, *, was_split: bool = False, untyped: int = 0) -> bool:
        """Says whether the line moved. Its last `untyped` characters are past the cursor."""
        text = self._source.line_text(line)
        tokens = list(tokens_in(text[: len(text) - untyped]))
        if not tokens or tokens[0].start != len(indentation_of(text)):
            return False
        placer, old = placer_for(self._source, line, self._style), self._column(line)
        new = placer.written_line(tokens, old, was_split=was_split) if placer else old
        self._move(line, new)
        # The comments straight above are about this line.
        while new != old and line and self._is_comment(line - 1) and self._column(line - 1) == old:
            line -= 1
            self._move(line, new)
        return new != old

    def start(self, line: int) -> None:
        placer = placer_for(self._source, line, self._style)
        if placer is None:
            return
        gap = empty_lines_above(self._source, line)
        column = placer.new_line(gap)
        if gap:
            # The editor has copied the empty line's indentation, and with it any Backspace.
            column = min(column, self._column(line))
            self._move(line - 1, 0)
        elif self._is_comment(line - 1):
            column = min(column, self._column(line - 1))
        self._move(line, column)

    def _is_comment(self, line: int) -> bool:
        return self._source.line_text(line).lstrip().startswith("--")

    def _column(self, line: int) -> int:
        return width(indentation_of(self._source.line_text(line)))

    def _move(self, line: int, column: int) -> None:
        if column != self._column(line):
            start = self._source.line_starts[line]
            end = start + len(indentation_of(self._source.line_text(line)))
            self._source = self._source.replaced(start, end, self._style.indentation(column))
            self._moved.add(line)
