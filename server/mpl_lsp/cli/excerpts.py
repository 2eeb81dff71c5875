"""Draws a diagnostic with its source lines."""

import os
import unicodedata

from mpl_core.reporting.diagnostic import Diagnostic
from mpl_core.snapshot.positions import Location
from mpl_core.snapshot.snapshot import Snapshot
from mpl_lsp.cli.terminal import harmless

_COLOURS = {"error": "1;31", "warning": "1;33", "hint": "1;36", "frame": "34", "headline": "1"}
_WIDEST = 160
_TO_ASCII = str.maketrans({"┌": "-", "─": "-", "│": "|", "…": "..."})


class Excerpts:
    def __init__(self, colour: bool = False, unicode: bool = True) -> None:
        self._colour = colour
        self._unicode = unicode

    def _paint(self, style: str, text: str) -> str:
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if self._colour else text

    def draw(self, snapshot: Snapshot, shown_path: str, diagnostic: Diagnostic) -> str:
        severity = diagnostic.severity
        main = Location(snapshot.path, snapshot.source, diagnostic.start, diagnostic.end)
        places = [main, *[related.location for related in diagnostic.related]]
        margin = max(2, *[len(str(place.source.line_of(place.start) + 1)) for place in places])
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
        if diagnostic.advice:
            lines.append(
                f"{self._paint('frame', ' ' * margin + ' =')} {harmless(diagnostic.advice)}"
            )
        text = "\n".join(lines) + "\n"
        return text if self._unicode else text.translate(_TO_ASCII)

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
        before, upto, whole = (
            harmless(("…" * (first > 0) + text[first:stop]).replace("\r", "?").expandtabs(8))
            for stop in (column, end, first + _WIDEST)
        )
        whole += "…" * (len(text) > first + _WIDEST)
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
