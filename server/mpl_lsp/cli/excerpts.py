"""Draws a diagnostic with its source lines."""

import os
import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement, replaced
from mpl_lsp.cli.terminal import harmless

if TYPE_CHECKING:
    from mpl_core.advice.engine.fix import Fix

_COLOURS = {
    "error": "1;31",
    "warning": "1;33",
    "hint": "1;36",
    "frame": "34",
    "headline": "1",
    "new": "32",
}
_WIDEST = 160
_MOST_SUGGESTED_LINES = 8
_TO_ASCII = str.maketrans({"┌": "-", "─": "-", "│": "|", "…": "..."})


class Excerpts:
    def __init__(self, colour: bool = False, unicode: bool = True) -> None:
        self._colour = colour
        self._unicode = unicode

    def _paint(self, style: str, text: str) -> str:
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if self._colour else text

    def draw(
        self,
        snapshot: Snapshot,
        shown_path: str,
        diagnostic: Diagnostic,
        suggestion: "Fix | None" = None,
    ) -> str:
        severity = diagnostic.severity
        main = Location(snapshot.path, snapshot.source, diagnostic.start, diagnostic.end)
        places = [main, *[related.location for related in diagnostic.related]]
        changed = _changed_lines(snapshot.source, suggestion.edits) if suggestion else {}
        numbers = [*changed, *[place.source.line_of(place.start) for place in places]]
        margin = max(2, len(str(max(numbers) + 1)))
        title = self._paint(severity, f"{severity}[{diagnostic.code}]")
        lines = [title + self._paint("headline", f": {harmless(diagnostic.headline)}")]
        lines.append(self._heading(margin, shown_path, main))
        lines += self._excerpt(margin, main, "^", severity, diagnostic.detail)
        for location, message in sorted(
            diagnostic.related, key=lambda r: r.location.path != main.path
        ):
            if location.path != main.path:
                lines.append(self._heading(margin, _relative(location.path), location))
            if location.path == main.path or diagnostic.code != "include-error":
                lines += self._excerpt(margin, location, "-", "frame", message)
            else:  # an included file may be anything, so none of it is shown
                lines[-1] += f" {message}"
        if diagnostic.advice and not _is_repeated(diagnostic, suggestion):
            first, *code = map(harmless, diagnostic.advice.split("\n"))
            lines.append(f"{self._paint('frame', ' ' * margin + ' =')} {first}")
            lines += [(" " * margin + line).rstrip() for line in code]
        if suggestion:
            title = harmless(suggestion.title)
            lines.append(f"{self._paint('frame', ' ' * margin + ' =')} Suggested fix: {title}")
            shown = list(changed.items())[:_MOST_SUGGESTED_LINES]
            lines += [self._suggested(margin, *line) for line in shown]
            if len(shown) < len(changed):
                lines.append(f"{' ' * margin}   … and more lines")
        text = "\n".join(lines) + "\n"
        return text if self._unicode else text.translate(_TO_ASCII)

    def _suggested(self, margin: int, line: int, text: str) -> str:
        shown = harmless(text[:_WIDEST].expandtabs(8)) + ("…" if len(text) > _WIDEST else "")
        if not self._unicode:
            shown = shown.translate(_TO_ASCII).encode("ascii", "replace").decode()
        return f"{self._paint('new', f'{line + 1:>{margin}} +')} {shown}".rstrip()

    def _heading(self, margin: int, path: str, location: Location) -> str:
        line, column = location.source.position(location.start)
        return (
            f"{self._paint('frame', ' ' * margin + ' ┌─')} {harmless(path)}:{line + 1}:{column + 1}"
        )

    def _excerpt(
        self, margin: int, location: Location, mark: str, style: str, label: str
    ) -> list[str]:
        line, column = location.source.position(location.start)
        text = location.source.line_text(line)
        end = column + min(location.end - location.start, _WIDEST // 2)
        first = max(column - _WIDEST // 2, 0) if len(text) > _WIDEST else 0
        lead = "…" if first > 0 else ""
        before, upto, whole = (
            harmless((lead + text[first:stop]).replace("\r", "?").expandtabs(8))
            for stop in (column, end, first + _WIDEST)
        )
        if len(text) > first + _WIDEST:
            whole += "…"
        if not self._unicode:
            before, upto, whole = (
                part.translate(_TO_ASCII).encode("ascii", "replace").decode()
                for part in (before, upto, whole)
            )
        marks = mark * max(_width(upto) - _width(before), 1)
        under = self._paint(style, f"{marks} {harmless(label)}".rstrip())
        return [
            f"{self._paint('frame', f'{line + 1:>{margin}} │')} {whole}".rstrip(),
            f"{self._paint('frame', ' ' * margin + ' │')} {' ' * _width(before)}{under}",
        ]


def _is_repeated(diagnostic: Diagnostic, suggestion: "Fix | None") -> bool:
    """Whether the suggested lines show all that the advice says."""
    return suggestion is not None and diagnostic.advice == suggestion.advice


def _changed_lines(old: Source, edits: Sequence[Replacement]) -> dict[int, str]:
    """The lines that the edits write, by their new numbers, up to one more than is shown."""
    new, shift = Source(replaced(old.text, edits)), 0
    lines: dict[int, str] = {}
    for start, end, text in edits:
        kept = {old.line_text(old.line_of(offset)) for offset in (start, end)}
        first, last = new.line_of(start + shift), new.line_of(start + shift + len(text))
        for line in range(first, last + 1):
            is_changed = line not in (first, last) or new.line_text(line) not in kept | {""}
            if is_changed and len(lines) <= _MOST_SUGGESTED_LINES:
                lines[line] = new.line_text(line)
        shift += len(text) - (end - start)
    return lines


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(bool(unicodedata.combining(c)) for c in text)


def _relative(path: str) -> str:
    try:
        return os.path.relpath(path) if os.path.isabs(path) else path
    except ValueError:  # on another drive
        return path
