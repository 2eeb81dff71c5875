"""A possible repair, not yet tried."""

from typing import NamedTuple

from mpl_core.program.analysis.statement import Statement
from mpl_core.text.spans import Replacement


class Word(NamedTuple):
    """A written token. Its offsets count from the file's start."""

    kind: str
    text: str
    start: int
    end: int
    line: int
    number: int
    """Its place among the words that the search has read."""
    statement: Statement


class Guess(NamedTuple):
    odds: float
    """How unlikely it is, as a logarithm of the odds against it: 0 is likeliest, and they add."""
    title: str
    edits: list[Replacement]
    """In order, in offsets from the file's start."""
