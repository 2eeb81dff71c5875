"""A problem in words, at its place in the file."""

from typing import NamedTuple

from mpl_core.codes import Code, Severity
from mpl_core.snapshot.positions import Location
from mpl_core.snapshot.snapshot import Finding


class Related(NamedTuple):
    location: Location
    message: str


class Diagnostic(NamedTuple):
    code: Code
    severity: Severity
    start: int
    end: int
    headline: str
    detail: str
    """Why, in a sentence that can stand under the squiggle. May be empty, like `advice`."""
    advice: str
    """What to try."""
    related: list[Related]
    finding: Finding
    """The data behind it, for fixes."""

    @property
    def message(self) -> str:
        return "\n".join(part for part in (self.headline, self.detail, self.advice) if part)
