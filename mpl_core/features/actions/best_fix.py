"""The one fix to show under each of a file's first errors, where nobody can choose among more."""

from collections.abc import Iterable
from itertools import islice

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.codes import Code
from mpl_core.features.actions import Action, ActionFinder, ActionKind
from mpl_core.problem import Problem, internal_error
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Span

_MOST_ERRORS = 3
_WORK_FOR_AN_ERROR = 15_000


def best_fixes(snapshot: Snapshot, errors: Iterable[Diagnostic]) -> dict[Problem, Action]:
    """The best fix for each error, except one that an earlier error's fix removes too."""
    best: dict[Problem, Action] = {}
    settled: set[tuple[Code, int]] = set()
    unsettled = (error for error in errors if _identity(snapshot, error.finding) not in settled)
    for error in islice(unsettled, _MOST_ERRORS):
        span = Span(error.start, error.end)
        finder = ActionFinder(snapshot, [span], [ActionKind.QUICK_FIX], _WORK_FOR_AN_ERROR)
        try:
            actions = finder.run()
        except Exception as bug:  # it must not cost the user the report itself
            internal_error(bug, span)
            break
        for action in actions:
            fixed = {_identity(snapshot, finding) for finding in action.fixes}
            if _identity(snapshot, error.finding) in fixed:
                best[error.finding.problem] = action
                settled |= fixed
                break
    return best


def _identity(snapshot: Snapshot, finding: Finding) -> tuple[Code, int]:
    """A `Cause` is a new object each time that it is found, so it is known by code and place."""
    return finding.problem.code, snapshot.span(*finding).start
