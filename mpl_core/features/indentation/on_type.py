"""The changes of indentation that follow Enter or a space."""

import re
from typing import NamedTuple

from mpl_core.features.indentation.frames import open_frames
from mpl_core.features.indentation.placing import Placer
from mpl_core.features.indentation.reading import statements_before
from mpl_core.syntax.layout.columns import indentation_of, width
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.text.source import Source

TAB = 8
_LONE_WORDS = ("defn", "where", "then", "else", "in")
_CLOSED_FOR_THE_TYPIST = re.compile(r"""[ \t)\]}"]*""")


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


def after_space(source: Source, offset: int, style: Style) -> list[Reindent]:
    """Moves the line being written, once its words show that it belongs elsewhere."""
    line, column = source.position(offset)
    lines = _Reindenter(source, style)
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
    lines = _Reindenter(source, style)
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


class _Reindenter:
    """The text, with the lines moved so far."""

    def __init__(self, source: Source, style: Style) -> None:
        self._original = self._source = source
        self._style = style
        self._moved: set[int] = set()

    def changes(self) -> list[Reindent]:
        sources = self._original, self._source
        return [
            Reindent(line, *[indentation_of(source.line_text(line)) for source in sources])
            for line in sorted(self._moved)
        ]

    def settle(self, line: int, *, was_split: bool = False, untyped: int = 0) -> bool:
        """Says whether the line moved. Its last `untyped` characters are past the cursor."""
        text = self._source.line_text(line)
        tokens = list(tokens_in(text[: len(text) - untyped]))
        if not tokens or tokens[0].start != len(indentation_of(text)):
            return False
        placer, old = self._placer(line), self._column(line)
        new = placer.written_line(tokens, old, was_split=was_split) if placer else old
        self._move(line, new)
        # The comments straight above are about this line.
        while new != old and line and self._is_comment(line - 1) and self._column(line - 1) == old:
            line -= 1
            self._move(line, new)
        return new != old

    def start(self, line: int) -> None:
        placer = self._placer(line)
        if placer is None:
            return
        is_after_a_gap = not self._source.line_text(line - 1).strip()
        column = placer.new_line(after_a_gap=is_after_a_gap)
        if is_after_a_gap:
            # The editor has copied the empty line's indentation, and with it any Backspace.
            column = min(column, self._column(line))
            self._move(line - 1, 0)
        elif self._is_comment(line - 1):
            column = min(column, self._column(line - 1))
        self._move(line, column)

    def _placer(self, line: int) -> Placer | None:
        text, step = self._source.text, self._style.step
        pieces = statements_before(text, self._source.line_starts[line])
        if pieces is None:
            return None
        return Placer(text, open_frames(text, pieces[-1] if pieces else None, step), step)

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
