"""The one rule for whether a fix has worked.

Its own error must go, and whatever is new must be a hole, or lie in code that the error had hidden.
Other mistakes nearby do not count against it.
"""

from collections.abc import Sequence

from mpl_core.advice.causes.problems import Cause, effects_of
from mpl_core.advice.engine.fix import Aftermath, Certainty, Fix, is_layout
from mpl_core.advice.engine.hiding import was_hidden
from mpl_core.advice.engine.trial import Checked, Trial, checked_with
from mpl_core.advice.habits.vocabulary import RESPELT, is_usual_elsewhere
from mpl_core.codes import Code, Severity
from mpl_core.inference.names.problems import UnknownName
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.source import with_line_ends_near
from mpl_core.text.spans import Replacement, replaced

_COST_OF_A_TRIAL = 100
"""Beyond the text that it analyses."""
_USERS_CHECKED = 1_500
"""How much of the code that uses the problem's own statement one trial checks again."""
_PER_NEW_REMARK = 1.0
"""Odds for each new hint or caveat: `f(x, x)` is less likely if it leaves `y` unused."""
_MOST_REMARKS_COUNTED = 2
_LONGEST_ODDS_AMONG_ERRORS = 4.0
"""Other errors in a statement can hide what is wrong with a far-fetched fix."""
_LONGEST_ODDS_OF_A_PARTIAL_MOVE = 1.5
"""Almost any line parses at some column, as the rest of the line before."""
_LONGEST_ODDS_OF_A_PARTIAL_GUESS = 3.0
"""A guess that bends a signature to one command only moves the error to the next."""
_REMARKS = (Code.UNSUPPORTED, Code.SERVICE)
"""Any error hides these warnings, so they are no evidence against a fix."""


class Budget:
    """A bound on trials. It counts characters, so that a slow machine gives the same answers."""

    def __init__(self, characters: int) -> None:
        self.left = characters


class Judge:
    def __init__(self, snapshot: Snapshot, findings: Sequence[Finding], budget: Budget) -> None:
        """`findings` are all those of the file."""
        self.snapshot, self.findings, self.budget = snapshot, findings, budget
        self._first_step: Checked | None = None
        """The latest preview of edits to the file as it is. A trial of that text often follows."""

    def can_try(self, statement: Statement) -> bool:
        """A change of a member's type solves its whole `defn` again, so all of that counts."""
        if statement is WHOLE_FILE:
            return False
        start, end = self.snapshot.extent_of(statement)
        return end - start <= self.budget.left

    def preview(self, snapshot: Snapshot, edits: Sequence[Replacement]) -> Snapshot:
        """A first step is checked as far as its trial would be, a later one only where edited."""
        is_first_step = snapshot is self.snapshot
        effort = Effort(_USERS_CHECKED if is_first_step else 0)
        after = snapshot.edited(edits, effort)
        self.budget.left -= effort.spent + _COST_OF_A_TRIAL
        if is_first_step:
            self._first_step = Checked(after, effort)
        return after

    def tried(self, fix: Fix) -> Fix | None:
        """The fix with all that it cures, and no surer than its trial shows. None if it fails."""
        fix = fix._replace(edits=with_line_ends_near(self.snapshot.source.text, fix.edits))
        trial = self._trial(fix)
        errors = [finding for finding in fix.cures if finding.problem.code is not Code.HOLE]
        if not trial.removes(errors) or not (trial.is_complete or self._stays_at_home(fix)):
            return None
        cures = list(dict.fromkeys([*fix.cures, *trial.removed]))
        remarks, aftermath = 0, Aftermath.NOTHING
        for new in trial.added:
            if new.problem.code is Code.HOLE:
                aftermath = Aftermath.HOLES if aftermath is Aftermath.NOTHING else aftermath
            elif _is_remark(new.problem, fix) or _is_the_same_habit(new.problem, fix):
                remarks += 1
            elif not was_hidden(new, fix, self.snapshot, trial):
                return None
            elif new.problem.is_error:
                aftermath = Aftermath.UNCOVERS_ERRORS
        if aftermath is Aftermath.HOLES or len(errors) < len(fix.cures):
            remarks = 0  # the code is not finished yet
        odds = fix.odds + _PER_NEW_REMARK * min(remarks, _MOST_REMARKS_COUNTED)
        is_far_fetched = fix.odds > _LONGEST_ODDS_AMONG_ERRORS
        fix = fix._replace(cures=cures, odds=odds, aftermath=aftermath)
        if remarks and fix.name and fix.certainty is Certainty.LIKELY:
            # another name may be the one that is left unused
            fix = fix._replace(certainty=Certainty.GUESS)
        if fix.errors_cured < fix.least_cured:
            return None
        if is_far_fetched and _is_among_errors(fix, trial):
            return None
        return self._as_partial(fix) if fix.uncovers_errors else fix

    def _as_partial(self, fix: Fix) -> Fix | None:
        """An error that is uncovered may as well be moved, so the fix must be plausible alone."""
        if fix.certainty is Certainty.CERTAIN:
            return fix
        is_move = is_layout(self.snapshot.source.text, fix.edits)
        if is_move and fix.odds > _LONGEST_ODDS_OF_A_PARTIAL_MOVE:
            return None
        if not fix.is_sure and fix.odds > _LONGEST_ODDS_OF_A_PARTIAL_GUESS:
            return None
        return fix._replace(certainty=Certainty.GUESS)

    def _trial(self, fix: Fix) -> Trial:
        if self._stays_at_home(fix):
            return self._previewed(fix) or self._run(fix, Effort(_USERS_CHECKED))
        # Most edits elsewhere fail at the first statement with an error, so a trial stops there.
        trial = self._run(fix, Effort(self.budget.left, stops_at_an_error=True))
        if trial.is_complete or self.budget.left <= 0 or self._has_failed(fix, trial):
            return trial
        return self._run(fix, Effort(self.budget.left))  # it stopped at some other mistake

    def _run(self, fix: Fix, effort: Effort) -> Trial:
        trial = Trial(self.snapshot, fix, self.findings, checked_with(self.snapshot, fix, effort))
        self.budget.left -= trial.cost + _COST_OF_A_TRIAL
        return trial

    def _previewed(self, fix: Fix) -> Trial | None:
        """The trial of a fix whose text has just been checked, and paid for."""
        if self._first_step is None or fix.new_file:
            return None
        if self._first_step.after.source.text != replaced(self.snapshot.source.text, fix.edits):
            return None
        checked, self._first_step = self._first_step, None
        return Trial(self.snapshot, fix, self.findings, checked)

    def _stays_at_home(self, fix: Fix) -> bool:
        """Whether it edits only the statement whose own problem it cures, or cures none."""
        if not fix.cures:
            return True
        statement, problem = fix.cures[0]
        if isinstance(problem, Cause) or fix.least_cured > 1 or fix.new_file:
            return False
        start, end = self.snapshot.span(statement)
        return all(start <= edit.start and edit.start <= end for edit in fix.edits)

    def _has_failed(self, fix: Fix, trial: Trial) -> bool:
        """Whether the statements that an unfinished trial did check already refute the fix."""
        unchecked = set(self.snapshot.erroneous()).intersection(trial.after.erroneous())
        for new in trial.added:
            is_fault = new.problem.is_error and new.problem.code is not Code.HOLE
            if is_fault and new.statement not in unchecked:
                return not was_hidden(new, fix, self.snapshot, trial)
        effects = [effect for cured in fix.cures for effect in effects_of(cured)]
        is_checked = any(effect.statement not in unchecked for effect in effects)
        return is_checked and not trial.removes(fix.cures)


def _is_remark(new: Problem, fix: Fix) -> bool:
    """Whether it is too slight to refute the fix. The very problem, in another place, never is."""
    if new.is_error or any(_family(new.code) is _family(old.code) for _, old in fix.cures):
        return False
    is_slight = new.code.severity is Severity.HINT or new.code in _REMARKS
    was_unparsed = any(problem.code.is_syntax for _, problem in fix.cures)
    return is_slight or was_unparsed or fix.certainty is Certainty.CERTAIN


def _is_the_same_habit(new: Problem, fix: Fix) -> bool:
    """`not b` means the call `not(b)`, although MPL has no `not` either."""
    is_foreign = isinstance(new, UnknownName) and (
        is_usual_elsewhere(new.name) or new.name in RESPELT
    )
    return is_foreign and fix.lesson is not None and fix.cures[0].problem.code.is_syntax


def _family(code: Code) -> Code:
    """The code to compare by. A missing case counts the same as an error and as a warning."""
    return Code.NON_EXHAUSTIVE if code is Code.MISSING_CASE else code


def _is_among_errors(fix: Fix, trial: Trial) -> bool:
    edited = trial.after.statement_before(fix.edits[0].start) if fix.edits else None
    problems = edited.problems if edited else []
    return any(problem.is_error and problem.code is not Code.HOLE for problem in problems)
