"""One problem, as a proposer of fixes sees it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from types import UnionType

from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.engine.judge import Judge
from mpl_core.advice.engine.site import CodeSite
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.phrasing import LONGEST_QUOTE, quoted
from mpl_core.text.spans import Located, Replacement, respelled


class ProblemCase(CodeSite):
    def __init__(self, judge: Judge, finding: Finding) -> None:
        super().__init__(judge.snapshot, finding.statement, finding.problem.start)
        self.finding, self.problem = finding, finding.problem
        self.all_findings = judge.findings
        """Those of the whole file."""
        self._judge = judge

    def preview(self, snapshot: Snapshot, edits: Sequence[Replacement]) -> Snapshot | None:
        """For a fix that is built in steps: the text after one. None if that cannot be afforded."""
        if not self._judge.can_try(self.statement):
            return None
        return self._judge.preview(snapshot, edits)

    def advise(
        self, advice: str, edits: Sequence[Replacement], certainty: Certainty = Certainty.LIKELY
    ) -> Fix:
        """A fix of this statement that the message recommends, by a sentence that is its title."""
        return self.fix(advice.removesuffix("."), edits, certainty)._replace(advice=advice)

    def teach(
        self,
        lesson: Lesson,
        advice: str,
        edits: Sequence[Replacement],
        certainty: Certainty = Certainty.LIKELY,
    ) -> Fix:
        """Like `advise`, for a fix that shows the mistake to be another than the problem says."""
        return self.advise(advice, edits, certainty)._replace(lesson=lesson)

    def respellings(
        self,
        places: Sequence[Located],
        names: Iterable[str],
        certainty: Certainty = Certainty.LIKELY,
        lesson: Lesson | None = None,
    ) -> Iterator[Fix]:
        """A fix for each name, which writes it at all the places."""
        where = f" in {len(places)} places" if len(places) > 1 else ""
        for name in names:
            if len(name) <= LONGEST_QUOTE:
                title = f"Change {self.quote(places[0])} to {quoted(name)}{where}"
                fix = self.fix(title, respelled(places, name), certainty)
                yield fix._replace(name=name, lesson=lesson)


def told(lesson: Lesson) -> Fix:
    """A lesson for a mistake that no edit of ours would mend."""
    return Fix("", (), lesson=lesson)


_ODDS_OF_A_CHOICE = 4.0
"""It comes after the guesses that would undo a plausible slip."""


def as_choice(fix: Fix) -> Fix:
    """One of several ways to go on, which makes no claim about what was meant."""
    return fix._replace(certainty=Certainty.GUESS, odds=_ODDS_OF_A_CHOICE)


Proposer = Callable[..., Iterable[Fix]]
"""Takes a case and its problem. It gives fixes, the likeliest first, and tries none of them."""
Proposers = Sequence[tuple[type | UnionType, Proposer]]
"""Each with the class of the problems that it knows."""
