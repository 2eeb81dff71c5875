"""Repair `String`, and other names that a signature silently takes for type variables."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.checks.problems import SignatureTooGeneral
from mpl_core.features.actions.offering.request import (
    Action,
    Request,
    preferring_the_only,
)
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import TYPE
from mpl_core.grammar.tree import Name
from mpl_core.grammar.walking import path_to, walk
from mpl_core.names.symbols import Kind
from mpl_core.problem import Problem
from mpl_core.reporting.declared import NOT_TYPES
from mpl_core.reporting.draft import quoted
from mpl_core.reporting.outvoting import OutvotedType
from mpl_core.reporting.unknown_names import suggestions
from mpl_core.snapshot.snapshot import Finding
from mpl_core.text.spans import respelled
from mpl_core.types.model import Variable

_LONGEST_USUAL_VARIABLE = 2


class Mistaken(NamedTuple):
    """A signature's variable whose name is more like that of a type."""

    statement: Statement
    name: str
    places: list[Name]
    findings: list[Finding]
    """The problems as they are shown: several may be blamed on the signature as one."""


def actions(request: Request) -> Iterator[Action]:
    for statement, name, places, shown in mistaken_variables(request):
        found: list[Action] = []
        for meant in suggestions(request.snapshot, statement, (TYPE, name)):
            edits = request.placed(statement, respelled(places, meant))
            found += request.offer_anywhere(
                f"Change {quoted(name)} to {quoted(meant)}", edits, shown
            )
        yield from preferring_the_only(found)


def mistaken_variables(request: Request) -> Iterator[Mistaken]:
    """Those in the errors that the request touches, and the one under the cursor."""
    wanted: dict[tuple[Statement, Name], None] = {}
    for statement, problem in request.problems(SignatureTooGeneral):
        for name in _variables_in(statement, problem):
            wanted[statement, name] = None
    for under in [node.name for node in request.nodes if isinstance(node, tree.NamedType)]:
        if (
            request.statement
            and request.offset <= under.end
            and _is_suspect(request.statement, under)
        ):
            wanted[request.statement, _places(request.statement, under)[0]] = None
    for statement, first in wanted:
        problems = [
            problem
            for problem in statement.problems
            if isinstance(problem, SignatureTooGeneral)
            and first in _variables_in(statement, problem)
        ]
        if problems or first.text in NOT_TYPES:
            shown = [f for f in request.findings if _stands_for(f, problems)]
            yield Mistaken(statement, first.text, _places(statement, first), shown)


def _is_suspect(statement: Statement, name: Name) -> bool:
    symbol = statement.symbol_of(name)
    is_variable = symbol is not None and symbol.kind is Kind.TYPE_VARIABLE
    return is_variable and len(name.text) > _LONGEST_USUAL_VARIABLE


def _places(statement: Statement, name: Name) -> list[Name]:
    symbol = statement.symbol_of(name)
    return [
        n for n in walk(statement.tree) if isinstance(n, Name) and statement.symbol_of(n) is symbol
    ]


def _variables_in(statement: Statement, problem: SignatureTooGeneral) -> Iterator[Name]:
    """For each suspect variable that clashes, its first mention in the nearest signature."""
    parts = problem.expected_part, problem.found_part
    names = [s.name for s in parts if isinstance(s, Variable) and s.rigid]
    around = path_to(statement.tree, problem.start)[::-1]
    signatures = [n.signature for n in around if isinstance(n, tree.Function | tree.Process)]
    written = [
        n
        for s in signatures
        if s
        for n in walk(s)
        if isinstance(n, Name) and _is_suspect(statement, n)
    ]
    for name in names:
        yield from [node for node in written if node.text == name][:1]


def _stands_for(finding: Finding, problems: Sequence[Problem]) -> bool:
    uses = finding.problem.uses if isinstance(finding.problem, OutvotedType) else []
    return any(use.problem in problems for use in (finding, *uses))
