"""A problem in words, at its place in the file."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.codes import Code, Severity
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.text.spans import Replacement


class Related(NamedTuple):
    location: Location
    message: str


class Remedy(NamedTuple):
    title: str
    edits: list[Replacement]
    """In order, in offsets from the file's start."""
    is_certain: bool
    """Whether nothing else can have been meant."""
    removes: Sequence[Finding] = ()
    """The problems that go when it is applied."""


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
    remedies: Sequence[Remedy] = ()
    """The edits that `advice` recommends."""
    may_be_slip: bool = True
    """False if the code is as its author meant it, so that no small edit would be a repair."""

    @property
    def message(self) -> str:
        return "\n".join(part for part in (self.headline, self.detail, self.advice) if part)
