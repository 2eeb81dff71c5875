"""Fill a `_` term with one of the names that its diagnostic lists as fitting."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.names.problems import TermHole
from mpl_core.names.symbols import Kind, Symbol
from mpl_core.reporting.draft import quoted
from mpl_core.reporting.holes import fitting_names
from mpl_core.snapshot.in_scope import InScope
from mpl_core.text.spans import Replacement
from mpl_core.types.model import Applied

_MOST_NAMES = 8


def actions(request: Request) -> Iterator[Action]:
    for statement, hole in request.problems(TermHole):
        wanted = statement.type_of(hole.node)
        if wanted is None:
            continue
        scope = InScope(request.snapshot, statement, hole.start)
        fitting = fitting_names(request.snapshot, statement, scope, wanted)
        for spelling, symbol in islice(fitting, _MOST_NAMES):
            term = _term(scope, spelling, symbol)
            if (
                term == spelling
                and symbol.key in statement.defines
                and symbol.kind is Kind.FUNCTION
            ):
                continue  # with no argument to get smaller, calling itself could only loop
            edit = Replacement(hole.start, hole.end, term)
            yield from request.offer(
                f"Fill the hole with {quoted(term)}", statement, [edit], [hole]
            )


def _term(scope: InScope, spelling: str, symbol: Symbol) -> str:
    """With a new hole for each argument."""
    type_ = None if symbol.kind is Kind.VARIABLE else scope.type_of(symbol)
    holes = ", ".join("_" * (len(type_.arguments) - 1)) if isinstance(type_, Applied) else ""
    return f"{spelling}({holes})" if holes or "." in spelling else spelling
