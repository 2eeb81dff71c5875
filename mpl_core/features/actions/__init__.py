"""Code actions, one file each. A fix is offered only once it has been tried, and has worked."""

from collections.abc import Collection, Generator, Sequence

from mpl_core.features.actions import (
    add_include,
    add_signature,
    characters,
    comparisons,
    create_definition,
    create_prelude,
    end_channels,
    fill_hole,
    function_phrases,
    list_name,
    missing_branches,
    missing_cases,
    missing_fields,
    next_step,
    process_body,
    reorder_definitions,
    searched_repairs,
    services,
    split_variable,
    stated_fixes,
    type_names,
)
from mpl_core.features.actions.offering.request import CHARACTERS_TRIED, Action, ActionKind, Request
from mpl_core.program.incremental.pausing import Pause, finish, never
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.source import smallest_edit
from mpl_core.text.spans import Replacement, Span, replaced

__all__ = ["Action", "ActionKind", "ActionFinder", "code_actions"]

_FIXES = (
    characters.actions,
    reorder_definitions.actions,
    services.actions,
    create_prelude.actions,
    stated_fixes.certain,
    list_name.actions,
    type_names.actions,
    add_include.actions,
    comparisons.actions,
    missing_cases.actions,
    missing_fields.actions,
    missing_branches.actions,
    process_body.actions,
    function_phrases.actions,
)
"""An error that one of these fixes needs no search."""
_AFTER_THE_SEARCH = (
    end_channels.actions,
    next_step.actions,
    process_body.for_the_rest,
    fill_hole.actions,
    create_definition.actions,
    add_signature.actions,
    split_variable.actions,
)


_MOST_REPAIRS = 3
_USUAL_KINDS = (ActionKind.QUICK_FIX, ActionKind.REWRITE)


class ActionFinder:
    """Finds the actions for the problems in the spans, and for a cursor at the first's start."""

    def __init__(
        self,
        snapshot: Snapshot,
        spans: Sequence[Span],
        kinds: Collection[ActionKind] = _USUAL_KINDS,
        work: int = CHARACTERS_TRIED,
    ) -> None:
        self._steps = _steps(Request(snapshot, spans, work), kinds)

    def run(self, pause: Pause = never) -> list[Action]:
        """If `pause` raises, the next call goes on from there."""
        return finish(self._steps, pause)


def code_actions(
    snapshot: Snapshot, spans: Sequence[Span], kinds: Collection[ActionKind] = _USUAL_KINDS
) -> list[Action]:
    return ActionFinder(snapshot, spans, kinds).run()


def _steps(request: Request, kinds: Collection[ActionKind]) -> Generator[None, None, list[Action]]:
    found = characters.fix_all(request) if ActionKind.FIX_ALL in kinds else []
    if ActionKind.QUICK_FIX in kinds or ActionKind.REWRITE in kinds:
        for source in _FIXES:
            found += source(request)
            yield
        stated = list(stated_fixes.likely(request))
        later = [
            _outranked(action, stated) for source in _AFTER_THE_SEARCH for action in source(request)
        ]
        if ActionKind.QUICK_FIX in kinds:
            searched = yield from searched_repairs.actions(request, found)
            found += [action for action in later if action.is_preferred]
            found += _stated_first(request.snapshot.source.text, stated, searched)
        found += later
    distinct: dict[object, Action] = {}
    for action in found:
        if action.kind in kinds:
            outcome = _outcome(request.snapshot.source.text, action.edits)
            distinct.setdefault((action.kind, action.new_file, outcome), action)
    return [
        action._replace(squiggles=[request.squiggle_of(fix) for fix in action.fixes])
        for action in distinct.values()
    ]


def _outranked(action: Action, stated: list[Action]) -> Action:
    """A fix is not the preferred one for an error whose message recommends an edit of its own."""
    has_rival = any(fix in other.fixes for other in stated for fix in action.fixes)
    return action._replace(is_preferred=False) if has_rival else action


def _stated_first(text: str, stated: list[Action], searched: list[Action]) -> list[Action]:
    """Where both make the same edit, the search's title says more of what changes."""
    by_outcome = {_outcome(text, action.edits): action for action in searched}
    first = [by_outcome.pop(_outcome(text, action.edits), action) for action in stated]
    return first + list(by_outcome.values())[: max(_MOST_REPAIRS - len(first), 0)]


def _outcome(text: str, edits: Sequence[Replacement]) -> Replacement:
    """The same for all edits that give the same text."""
    return smallest_edit(text, replaced(text, edits))
