"""The one fix to show under each of a file's first errors, where nobody can choose among more."""

from collections.abc import Iterator, Sequence

from mpl_core.advice.advising import Advice, advised
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.engine.judge import Budget, Judge
from mpl_core.codes import Severity
from mpl_core.features.actions.finder import all_fixes, fixes_at
from mpl_core.problem import internal_error
from mpl_core.program.incremental.pausing import finish, never
from mpl_core.program.snapshot.snapshot import Finding, Snapshot

_MOST_ERRORS = 3
_WORK_FOR_AN_ERROR = 15_000


def with_suggestions(
    snapshot: Snapshot, every: Sequence[Finding], unsupported: bool
) -> Iterator[tuple[Diagnostic, Fix | None]]:
    """Each diagnostic, with its best fix if that is sure and no earlier one cures it too."""
    cured, searches_left = set[Finding](), _MOST_ERRORS
    for advice in advised(snapshot, every, unsupported):
        found, best = advice.diagnostic, None
        if found.severity is Severity.ERROR and found.finding not in cured and searches_left:
            searches_left -= 1
            best = _sure_fix(snapshot, every, advice)
            cured.update(best.cures if best else ())
        yield found, best


def _sure_fix(snapshot: Snapshot, every: Sequence[Finding], advice: Advice) -> Fix | None:
    budget = Budget(_WORK_FOR_AN_ERROR)
    try:
        at_cursor = list(fixes_at(Judge(snapshot, every, budget), advice.diagnostic.start))
        fixes = finish(all_fixes(advice, budget, at_cursor), never)
    except Exception as bug:  # it must not cost the user the report itself
        internal_error(bug, advice.diagnostic)
        return None
    return fixes[0] if fixes and fixes[0].is_sure else None
