"""Document links: from each `include` to its file."""

from typing import NamedTuple

from mpl_core.program.includes.problems import MissingInclude
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Span


class FileLink(NamedTuple):
    span: Span
    """The path inside its quotes, or else the module's name."""
    path: str


def links(snapshot: Snapshot) -> list[FileLink]:
    """A link for each include whose file can be read, even if it closes a cycle."""
    found = []
    for line in snapshot.includes:
        if line.path and not isinstance(line.failure, MissingInclude):
            path = line.node.path
            at = Span(path.start + 1, path.end - 1) if path else line.node.module
            found.append(FileLink(snapshot.span(line.statement, at), line.path))
    return found
