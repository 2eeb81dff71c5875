"""Offer what the search finds for the errors that no other fix is made for."""

from collections.abc import Generator, Sequence

from mpl_core.advice.wording.budget import Budget
from mpl_core.features.actions.offering.request import Action, ActionKind, Request

_MOST_ERRORS = 3
_COST_OF_A_TRIAL = 150
_MOST_WORK = 25_000
"""A search that finds nothing spends it all, so it sets the time of the slowest requests."""


def actions(request: Request, offered: Sequence[Action]) -> Generator[None, None, list[Action]]:
    settled = {fix for action in offered for fix in action.fixes}
    slips = [found.finding for found in request.diagnostics if found.may_be_slip]
    errors = [slip for slip in slips if slip.problem.is_error and slip not in settled]
    if not errors:
        return []
    from mpl_core.advice.slips.search import repairs  # most requests never need it

    work, found = min(request.work, _MOST_WORK), []
    budget = Budget(request.snapshot, request.findings, work, _COST_OF_A_TRIAL)
    for error in errors[:_MOST_ERRORS]:
        if error not in settled:
            for title, edits, _, removes in (yield from repairs(error, budget)):
                found.append(Action(title, ActionKind.QUICK_FIX, edits, list(removes)))
                settled.update(removes)
    return found
