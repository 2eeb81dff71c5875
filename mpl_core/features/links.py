"""Document links: from each `include` to its file."""

from typing import NamedTuple

from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Span


class Link(NamedTuple):
    span: Span
    """The path inside its quotes, or else the module's name."""
    path: str


def links(snapshot: Snapshot) -> list[Link]:
    """A file that cannot be read gets none; one that closes a cycle does."""
    found = []
    for edge in snapshot.module.imports.edges:
        if edge.path and not (edge.failure and edge.failure.code == "include-missing"):
            path = edge.node.path
            at = Span(path.start + 1, path.end - 1) if path else edge.node.module
            found.append(Link(snapshot.span(edge.statement, at), edge.path))
    return found
