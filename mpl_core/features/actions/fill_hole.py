"""Fill a `_` term with one of the names that its diagnostic lists as fitting."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.wording.holes import as_term, fitting_names
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.names.problems import TermHole
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import respelled

_MOST_NAMES = 8


def actions(request: Request) -> Iterator[Action]:
    for statement, hole in request.problems(TermHole):
        wanted = statement.type_of(hole.node)
        if wanted is None:
            continue
        scope = InScope(request.snapshot, statement, hole.start)
        fitting = fitting_names(request.snapshot, statement, scope, wanted)
        for spelling, symbol in islice(fitting, _MOST_NAMES):
            term = as_term(scope, spelling, symbol)
            is_itself = symbol.kind is Kind.FUNCTION and symbol.key in statement.defines
            if term != spelling or not is_itself:  # calling itself with no argument can only loop
                title, edits = f"Fill the hole with {quoted(term)}", respelled([hole], term)
                yield from request.offer(title, statement, edits, [hole])
