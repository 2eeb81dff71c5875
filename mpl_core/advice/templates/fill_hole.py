"""Fill a `_` term with one of the names that its diagnostic lists as fitting."""

from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.engine.case import ProblemCase, Proposers, as_choice
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.wording.holes import as_term, fitting_names
from mpl_core.inference.names.problems import TermHole
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import respelled

_MOST_NAMES = 8


def fitting_name(case: ProblemCase, hole: TermHole) -> Iterator[Fix]:
    statement = case.statement
    wanted = statement.type_of(hole.node)
    if wanted is None:
        return
    scope = InScope(case.snapshot, statement, hole.start)
    fitting = fitting_names(case.snapshot, statement, scope, wanted)
    for spelling, symbol in islice(fitting, _MOST_NAMES):
        term = as_term(scope, spelling, symbol)
        is_itself = symbol.kind is Kind.FUNCTION and symbol.key in statement.defines
        if term != spelling or not is_itself:  # calling itself with no argument can only loop
            yield as_choice(case.fix(f"Fill the hole with {quoted(term)}", respelled([hole], term)))


PROPOSERS: Proposers = ((TermHole, fitting_name),)
