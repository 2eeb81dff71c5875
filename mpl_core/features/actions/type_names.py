"""Respell `String` and its like, which a signature takes for variables even without an error."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import OutvotedVariable
from mpl_core.advice.wording.too_general import NOT_TYPES, mentions_in_signature
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import Variable, looks_like_a_type
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import respelled


def actions(request: Request) -> Iterator[Action]:
    statement, written = request.statement, innermost(request.nodes, tree.NamedType)
    symbol = statement.symbol_of(written.name) if written else None
    if symbol and symbol.kind is Kind.TYPE_VARIABLE and (meant := NOT_TYPES.get(symbol.name)):
        places = mentions_in_signature(statement, request.offset, symbol.name)
        cured = [
            problem
            for home, problem in request.findings
            if home is statement and any(place.start == problem.start for place in places)
        ]
        title, edits = f"Change {quoted(symbol.name)} to {quoted(meant)}", respelled(places, meant)
        yield from request.offer(title, statement, edits, cured, is_preferred=True)


def mistaken_variables(request: Request) -> Iterator[tuple[Finding, str]]:
    """The errors at hand that blame a signature's variable which was probably meant as a type."""
    for statement, problem in request.problems(OutvotedVariable, any_size=True):
        if isinstance(problem.declared, Variable) and looks_like_a_type(problem.declared):
            yield Finding(statement, problem), problem.declared.name
