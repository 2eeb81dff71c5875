"""One analysed document as a request sees it, with the conversions that every handler needs."""

from dataclasses import dataclass

from lsprotocol import types

from mpl_core.program.includes.problems import MissingInclude
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import IncludeLine, Snapshot
from mpl_core.text.spans import Located
from mpl_lsp.session import Session


@dataclass
class View:
    session: Session
    snapshot: Snapshot

    @property
    def fingerprint(self) -> int:
        """Equal as long as the file, all that it includes, and what is hidden are the same.

        The snapshot's `revision` would not do: it changes each time that a file with two names is
        checked under the other.
        """
        files = tuple(
            (file.path, file.source.text, file.encoding, *map(_outcome, file.includes))
            for file in (self.snapshot, *self.snapshot.reachable)
        )
        return hash((files, self.session.settings.shows_unsupported))

    def offset(self, position: types.Position) -> int:
        return self.session.positions.offset(self.snapshot.source, position)

    def position(self, offset: int) -> types.Position:
        return self.session.positions.position(self.snapshot.source, offset)

    def range(self, span: Located) -> types.Range:
        """For offsets from the start of this document."""
        return self.session.positions.range(self.snapshot.source, span.start, span.end)

    def location(self, location: Location) -> types.Location:
        path, source, start, end = location
        return types.Location(
            self.session.uri_of(path), self.session.positions.range(source, start, end)
        )


def _outcome(include: IncludeLine) -> tuple[str, str]:
    failure = include.failure
    return include.path, failure.why if isinstance(failure, MissingInclude) else ""
