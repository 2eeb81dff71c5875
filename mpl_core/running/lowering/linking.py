"""The way in: lowers a definition and all that it leads to, and works out how they call."""

from collections.abc import Hashable, Iterator

from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.record import fields_of
from mpl_core.running.lowering.commands import CommandLowering
from mpl_core.running.lowering.context import LoweringContext, definition_in
from mpl_core.running.lowering.lowered import (
    Assignment,
    Choice,
    Closure,
    Constant,
    Continuation,
    Expression,
    Invocation,
    LoweredProgram,
    Observation,
    Receiving,
    Routine,
    RoutineKind,
    Serial,
    ServedChannel,
    Slot,
)
from mpl_core.running.stopping import StopReason
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Key


def lower(main: Snapshot, statement: Statement, key: Key, is_watched: bool) -> LoweredProgram:
    """The entry takes no values. If it is a process, its channels are the served ones."""
    context = LoweringContext(main, is_watched)
    lowering, definition = CommandLowering(context), definition_in(statement, key)
    context.statement, served = statement, []
    if isinstance(definition, tree.Process):
        first = definition.phrases[0]
        served = [
            ServedChannel(context.site(channel, [channel.text]), side is Side.INPUT)
            for channel, side in listed_channels(first)
        ]
    if isinstance(definition, tree.Process) and first.patterns:
        entry = context.routine_for(definition)
        values = [context.failure(pattern, StopReason.RUN_PARAMETER) for pattern in first.patterns]
        lowering.process(entry, definition.phrases, definition.name, values)
    else:
        entry = context.top_level(main, statement, key)
    for file, home, definition, routine in context.pending:  # which grows meanwhile
        context.snapshot, context.statement = file, home
        lowering.define(definition, routine)
    _capture(context.routines)
    _mark_tail_calls(context.routines)
    return LoweredProgram(entry, served, context.routines, context.sites)


def _parts_of(body: Expression) -> Iterator[object]:
    """Every node of a body, and the routines that it names."""
    pending: list[object] = [body]
    while pending:
        part = pending.pop()
        if isinstance(part, list):
            pending += part
        elif not isinstance(part, Constant):
            yield part
            pending += [getattr(part, name) for name in fields_of(type(part))]


def _capture(routines: list[Routine]) -> None:
    """A routine needs the outer slots that it names, and those that its callees need."""
    own: dict[Routine, set[Slot]] = {}
    needed: dict[Routine, set[Slot]] = {}
    users: dict[Routine, set[Routine]] = {routine: set() for routine in routines}
    closures = []
    for routine in routines:
        own[routine], named = {*routine.parameters, *routine.channels}, set()
        for part in _parts_of(routine.body):
            if isinstance(part, Slot):
                named.add(part)
            elif isinstance(part, Routine):
                users[part].add(routine)
            elif isinstance(part, Assignment):
                own[routine].update(part.slots)
            elif isinstance(part, Receiving):
                own[routine].add(part.message)
            elif isinstance(part, Closure):
                closures.append(part)
        needed[routine] = named - own[routine]
    changed = [routine for routine in routines if needed[routine]]
    while changed:
        callee = changed.pop()
        for user in users[callee]:
            if more := needed[callee] - own[user] - needed[user]:
                needed[user] |= more
                changed.append(user)
    for routine in routines:
        routine.captured = _in_order(needed[routine])
    for closure in closures:
        closure.captured = _in_order({slot for r in closure.routines for slot in r.captured})
        for routine in closure.routines:
            routine.closure = closure


def _in_order(slots: set[Slot]) -> list[Slot]:
    return sorted(slots, key=lambda slot: slot.number)


def _tail_callees(body: Expression) -> set[Hashable]:
    """Routines, and the members that stand for every field of their name."""
    found: set[Hashable] = set()
    pending = [body]
    while pending:
        last = pending.pop()
        if isinstance(last, Choice):
            pending += last.arms
        elif isinstance(last, Serial):
            pending.append(last.last)
        elif isinstance(last, Continuation):
            pending.append(last.call)
        elif isinstance(last, Invocation):
            found.add(last.routine)
        elif isinstance(last, Observation):
            found.add(last.member)
    return found


def _mark_tail_calls(routines: list[Routine]) -> None:
    """Tail calls can pile up only around a cycle, so the others are plain calls."""
    calls: set[tuple[Hashable, Hashable]] = set()
    for routine in routines:
        callees = _tail_callees(routine.body)
        routine.loops = routine in callees
        if routine.kind is not RoutineKind.PROCESS:
            calls.update((routine, callee) for callee in callees - {routine})
        if routine.member is not None:
            calls.add((routine.member, routine))
    backwards = {(callee, caller) for caller, callee in calls}
    between_cycles = _leading_to_cycles(calls) & _leading_to_cycles(backwards)
    for routine in routines:
        routine.bounces = (routine.member or routine) in between_cycles


def _leading_to_cycles(edges: set[tuple[Hashable, Hashable]]) -> set[Hashable]:
    """What is left after taking away, again and again, each vertex with no way out."""
    ways_out: dict[Hashable, int] = {}
    sources: dict[Hashable, list[Hashable]] = {}
    for source, target in edges:
        ways_out[source] = ways_out.get(source, 0) + 1
        sources.setdefault(target, []).append(source)
    dead_ends = [vertex for vertex in sources if vertex not in ways_out]
    for vertex in dead_ends:
        for source in sources.get(vertex, ()):
            ways_out[source] -= 1
            if not ways_out[source]:
                dead_ends.append(source)
    return ways_out.keys() - dead_ends
