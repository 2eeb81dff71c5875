"""Turns edits of one statement into edits of its file."""

from collections.abc import Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.layout.realignment import keeping_layout
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Replacement, moved_by


def in_file(
    snapshot: Snapshot, statement: Statement, edits: Sequence[Replacement]
) -> list[Replacement]:
    """If the edits move the start of a block, its other lines are shifted to match."""
    edits = keeping_layout(statement.text, statement.column, edits)
    return moved_by(snapshot.start_of(statement), edits)
