"""The queue of fixes for one problem: who proposes, in which order, and when to stop.

A message takes the head of the queue, from the cheap proposers. A code action goes on from there
with the templates and the search, so the two cannot disagree.
"""

from collections.abc import Generator, Hashable, Iterable, Iterator, Sequence

from mpl_core.advice.decisions import catalogue as decisions
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Aftermath, Certainty, Fix, QueueHead, is_layout
from mpl_core.advice.engine.judge import Budget, Judge
from mpl_core.advice.engine.ranking import hole_for_rivals, ranked
from mpl_core.advice.habits import misread, names, rewriting
from mpl_core.advice.idioms import catalogue as idioms
from mpl_core.advice.slips import channels, declared_types, indentation, spelling, syntax, terms
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.text.source import smallest_edit, with_line_ends_near
from mpl_core.text.spans import Replacement, replaced

_CHEAP: Proposers = (
    *rewriting.PROPOSERS,
    *misread.PROPOSERS,
    *names.PROPOSERS,
    *indentation.PROPOSERS,
    *syntax.PROPOSERS,
    *decisions.PROPOSERS,
    *idioms.PROPOSERS,
    *spelling.PROPOSERS,
    *declared_types.PROPOSERS,
    *channels.PROPOSERS,
    *terms.PROPOSERS,
)
_MOST_REPAIRS = 3
"""From the message and the search together."""
_ODDS_BEHIND_THE_BEST = 2.5
"""Once a fix has worked, one that is so much less likely is not tried."""


class FixQueue:
    def __init__(self, judge: Judge, finding: Finding) -> None:
        self.finding = finding
        self.head = self._start(judge)

    def _start(self, judge: Judge) -> QueueHead:
        """Ask the cheap proposers in turn, until one of them has explained the problem."""
        self._judge, self._seen = judge, set[Hashable]()
        self._was_cut_short = False
        found: list[Fix] = []
        lesson = None
        for proposals in self._proposals(_CHEAP):
            working: list[Fix] = []
            for fix in proposals:
                if working and _is_outdone(fix, working):
                    break
                if tried := self._tried(fix):
                    working.append(tried)
                if fix.lesson and fix.lesson.rule:
                    lesson = lesson or fix.lesson
            found += working
            if lesson or any(fix.is_sure or _is_taught(fix) for fix in working):
                break
        if lesson:  # its rule is of more use than a fix that would contradict it or half work
            found = [fix for fix in found if fix.lesson and (fix.is_sure or _is_taught(fix))]
        fixes = ranked(_without_partial_ones(found))
        taught = fixes[0].lesson if fixes else None
        return QueueHead(fixes, taught or lesson, is_tried=not self._was_cut_short)

    def go_on(
        self, budget: Budget, given: Sequence[Fix], places: Sequence[Location]
    ) -> Generator[None, None, list[Fix]]:
        """All the fixes, ranked, with those `given` by others. `places` are the message's notes.

        It yields between its steps, so that the caller can pause.
        """
        from mpl_core.advice.templates.catalogue import templates_for  # no message needs them

        self._judge = Judge(self._judge.snapshot, self._judge.findings, budget)
        if not self.head.is_tried:
            self.head = self._start(self._judge)
        found = list(given)
        is_small = self._judge.can_try(self.finding.statement)
        for proposals in self._proposals(templates_for(is_small)):
            found += filter(None, map(self._tried, proposals))
            yield
        is_settled = any(
            _is_beyond_doubt(fix) or _is_near_name(fix) for fix in (*self.head.fixes, *found)
        )
        is_taught = self.head.lesson and self.head.lesson.rule
        if not is_settled and not is_taught:
            found += yield from self._searched(places)
        return self._with_a_hole(ranked(found, self.head.fixes))

    def _with_a_hole(self, fixes: list[Fix]) -> list[Fix]:
        """Where several values would do equally well, only the user knows which was meant."""
        hole = None if self.head.fixes else hole_for_rivals(self._judge.snapshot.source.text, fixes)
        tried = self._tried(hole) if hole else None
        return [tried, *fixes] if tried and tried.aftermath is Aftermath.HOLES else fixes

    def _searched(self, places: Sequence[Location]) -> Generator[None, None, list[Fix]]:
        from mpl_core.advice.search.search import slips  # most requests end before this

        found: list[Fix] = []
        for fix in slips(ProblemCase(self._judge, self.finding), places, self._judge.budget):
            yield
            if fix is None:
                continue
            complete = [each for each in found if not self._leaves_errors(each)]
            if _is_outdone(fix, complete) or len(complete) > _MOST_REPAIRS:
                break
            if tried := self._tried(fix):
                found.append(tried)
        found = _without_partial_ones(found, beside=self.head.fixes)
        most_cured = max((fix.errors_cured for fix in found), default=0)
        best = sorted(
            (fix for fix in found if fix.errors_cured == most_cured), key=lambda f: f.odds
        )
        return best[: max(_MOST_REPAIRS - len(self.head.fixes), 1)]

    def _leaves_errors(self, fix: Fix) -> bool:
        errors = sum(problem.is_error for _, problem in self._judge.findings)
        return fix.uncovers_errors or fix.errors_cured < errors

    def _proposals(self, proposers: Proposers) -> Iterator[Iterable[Fix]]:
        case = ProblemCase(self._judge, self.finding)
        for sort, proposer in proposers:
            if isinstance(case.problem, sort):
                yield proposer(case, case.problem)

    def _tried(self, fix: Fix) -> Fix | None:
        """None also for a fix that gives the same text as an earlier one."""
        if not fix.edits and not fix.new_file:
            return None
        text = self._judge.snapshot.source.text
        fix = fix._replace(edits=with_line_ends_near(text, fix.edits), cures=[self.finding])
        result = fix.new_file, edit_of(text, fix.edits)
        is_only_layout = is_layout(text, fix.edits)
        if result in self._seen or (is_only_layout and _LAYOUT in self._seen):
            return None
        if not self._judge.can_try(self.finding.statement):
            self._was_cut_short = True
            return fix if _needs_no_trial(fix) else None
        tried = self._judge.tried(fix)
        if not tried and self._judge.budget.left <= 0:  # it may have failed only for that
            self._was_cut_short = True
        if tried or not fix.least_cured:  # a proposer that asks less of the edit may yet succeed
            self._seen.add(result)
        if tried and is_only_layout and not tried.uncovers_errors:
            self._seen.add(_LAYOUT)
        return tried


_LAYOUT = "layout"
"""Stands for every fix that only moves code: once one works, the others give the same program."""


def _needs_no_trial(fix: Fix) -> bool:
    """Past the bound on trials, advice must not run out. A near name is put as a question."""
    return _is_beyond_doubt(fix) or (_is_near_name(fix) and fix.lesson is None)


def _is_near_name(fix: Fix) -> bool:
    return bool(fix.name) and fix.is_sure


def _is_taught(fix: Fix) -> bool:
    return fix.lesson is not None and not fix.uncovers_errors


def _is_beyond_doubt(fix: Fix) -> bool:
    return fix.certainty is Certainty.CERTAIN


def _is_outdone(proposal: Fix, working: Sequence[Fix]) -> bool:
    """Whether a fix that has worked leaves no reason to try the proposal, or any after it."""
    return any(
        _is_beyond_doubt(fix) or proposal.odds > fix.odds + _ODDS_BEHIND_THE_BEST
        for fix in working
        if not fix.uncovers_errors
    )


def _without_partial_ones(fixes: list[Fix], beside: Sequence[Fix] = ()) -> list[Fix]:
    """A fix that uncovers errors is of interest only if none that is as sure does without."""
    clean = [fix for fix in (*fixes, *beside) if not fix.uncovers_errors]
    if any(fix.is_sure for fix in clean):
        return [fix for fix in fixes if not fix.uncovers_errors]
    has_better = clean or any(fix.is_sure for fix in (*fixes, *beside))
    return [fix for fix in fixes if fix.is_sure or not (fix.uncovers_errors and has_better)]


def edit_of(text: str, edits: Sequence[Replacement]) -> Replacement:
    """The same for all edits that give the same text."""
    return smallest_edit(text, replaced(text, edits))
