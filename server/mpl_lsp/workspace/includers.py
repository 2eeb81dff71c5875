"""Which files include which, read from their tokens alone."""

import os
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from mpl_core.program.includes.spelling import WrittenInclude, includes_in
from mpl_core.text.files import Unreadable
from mpl_lsp.session import Session, file_of
from mpl_lsp.workspace.identity import beside
from mpl_lsp.workspace.listing import Rest


class _Reading(NamedTuple):
    stamp: Hashable
    content: int | None
    """A hash of the text, or None if there is none to read."""
    includes: list[WrittenInclude]


class Includers:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._readings: dict[str, _Reading] = {}
        self.by_library: dict[str, dict[str, str]] = {}
        """For each included path, even a missing one: its includers' names, and their paths."""

    def content(self, path: str) -> int | None:
        """Differs when the text does, in a buffer or on disk."""
        return self._read(path).content

    async def update(self, first: Iterable[str], rest: Rest) -> None:
        """Read these files, and what they include."""
        by_library: dict[str, dict[str, str]] = {}
        names, seen = list(first), {}
        for name in names:
            place = file_of(name), file_of(os.path.dirname(name))
            if place in seen or not os.path.isabs(name):
                continue
            seen[place] = path = place[0]
            await rest()
            for include in self._read(path).includes:
                names.append(target := beside(name, include.file))
                by_library.setdefault(file_of(target), {})[name] = path
        self.by_library = by_library
        self._readings = {p: self._readings[p] for p in seen.values() if p in self._readings}

    def of(self, libraries: Iterable[str]) -> dict[str, str]:
        """The names and paths of the files that include one of these, the direct ones first."""
        found: dict[str, str] = {}
        paths = list(libraries)
        for library in paths:
            for name, path in self.by_library.get(library, {}).items():
                if name not in found:
                    found[name] = path
                    paths.append(path)
        return found

    def _read(self, path: str) -> _Reading:
        document = self._session.document_at(path)
        stamp = document.source if document else self._session.files.stamp(path)
        reading = self._readings.get(path)
        if reading is None or reading.stamp != stamp:
            try:
                text = self._session.text_at(path)
                reading = _Reading(stamp, hash(text), includes_in(text))
            except Unreadable:
                reading = _Reading(stamp, None, [])
            self._readings[path] = reading
        return reading
