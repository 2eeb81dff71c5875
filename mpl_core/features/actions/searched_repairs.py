"""Offer what the search finds for the errors that no other fix is made for."""

from collections.abc import Generator, Sequence

from mpl_core.features.actions.offering.request import Action, ActionKind, Request
from mpl_core.snapshot.snapshot import Finding

_MOST_ERRORS = 3
_MOST_WORK = 25_000
"""A search that finds nothing spends it all, so it sets the time of the slowest requests."""


def actions(request: Request, offered: Sequence[Action]) -> Generator[None, None, list[Action]]:
    settled = {fix.problem for action in offered for fix in action.fixes}
    errors = [error for error in _errors_touched(request) if error.problem not in settled]
    if not errors:
        return []
    from mpl_core.features.repairs.search import Allowance, repairs  # most requests never need it

    allowance, found = Allowance(min(request.work, _MOST_WORK)), []
    for error in errors[:_MOST_ERRORS]:
        if error.problem not in settled:
            for title, edits, fixes in (
                yield from repairs(request.snapshot, error, request.findings, allowance)
            ):
                found.append(Action(title, ActionKind.QUICK_FIX, edits, fixes))
                settled.update(fix.problem for fix in fixes)
    return found


def _errors_touched(request: Request) -> list[Finding]:
    return [
        found.finding
        for found in request.diagnostics
        if found.finding.statement and found.finding.problem.is_error
    ]
