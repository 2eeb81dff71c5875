"""The line ends at the end of a file, which are the editor's choice and no part of the style."""

from typing import NamedTuple

from mpl_core.text.source import LINE_END, line_end_near, smallest_edit
from mpl_core.text.spans import Replacement, replaced


class Ending(NamedTuple):
    inserts_newline: bool = False
    trims_newlines: bool = False
    """Those after the first."""


AS_IT_IS = Ending()


def with_ending(text: str, edits: list[Replacement], ending: Ending) -> list[Replacement]:
    """The formatter's edits, with those after the last word changed to give this ending."""
    cut = len(text.rstrip())
    before = [edit for edit in edits if edit.start < cut]
    after = edits[len(before) :]
    tail = replaced(text, after)[cut:]
    first_end = LINE_END.search(tail)
    if first_end and ending.trims_newlines:
        tail = tail[: first_end.end()]
    elif not first_end and ending.inserts_newline and cut > 0:
        tail += line_end_near(text, 0)
    else:
        return edits
    return before if tail == text[cut:] else [*before, smallest_edit(text[cut:], tail, cut)]
