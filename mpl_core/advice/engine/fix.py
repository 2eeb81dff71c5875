"""A fix: an edit with a title, and how sure it is."""

from collections.abc import Sequence
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Symbol
from mpl_core.program.snapshot.snapshot import Finding, Place
from mpl_core.text.spans import Located, Replacement

Noted = Located | Place | Finding | Symbol | None
"""A range of the problem's own statement, a place anywhere, or a symbol, for its definition."""


class Certainty(IntEnum):
    """The surest comes first."""

    CERTAIN = auto()
    """The problem alone shows that this was meant, as `True` for `true`."""
    LIKELY = auto()
    """It was meant if it works, and nothing else does as well."""
    GUESS = auto()
    """It works, but so would other programs."""


class Lesson(NamedTuple):
    """What the mistake is, if a fix has read it rightly. It replaces the problem's own words."""

    at: Located | Place
    headline: str
    rule: str = ""
    """What to do, in general words. A lesson with a rule is told even if its edit fails."""
    detail: str = ""
    notes: Sequence[tuple[Noted, str]] = ()
    code: Code | None = None
    """Set if the problem's own code would name another mistake."""
    is_unfinished: bool = False
    """Whether the code is right so far, and only more of it is needed."""


class NewFile(NamedTuple):
    path: str
    text: str


class Fix(NamedTuple):
    title: str
    edits: Sequence[Replacement]
    """In order, in offsets from the file's start. A lesson may come with none."""
    certainty: Certainty = Certainty.LIKELY
    odds: float = 0
    """Against it, as a logarithm: 0 is likeliest, and they add."""
    advice: str = ""
    """The sentence by which a message recommends it, if it does."""
    name: str = ""
    """The name that it writes, for a message to ask "Did you mean"."""
    lesson: Lesson | None = None
    least_cured: int = 0
    """How many errors must go for it to be believed. With 2, it explains no error on its own."""
    new_file: NewFile | None = None
    is_template: bool = False
    """Whether each `_` that it writes is a hole for the user to fill in next."""
    cures: Sequence[Finding] = ()
    """The problems that must go. After the trial, all those that went."""
    aftermath: "Aftermath | None" = None
    """None until it has been tried."""

    @property
    def is_sure(self) -> bool:
        return self.certainty is not Certainty.GUESS

    @property
    def label(self) -> str:
        """The title as a user sees it. A fix that leaves or fills a hole is plainly a choice."""
        fills_a_hole = any(problem.code is Code.HOLE for _, problem in self.cures)
        is_plain = self.is_sure or self.aftermath is Aftermath.HOLES or fills_a_hole
        return self.title if is_plain else f"{self.title} (a guess)"

    @property
    def errors_cured(self) -> int:
        return sum(finding.problem.is_error for finding in self.cures)

    @property
    def uncovers_errors(self) -> bool:
        return self.aftermath is Aftermath.UNCOVERS_ERRORS


class Aftermath(Enum):
    """What a fix that has worked brings in the place of its error."""

    NOTHING = auto()
    HOLES = auto()
    UNCOVERS_ERRORS = auto()
    """Errors in code that its own error had hidden."""


class QueueHead(NamedTuple):
    """What the cheap proposers have found, which is all that a message is worded from."""

    fixes: Sequence[Fix] = ()
    """The best first."""
    lesson: Lesson | None = None
    is_tried: bool = False
    """False if the bound on trials was reached."""

    def cured_with(self, finding: Finding) -> list[Finding]:
        """The other problems that all of the fixes cure. A warning cannot stand for an error."""
        return [
            other
            for other in (self.fixes[0].cures if self.fixes else ())
            if other != finding and (finding.problem.is_error or not other.problem.is_error)
            if all(other in fix.cures for fix in self.fixes)
        ]


NO_FIXES = QueueHead()


def is_layout(text: str, edits: Sequence[Replacement]) -> bool:
    """Whether the edits change only white space."""
    return bool(edits) and all(text[start:end].split() == new.split() for start, end, new in edits)
