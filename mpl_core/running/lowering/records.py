"""A record is a closure with one routine for each destructor of its type."""

from collections.abc import Callable, Container

from mpl_core.inference.names.symbols import Family
from mpl_core.running.lowering.context import LoweringContext
from mpl_core.running.lowering.lowered import Closure, Constant, Expression, RoutineKind, Slot
from mpl_core.running.stopping import StopReason
from mpl_core.running.values import RECORD
from mpl_core.text.spans import Located


def record_of(
    context: LoweringContext,
    family: Family,
    at: Located,
    written: Container[str],
    body: Callable[[str, list[Slot]], Expression],
) -> Closure:
    """`body` gives that of each written field, from its name and its parameters."""
    routines = []
    for name, arity in family.members:
        routine = context.new_routine(name, RoutineKind.FUNCTION)
        routine.member = family.head, name
        routine.parameters = context.slots(arity - 1)
        with context.inside(routine, at):
            if name in written:
                routine.body = body(name, routine.parameters)
            else:
                routine.body = context.failure(at, StopReason.NO_FIELD, Constant(name))
        routines.append(routine)
    return Closure(RECORD + " ".join([routine.name for routine in routines]), routines)
