"""Who calls a function, operator or process, and what it calls. `store(p)` counts as a call."""

from typing import NamedTuple

from mpl_core.features.occurrences import Entity, Occurrence, occurrence_at, occurrences
from mpl_core.features.outline import OutlineItem, item_of
from mpl_core.features.references import mentions
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.text.source import Source
from mpl_core.text.spans import Span

_CALLABLE = (Kind.FUNCTION, Kind.OPERATOR, Kind.PROCESS)


class CallItem(NamedTuple):
    path: str
    source: Source
    item: OutlineItem


class Calls(NamedTuple):
    other: CallItem
    spans: list[Span]
    """Where the called name stands, in the caller's file."""


def callable_at(snapshot: Snapshot, offset: int) -> CallItem | None:
    found = occurrence_at(snapshot, offset)
    return found and _definition(snapshot, found)


def incoming_calls(snapshot: Snapshot, entity: Entity) -> list[Calls]:
    """The calls of the entity in one file."""
    callers: dict[tree.Definition, list[Occurrence]] = {}
    for found in mentions(snapshot, entity):
        if found.inside and found.name is not found.inside.name:
            callers.setdefault(found.inside, []).append(found)
    return [
        Calls(CallItem(snapshot.path, snapshot.source, item), [call.span for call in calls])
        for caller, calls in callers.items()
        if (item := item_of(snapshot, calls[0].statement, caller, caller.name))
    ]


def outgoing_calls(snapshot: Snapshot, offset: int) -> list[Calls]:
    """The calls made by the definition named at the offset, without its local functions' calls."""
    caller = occurrence_at(snapshot, offset)
    if caller is None or caller.inside is None or caller.name is not caller.inside.name:
        return []
    callees: dict[Entity, list[Occurrence]] = {}
    for found in occurrences(snapshot, caller.statement):
        if found.inside is caller.inside and found.name is not caller.name:
            callees.setdefault(found.entity, []).append(found)
    return [
        Calls(callee, [call.span for call in calls])
        for calls in callees.values()
        if (callee := _definition(snapshot, calls[0]))
    ]


def _definition(snapshot: Snapshot, found: Occurrence) -> CallItem | None:
    place = snapshot.definition_of(found.statement, found.symbol)
    if place is None or found.symbol.kind not in _CALLABLE:
        return None
    home, statement, name = place
    callee = enclosing(statement.tree, name.start, tree.Definition)
    item = item_of(home, statement, callee, callee.name) if callee else None
    return item and CallItem(home.path, home.source, item)
