"""A value is not of the type that is needed, and a function between the two is at hand."""

from collections.abc import Callable, Iterator

from mpl_core.advice.causes.problems import OutvotedVariable
from mpl_core.advice.decisions.whole import faults_of, in_places
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.checks.problems import Fault, SignatureTooGeneral
from mpl_core.codes import Code
from mpl_core.inference.equations.problems import NotAFunction, WrongArgumentCount
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import (
    Applied,
    Form,
    Type,
    Variable,
    function_head,
    head_of,
    is_undecided,
)
from mpl_core.inference.types.schemes import instantiate
from mpl_core.program.snapshot.surroundings import locals_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import enclosing, innermost, path_to, walk
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.spans import Replacement, respelled

_MOST_TRIED = 3


def forgotten_function(
    case: ProblemCase, _problem: SignatureTooGeneral | OutvotedVariable
) -> Iterator[Fix]:
    """A `map` that passes its elements on as they are."""
    faults = faults_of(case)
    if not faults or not any(isinstance(part, Variable) for part in faults[0].parts):
        return
    fault = faults[0]
    around = [
        node
        for node in path_to(case.statement.tree, fault.start)
        if isinstance(node, tree.Function)
    ]
    own = [case.statement.symbol_of(function.name) for function in around]
    others = [symbol for symbol in locals_at(case.statement, fault.start) if symbol not in own]
    for has, needs in fault.both_ways:
        for function in others:
            if applied := _application(case, function, has, needs):
                yield from _fixes(case, faults, function, applied, (has, needs))
                return


def _application(
    case: ProblemCase, function: Symbol, has: Type, needs: Type
) -> Callable[[str], str] | None:
    """How to write it applied to a value, if it turns the one type into the other."""
    type_ = case.statement.type_of(function)
    head = head_of(type_)
    if type_ is None or head is None:
        return None
    if head.form is Form.FUNCTION and fits(Applied(function_head(1), [has, needs]), type_):
        return lambda value: f"{function.name}({value})"
    wanted = Applied(function_head(2), [has, type_, needs])
    names = case.snapshot.member_names(case.statement, head) if head.form is Form.CODATA else []
    for name in names:
        member = case.snapshot.environment(case.statement).find(CONSTRUCTOR, name)
        scheme = member.scheme if member else None
        if scheme and fits(wanted, instantiate(scheme, {}, lambda _: Variable())):
            return lambda value: f"{name}({value}, {function.name})"
    return None


def _fixes(
    case: ProblemCase,
    faults: list[Fault],
    function: Symbol,
    applied: Callable[[str], str],
    types: tuple[Type, Type],
) -> Iterator[Fix]:
    has, needs = map(case.type, types)
    name = quoted(function.name)
    for values in _suspects(case, faults, types[0]):
        value = case.text(values[0])
        lesson = Lesson(
            values[0],
            f"{quoted(value)} is {has}, but {needs} is needed here",
            f"Apply {name}, as in {quoted(applied(value))}.",
            f"{name} turns {has} into {needs}, and is not applied to it",
            [(function, f"{name} is {case.type(case.statement.type_of(function) or types[0])}")],
            Code.TYPE_MISMATCH,
        )
        edits = [Replacement(at.start, at.end, applied(case.text(at))) for at in values]
        advice = f"Write {quoted(applied(value))}{in_places(len(values))}."
        yield case.teach(lesson, advice, sorted(edits))


def _suspects(case: ProblemCase, faults: list[Fault], has: Type) -> list[list[Node]]:
    """The terms that are blamed, or else each variable of that type in the blamed phrase."""
    statement = case.statement

    def is_suspect(node: Node) -> bool:
        type_ = statement.type_of(node)
        is_term = isinstance(node, tree.Call | tree.Construct | tree.Tuple)
        return is_term and type_ is not None and not is_undecided(type_) and fits(has, type_)

    blamed = [fault.equation.node for fault in faults]
    if all(map(is_suspect, blamed)):
        return [blamed]
    path = path_to(statement.tree, faults[0].start)
    phrase = innermost(path, tree.Block) or innermost(path, tree.Phrase) or statement.tree
    return [[node] for node in walk(phrase) if is_suspect(node)][:_MOST_TRIED]


def called_record(case: ProblemCase, problem: NotAFunction) -> Iterator[Fix]:
    """`f(x)`, where `f` is codata that stands for a function."""
    call = enclosing(case.statement.tree, problem.start, tree.Call)
    head = head_of(case.statement.type_of(problem.symbol))
    if call is None or head is None or head.form is not Form.CODATA:
        return
    name = call.name.text
    lesson = Lesson(
        problem,
        f"{quoted(name)} is a record of {quoted(head.name)}, so it cannot be called",
        detail="a record is used through its destructors, and goes last among their arguments",
    )
    arguments = ", ".join([*map(case.text, call.arguments or ()), name])
    for destructor in case.snapshot.member_names(case.statement, head)[:_MOST_TRIED]:
        new = f"{destructor}({arguments})"
        yield case.teach(lesson, f"Write {quoted(new)}.", respelled([call], new))


def function_for_record(case: ProblemCase, problem: WrongArgumentCount) -> Iterator[Fix]:
    """`map(double, xs)`, where `map` takes codata that stands for a function."""
    call = enclosing(case.statement.tree, problem.start, tree.Call)
    if call is None or call.arguments is not None:
        return
    head = head_of(case.statement.type_of(call))
    destructors = case.snapshot.member_names(case.statement, head) if head else []
    if head is None or head.form is not Form.CODATA or len(destructors) != 1:
        return
    takes = problem.type.head.values - 1
    names = ", ".join(["x"] if takes == 1 else [f"x{n + 1}" for n in range(takes)])
    record = f"({destructors[0]} := {names} -> {case.text(call)}({names}))"
    lesson = Lesson(
        problem,
        f"{case.quote(call)} is a function, but a record of {quoted(head.name)} is needed here",
        detail="a function is not a value, but a record can call it",
        notes=[(problem.callee, "it is defined here")],
    )
    yield case.teach(lesson, f"Write {code(record)}.", respelled([call], record))


PROPOSERS: Proposers = (
    (WrongArgumentCount, function_for_record),
    (SignatureTooGeneral | OutvotedVariable, forgotten_function),
    (NotAFunction, called_record),
)
