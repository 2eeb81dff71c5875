"""Wording for a mistake that shows only through other errors. Those become its related places."""

from mpl_core.advice.causes import problems
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.mismatches import expected_and_found
from mpl_core.advice.wording.records import how_it_is_built
from mpl_core.advice.wording.too_general import say_too_general
from mpl_core.checks.problems import Fault
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import DOUBLE, INT, Variable, head_of, result_of
from mpl_core.program.services.table import SERVICES, server_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import code, counted, listed, quoted


def write(draft: Draft, problem: problems.CauseProblem) -> None:
    match problem:
        case problems.OutvotedType():
            _outvoted(draft, problem)
        case problems.MisnamedType():
            name, wanted = quoted(problem.name), quoted(problem.wanted)
            draft.say(
                f"this type is declared as {name}, but its uses call it {wanted}",
                f"there is no type {wanted}, and no other definition names {name}",
            )
            draft.note_all(problem.effects, f"this needs {wanted}")
        case problems.MisnamedVariable():
            name, wanted = quoted(problem.name), quoted(problem.wanted)
            draft.say(f"this variable is {name} here, but the members call it {wanted}")
            draft.note_all(problem.effects, f"this needs {wanted}")
        case problems.UndeclaredService():
            _undeclared(draft, problem)
        case problems.MisdeclaredService():
            service = problem.service
            draft.say(
                f"{quoted(service.handle)} is not declared as {server_of(service.side)} needs it",
                "the code that uses it agrees with the service, and not with this",
                f"The service answers only to `{service.line()}`.",
            )
            draft.note_all(problem.effects, "it is used here")
        case problems.DoubleArithmetic():
            draft.say(
                f"{draft.quote(problem)} works only on `Int`: MPL has no arithmetic for `Double`",
                "a `Double` can be passed around, but not computed with, ordered or converted",
                "Count in a smaller unit with `Int`, such as `314` hundredths for `3.14`.",
            )
            draft.note_all(problem.effects, "this is a `Double`, or should give one")
        case problems.WrongCallee() if not problem.is_result_wrong:
            name, given = draft.quote(problem), draft.type(problem.needed.arguments[0])
            advice = f"{given} can be compared with `==`, but has no order and no arithmetic."
            draft.say(f"{name} works on `Int` alone, but both its sides are {given}", "", advice)
        case problems.WrongCallee():
            _wrong_callee(draft, problem)


def _outvoted(draft: Draft, problem: problems.OutvotedType) -> None:
    declared, wanted = draft.type(problem.declared, 6), draft.type(problem.wanted, 6)
    first, *others = problem.effects
    places = counted(len(problem.effects), "place")
    if isinstance(first.problem, Fault) and first.statement is draft.statement and not others:
        draft.note(first, expected_and_found(draft, first.problem))
    draft.note_all(problem.effects, f"this needs {wanted}")
    if isinstance(problem.declared, Variable):
        who = f"{places} need" if others else "the code needs"
        say_too_general(draft, problem.declared, f"{who} it to be {wanted}")
        if head := head_of(problem.wanted):
            declaration = draft.snapshot.declaration_of(draft.statement, head)
            draft.note(declaration, f"{wanted} is declared here")
    else:
        unserved = f"no service would answer this channel of `run` as {declared}"
        detail = f"{places} disagree with it, and none agrees" if others else unserved
        if others and head_of(problem.declared) is DOUBLE and head_of(problem.wanted) is INT:
            detail = "arithmetic works on `Int` alone, and nothing converts a `Double`"
        draft.say(
            f"{quoted(problem.name)} is declared with {declared} here, but its uses need {wanted}",
            detail,
        )


def _undeclared(draft: Draft, problem: problems.UndeclaredService) -> None:
    protocol = problem.protocol
    declared = draft.snapshot.environment(draft.statement).find(TYPE, protocol)
    lines = [code(SERVICES[name].line()) for name in problem.names if name in SERVICES]
    if declared and lines:
        headline = f"`{protocol}` has no handle {listed(problem.names, 'or')}"
        draft.say(headline, "", f"Its declaration needs {', '.join(lines)}.")
        draft.note(declared, "it is declared here")
    else:
        handles = listed([name for name in problem.names if name != protocol], "or")
        draft.say(
            f"`{protocol}` is not declared" + (f", nor is {handles}" if handles else ""),
            "MPL has no built-in prelude, so a program declares the services that it uses",
            f"Declare `{protocol}` above this, or `include` a file that does.",
        )
    draft.note_all(problem.effects, "it is used here")


def _wrong_callee(draft: Draft, problem: problems.WrongCallee) -> None:
    name, printer = draft.quote(problem), draft.snapshot.printer(draft.statement, None)
    draft.say(
        f"{name} is `{printer.show(problem.has, 16)}`, but {draft.type(problem.needed)} is needed",
        "neither what it takes nor what it gives suits this place",
        f"Check that {name} is the one that you mean.",
    )
    built = head_of(result_of(problem.needed))
    callee = innermost(draft.nodes, tree.Construct)
    symbol = draft.statement.symbol_of(callee.name) if callee else None
    if symbol and symbol.kind is Kind.DESTRUCTOR and built and symbol.head is built:
        draft.detail = f"{name} is a destructor: it reads a {quoted(built.name)}, and builds none"
        draft.advice = how_it_is_built(draft, built)
    for _, fault in problem.effects:
        if isinstance(fault, Fault):
            draft.note(fault, expected_and_found(draft, fault))
