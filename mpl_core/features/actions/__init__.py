"""Code actions, one file each. A fix is offered only once it has been tried, and has worked."""

from collections.abc import Collection, Sequence

from mpl_core.features.actions import (
    add_include,
    add_signature,
    characters,
    comparisons,
    end_channels,
    glued_minus,
    missing_branches,
    missing_cases,
    missing_fields,
    next_step,
    process_body,
    qualify,
    suggested_name,
    type_names,
)
from mpl_core.features.actions.offering.request import Action, ActionKind, Request
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.spans import Span

__all__ = ["Action", "ActionKind", "code_actions"]

_SOURCES = (
    characters.actions,
    glued_minus.actions,
    qualify.actions,
    suggested_name.actions,
    type_names.actions,
    add_include.actions,
    comparisons.actions,
    missing_cases.actions,
    missing_fields.actions,
    missing_branches.actions,
    process_body.actions,
    end_channels.actions,
    next_step.actions,
    process_body.for_the_rest,
    add_signature.actions,
)


def code_actions(
    snapshot: Snapshot,
    spans: Sequence[Span],
    kinds: Collection[ActionKind] = (ActionKind.QUICK_FIX, ActionKind.REWRITE),
) -> list[Action]:
    """For the problems that touch any of the spans, and for a cursor at the first one's start."""
    request = Request(snapshot, spans)
    found = characters.fix_all(request) if ActionKind.FIX_ALL in kinds else []
    if ActionKind.QUICK_FIX in kinds or ActionKind.REWRITE in kinds:
        for source in _SOURCES:
            found += source(request)
    distinct: dict[object, Action] = {}
    for action in found:
        if action.kind in kinds:
            distinct.setdefault((action.kind, *action.edits), action)
    return list(distinct.values())
