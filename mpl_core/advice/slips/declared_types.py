"""A signature or a declaration has the wrong type, variable or separator in one place."""

from collections.abc import Iterator
from functools import cache

from mpl_core.advice.causes.problems import MisnamedType, MisnamedVariable, OutvotedType
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.slips.harm import does_harm
from mpl_core.advice.wording.lacking import provider_of
from mpl_core.advice.wording.spelling import near_names
from mpl_core.advice.wording.too_general import NOT_TYPES, rigid_and_other
from mpl_core.checks.problems import Fault, SignatureTooGeneral
from mpl_core.codes import Code
from mpl_core.inference.names import builtins
from mpl_core.inference.names.problems import MisnamedState, MisplacedState, WrongTypeArguments
from mpl_core.inference.types.model import Applied, Type, Variable, head_of, looks_like_a_type
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import enclosing, nodes_of, path_to
from mpl_core.text.phrasing import ELLIPSIS, code, quoted
from mpl_core.text.spans import Located, Replacement, Span, respelled


def missing_bar(case: ProblemCase, problem: WrongTypeArguments) -> Iterator[Fix]:
    """`Put(Int, X)`."""
    written, values = (
        enclosing(case.statement.tree, problem.start, tree.NamedType),
        problem.head.values,
    )
    if written and written.channels is None and written.values and 0 < values < len(written.values):
        comma = Replacement(written.values[values - 1].end, written.values[values].start, " | ")
        yield case.advise("Put `|` between the value types and the channel types.", [comma])


def misplaced_state(case: ProblemCase, problem: MisplacedState) -> Iterator[Fix]:
    is_on_the_members_name = case.text(problem).startswith(problem.member)
    has_parts = "(" in case.text(problem) and not _is_own_type(case, problem)  # they would be lost
    if not is_on_the_members_name and not has_parts:
        yield _written_here(case, problem.state.text)


def _is_own_type(case: ProblemCase, at: Located) -> bool:
    clause = enclosing(case.statement.tree, at.start, tree.Clause)
    return clause is not None and case.text(at).startswith(clause.name.text)


def misnamed(
    case: ProblemCase, problem: MisnamedState | MisnamedType | MisnamedVariable
) -> Iterator[Fix]:
    yield _written_here(
        case, problem.other if isinstance(problem, MisnamedState) else problem.wanted
    )


def _written_here(case: ProblemCase, new: str) -> Fix:
    title = f"Change {case.quote(case.problem)} to {quoted(new)}"
    fix = case.fix(title, respelled([case.problem], new))
    return fix._replace(advice=f"Write {quoted(new)} here.")


def outvoted(case: ProblemCase, problem: OutvotedType) -> Iterator[Fix]:
    if isinstance(problem.declared, Variable):
        yield from _particular_type(case, problem.declared, problem.wanted, Certainty.LIKELY)
    else:
        yield from _retypings(case, problem, problem.declared, problem.wanted)


def _retypings(case: ProblemCase, at: Located, declared: Type, wanted: Type) -> Iterator[Fix]:
    """If another name is enough, the arguments stay."""
    old, new = head_of(declared), head_of(wanted)
    clause = enclosing(case.statement.tree, at.start, tree.Clause)
    changes = [(Span(at.start, at.end), case.printer.show_whole(as_written(case, at, wanted)))]
    if old and new and old.name and new.name and case.text(at).startswith(f"{old.name}("):
        changes.insert(0, (Span(at.start, at.start + len(old.name)), new.name))
    for rank, (span, text) in enumerate(changes):
        if ELLIPSIS not in text and not does_harm(case.snapshot, case.statement, span, text):
            title = f"Change {case.quote(span)} to {quoted(text)}"
            fix = case.fix(title, respelled([span], text))
            advice = f"Write {code(text)} for {case.quote(span)} here."
            if clause and text == clause.state.text:
                advice += f" It stands for {quoted(clause.name.text)} in its own declaration."
            yield fix._replace(advice=advice, odds=rank * _LARGER_CHANGE)


def as_written(site: CodeSite, at: Located, type_: Type) -> Type:
    """Inside its own declaration, a type is written as its state variable."""
    declaration = enclosing(site.statement.tree, at.start, tree.Declaration)
    states = {
        symbol.head: Variable(clause.state.text)
        for clause in (declaration.clauses if declaration else ())
        if (symbol := site.statement.symbol_of(clause.name))
    }

    @cache
    def copy(part: Type) -> Type:
        if not isinstance(part, Applied):
            return part
        return states.get(part.head) or Applied(part.head, [copy(a) for a in part.arguments])

    return copy(type_) if states else type_


_LARGER_CHANGE = 3.0
"""The odds against rewriting a whole type, where a new name for it would do."""


def own_signature(case: ProblemCase, fault: Fault) -> Iterator[Fix]:
    """One use does not outvote its signature, unless another type there cures other errors too."""
    if sum(problem.is_error for _, problem in case.all_findings) < 2:
        return
    for declared, wanted in fault.both_ways:
        origin = declared.origin
        if not (origin and origin.declared and head_of(declared)):
            continue
        place = case.snapshot.source_of(case.statement, origin)
        if place is None or place.statement is not case.statement:
            continue
        has, needs = case.type(declared, 6), case.type(wanted, 6)
        lesson = Lesson(
            place.at,
            f"{quoted(origin.name)} is declared with {has} here, but its uses need {needs}",
            detail="several places disagree with it",
            code=Code.DECLARATION_MISMATCH,
        )
        for fix in _retypings(case, place.at, declared, wanted):
            yield fix._replace(lesson=lesson, least_cured=2)


def too_general(case: ProblemCase, fault: SignatureTooGeneral) -> Iterator[Fix]:
    """One use is against the signature, and either of them may be wrong."""
    return _particular_type(case, *rigid_and_other(fault), Certainty.GUESS)


def _particular_type(
    case: ProblemCase, rigid: Variable, other: Type, certainty: Certainty
) -> Iterator[Fix]:
    name, meant = quoted(rigid.name), NOT_TYPES.get(rigid.name) or case.printer.show_whole(other)
    places = mentions_in_signature(case.statement, case.offset, rigid.name)
    lacks_arguments = isinstance(other, Variable) and other.name in builtins.TYPES
    if ELLIPSIS in meant or lacks_arguments or not places:
        return
    if rigid.name in NOT_TYPES:
        yield case.fix(f"Change {name} to `{meant}`", respelled(places, meant), Certainty.CERTAIN)
    elif looks_like_a_type(rigid):
        if provider_of(case.snapshot, (TYPE, rigid.name)):  # it lacks only its include
            return
        is_near = bool(near_names(rigid.name, [meant]))
        yield from case.respellings(places, [meant], Certainty.LIKELY if is_near else certainty)
    elif not does_harm(case.snapshot, case.statement, places[0], meant):
        advice = f"Write {code(meant)} for {name} in the signature."
        yield case.advise(advice, respelled(places, meant), certainty)


def mentions_in_signature(statement: Statement, offset: int, variable: str) -> list[Name]:
    """The variable's mentions in the nearest signature around the offset that has it."""
    for node in path_to(statement.tree, offset)[::-1]:
        names = nodes_of(node.signature, Name) if isinstance(node, tree.Definition) else []
        if found := [name for name in names if name.text == variable]:
            return found
    return []


PROPOSERS: Proposers = (
    (WrongTypeArguments, missing_bar),
    (MisplacedState, misplaced_state),
    (MisnamedState | MisnamedType | MisnamedVariable, misnamed),
    (OutvotedType, outvoted),
    (Fault, own_signature),
    (SignatureTooGeneral, too_general),
)
