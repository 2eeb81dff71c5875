"""A problem in words, at its place in the file."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from mpl_core.codes import Code, Severity
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding

if TYPE_CHECKING:
    from mpl_core.advice.engine.fix import Fix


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
    """The data behind it. Behind a syntax error, that is of the mended text."""
    fixes: "Sequence[Fix]" = ()
    """Those that the message was worded from, the best first."""
    is_unfinished: bool = False
    """Whether the code is right so far, and only more of it is needed."""

    @property
    def message(self) -> str:
        return "\n".join(part for part in (self.headline, self.detail, self.advice) if part)
