"""Wording for a mistake that shows only through other errors. Those become its related places."""

from collections.abc import Iterator

from mpl_core.advice.causes import problems
from mpl_core.advice.habits.names import explain_plus_on_lists
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.mismatches import expected_and_found
from mpl_core.advice.wording.steps import open_step
from mpl_core.advice.wording.too_general import say_too_general
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import Variable, head_of
from mpl_core.program.services.table import SERVICES, server_of
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.text.phrasing import code, counted, listed, quoted
from mpl_core.text.spans import Replacement, respelled


def write(draft: Draft, problem: problems.CauseProblem) -> None:
    statement, first = problem.effects[0]
    if statement is draft.statement and explain_plus_on_lists(draft, first):
        return
    match problem:
        case problems.OutvotedType():
            _outvoted(draft, problem)
        case problems.MisnamedType():
            name, wanted = quoted(problem.name), quoted(problem.wanted)
            draft.say(
                f"this type is declared as {name}, but its uses call it {wanted}",
                f"there is no type {wanted}, and no other definition names {name}",
            )
            draft.recommend(f"Write {wanted} here.", respelled([problem], problem.wanted))
            draft.note_all(problem.effects, f"this needs {wanted}")
        case problems.MisnamedVariable():
            name, wanted = quoted(problem.name), quoted(problem.wanted)
            draft.say(f"this variable is {name} here, but the members call it {wanted}")
            draft.recommend(f"Write {wanted} here.", respelled([problem], problem.wanted))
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
        case problems.WrongChannelAfterOn():
            _wrong_channel(draft, problem)
        case problems.WrongCallee():
            _wrong_callee(draft, problem)
        case problems.WrongOperands():
            name, given = draft.quote(problem), draft.type(problem.given)
            advice = f"{given} can be compared with `==`, but has no order and no arithmetic."
            draft.say(f"{name} works on `Int` alone, but both its sides are {given}", "", advice)


def _outvoted(draft: Draft, problem: problems.OutvotedType) -> None:
    declared, wanted = draft.type(problem.declared, 6), draft.type(problem.wanted, 6)
    first, *others = problem.effects
    places = counted(len(problem.effects), "place")
    if isinstance(first.problem, Fault) and first.statement is draft.statement and not others:
        draft.note(first, expected_and_found(draft, first.problem))
    draft.note_all(problem.effects, f"this needs {wanted}")
    if isinstance(problem.declared, Variable):
        who = f"{places} need" if others else "the code needs"
        say_too_general(draft, problem.declared, problem.wanted, f"{who} it to be {wanted}")
        if head := head_of(problem.wanted):
            declaration = draft.snapshot.declaration_of(draft.statement, head)
            draft.note(declaration, f"{wanted} is declared here")
    else:
        unserved = f"no service would answer this channel of `run` as {declared}"
        draft.say(
            f"{quoted(problem.name)} is declared with {declared} here, but its uses need {wanted}",
            f"{places} disagree with it, and none agrees" if others else unserved,
        )
        for advice, edit in _retypings(draft, problem):
            if draft.recommend(advice, [edit]):
                break


def _retypings(draft: Draft, problem: problems.OutvotedType) -> Iterator[tuple[str, Replacement]]:
    """Edits of the type, with their advice. If another name is enough, the arguments stay."""
    old, new = head_of(problem.declared), head_of(problem.wanted)
    if old and new and old.name and new.name and draft.text(problem).startswith(f"{old.name}("):
        edit = Replacement(problem.start, problem.start + len(old.name), new.name)
        yield f"Write `{new.name}` for `{old.name}` here.", edit
    whole = draft.printer.show_whole(problem.wanted)
    yield f"Write {code(whole)} here.", Replacement(problem.start, problem.end, whole)


def blame_own_signature(draft: Draft, fault: Fault) -> bool:
    """One use does not outvote its signature, unless another type there cures other errors too."""
    if sum(problem.is_error for _, problem in draft.budget.findings) < 2:
        return False
    for declared, wanted in fault.both_ways:
        origin = declared.origin
        place = origin and origin.declared and draft.snapshot.source_of(draft.statement, origin)
        if not (origin and place and place.statement is draft.statement and head_of(declared)):
            continue
        cause = problems.OutvotedType(place.at, [draft.finding], origin.name, declared, wanted)
        trials = (draft.cure(draft.placed([edit])) for _, edit in _retypings(draft, cause))
        removed = next((trial.removed for trial in trials if trial), [])
        cause.effects += [f for f in removed if f.problem.is_error and f != draft.finding]
        if len(cause.effects) > 1:
            draft.at, draft.code = cause, cause.code
            _outvoted(draft, cause)
            return True
    return False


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


def _wrong_channel(draft: Draft, problem: problems.WrongChannelAfterOn) -> None:
    named, suited = quoted(problem.named.name), quoted(problem.suited.name)
    step = open_step(problem.named.type, problem.named.side, draft.printer)
    headline = f"this block starts with a step for {suited}, not for {named}"
    draft.say(headline, f"on {named} you can only {step}")
    draft.recommend(f"Write `on {problem.suited.name}`.", respelled([problem], problem.suited.name))
    draft.note(problem.step, f"this suits {suited}")


def _wrong_callee(draft: Draft, problem: problems.WrongCallee) -> None:
    name, printer = draft.quote(problem), draft.snapshot.printer(draft.statement, None)
    draft.say(
        f"{name} is `{printer.show(problem.has, 16)}`, but {draft.type(problem.needed)} is needed",
        "neither what it takes nor what it gives suits this place",
        f"Check that {name} is the one that you mean.",
    )
    for _, fault in problem.effects:
        if isinstance(fault, Fault):
            draft.note(fault, expected_and_found(draft, fault))
