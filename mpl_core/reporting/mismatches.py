"""Wording for equations that fail: what was expected, why, what was found, and what to try."""

from mpl_core.equations.model import Equation, Reason
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Name
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import BUILT_IN, HANDLE
from mpl_core.packages.blame import Fault
from mpl_core.packages.solver import Clash
from mpl_core.reporting.draft import Draft, a, counted, listed, quoted
from mpl_core.reporting.steps import next_step
from mpl_core.snapshot.snapshot import Place
from mpl_core.types import model
from mpl_core.types.model import Applied, Type, Variable, resolved
from mpl_core.types.printing import size_of

_SMALL = 6
NOT_TYPES = {
    "String": "[Char]",
    "Unit": "()",
    "Integer": "Int",
    "Boolean": "Bool",
    "Float": "Double",
}


def _demand(draft: Draft, reason: Reason, expected: str) -> str:
    """What the surroundings need, and why."""
    kind, subject, position = reason
    if isinstance(subject, tree.Use):
        name = "the stored process"
    else:
        name = quoted(subject.text) if isinstance(subject, Name) else "this"
    if kind == "argument" and isinstance(subject, Name) and is_operator(subject.text):
        return f"the {('left', 'right')[position > 0]} side of {name} should be {expected}"
    if kind == "condition":
        what = "a guard of `switch`" if isinstance(subject, tree.Switch) else "an `if`'s condition"
        return f"{what} should be {expected}"
    return {
        "argument": f"argument {position + 1} of {name} should be {expected}",
        "parameter": f"parameter {position + 1} of {name} is {expected}",
        "component": f"part {position + 1} of this tuple should be {expected}",
        "element": f"the elements of this list should be {expected}",
        "branch": f"the branches should all give {expected}",
        "result": f"{name} is declared to give {expected}",
        "inferred result": f"elsewhere {name} gives {expected}",
        "field": f"{name} should give {expected}",
        "record": f"the other fields make this record {expected}",
        "matched": f"the value being matched is {expected}",
        "subject": f"the patterns need {expected}",
        "received": f"{name} delivers {expected} here",
        "sent": f"{name} takes {expected} here",
        "used": f"this `use` needs {expected}",
        "channel": f"{name} needs a channel of type {expected} here",
        "link": f"{name} is {expected}",
        "step": f"{name} is {expected} here",
    }.get(kind, f"{expected} is needed here")


def _finding(draft: Draft, equation: Equation, found: str) -> str:
    node = equation.node
    if equation.rule == "link":
        return f"the other side of `|=|` is {found}"
    if equation.reason.kind == "step":
        return f"this needs {found}"
    if equation.rule.endswith("pattern"):
        return f"this pattern matches {found}"
    if equation.rule == "field":
        return f"{draft.quote(node)} belongs to {found}"
    is_short = node.end - node.start <= 24
    return f"{draft.quote(node) if is_short else 'this'} is {found}"


def _enclosing(whole: Type, part: Type) -> Type:
    """The smallest piece of `whole` that has `part` as an argument."""
    seen, pending = set(), [resolved(whole)]
    while pending:
        type_ = pending.pop()
        if isinstance(type_, Applied) and type_ not in seen:
            seen.add(type_)
            arguments = [resolved(argument) for argument in type_.arguments]
            if any(argument is part for argument in arguments):
                return type_
            pending += arguments
    return part


def _difference(draft: Draft, clash: Clash) -> str:
    equation = clash.equation
    if clash.depth == 0:
        return ""
    expected, found = draft.type(clash.expected, 2), draft.type(clash.found, 2)
    detail = f"they differ where {expected} is expected and {found} is found"
    if clash.depth > 1 and max(size_of(equation.expected), size_of(equation.found)) > _SMALL:
        around = draft.type(_enclosing(equation.found, clash.found), 2)
        detail += f", in {around}, {clash.depth} levels in"
    return detail


def _advice(clash: Clash) -> str:
    expected, found, node = clash.expected, clash.found, clash.equation.node
    if not (isinstance(expected, Applied) and isinstance(found, Applied)):
        return ""
    heads = {expected.head, found.head}
    if expected.head.name and expected.head.name == found.head.name:
        return f"These are two different types: `{found.head.name}` is declared more than once."
    if isinstance(node, tree.Literal) and heads == {model.LIST, model.CHAR}:
        return "A character goes in single quotes, and a string, which is `[Char]`, in double ones."
    if expected.head is model.LIST and clash.depth == 0:
        element = resolved(expected.arguments[0])
        if isinstance(element, Applied) and element.head == found.head:
            return "To make a list of one element, put it in `[` and `]`."
    if heads == {model.INT, model.DOUBLE}:
        return "Arithmetic works on `Int` alone, and nothing converts a `Double`."
    if heads == {model.PUT, model.GET}:
        return (
            "Both ends of a channel have the same type: one side must send what the other receives."
        )
    if model.is_channel_head(expected.head):
        return "Make the steps on the channel the same, in the same order, wherever it is used."
    origin = expected.origin
    if origin is not None and origin.declared:
        return f"Change this, or else the type declared for {quoted(origin.name)}."
    kind, subject, _ = clash.equation.reason
    if kind == "condition":
        return "Write a test here, such as a comparison with `==` or `<`."
    if isinstance(subject, Name) and subject.symbol and subject.symbol.path == BUILT_IN:
        return f"Give {quoted(subject.text)} an operand of the type that it works on."
    if kind in ("element", "branch", "inferred result"):
        return "Give them all one type; a `data` type with a constructor for each can hold both."
    return "Change this, or else the other place, so that the two agree."


def _note_sources(draft: Draft, fault: Fault) -> None:
    """Where the two clashing parts came from, then the other equations that the clash rests on."""
    clash = fault.clash
    for part in (clash.expected, clash.found):
        origin = part.origin
        place = origin and draft.snapshot.source_of(draft.statement, origin)
        if origin and place:
            shown, name = draft.type(part, 4), quoted(origin.name)
            if not origin.declared:
                draft.note(place, f"{shown} is inferred for {name} from this")
            elif origin.namespace == HANDLE:
                draft.note(place, f"after {name}, the protocol says {shown} here")
            else:
                draft.note(place, f"the type of {name} says {shown} here")
    source, seen = (
        draft.snapshot.source,
        {draft.snapshot.source.line_of(draft.snapshot.span(draft.statement, draft.problem).start)},
    )
    later = []
    for witness in fault.witnesses:
        line = source.line_of(draft.snapshot.span(draft.statement, witness.node).start)
        if line in seen:
            later.append(witness)
        else:
            seen.add(line)
            draft.note(witness.node, _testimony(draft, witness))
    for witness in later[:2]:
        if not witness.node.start <= draft.problem.start < witness.node.end:
            draft.note(witness.node, _testimony(draft, witness))


def _testimony(draft: Draft, witness: Equation) -> str:
    subject = witness.reason.subject
    if isinstance(subject, Channel) and witness.reason.kind in ("step", "handle"):
        if witness.rule == "handle":
            return f"after this, {quoted(subject.text)} is {draft.type(witness.found, 6)}"
        return f"here {quoted(subject.text)} is {draft.type(witness.found, 6)}"
    if witness.rule in ("variable", "channel"):
        return f"here {draft.quote(witness.node)} is used as {draft.type(witness.expected, 6)}"
    return f"this is {draft.type(witness.found, 6)}"


def _plain(draft: Draft, clash: Clash) -> str:
    equation = clash.equation
    expected, found = draft.type(equation.expected), draft.type(equation.found)
    return f"{_demand(draft, equation.reason, expected)}, but {_finding(draft, equation, found)}"


def type_mismatch(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    draft.say(_plain(draft, fault.clash), _difference(draft, fault.clash), _advice(fault.clash))
    _note_sources(draft, fault)


def plug_mismatch(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    clash, equation = fault.clash, fault.clash.equation
    mine, theirs = draft.type(equation.expected), draft.type(equation.found)
    sides = f"this end is {mine}, and the other is {theirs}"
    difference = _difference(draft, clash)
    draft.say(
        f"the two ends of {draft.quote(equation.node)} disagree",
        f"{sides}; {difference}" if difference else sides,
        "Both ends have the same type: each `put` needs a `get`, and each `hput` an `hcase`.",
    )
    _note_sources(draft, fault)


def channel_step(draft: Draft) -> None:
    """A command that the channel's type does not allow at this point."""
    fault: Fault = draft.facts["fault"]
    equation, code = fault.clash.equation, draft.problem.code
    channel = equation.reason.subject
    assert isinstance(channel, Channel)
    name, step = quoted(channel.text), next_step(equation.expected, channel.side, draft.printer)
    detail = f"{name} is {draft.type(equation.expected)}, {a(channel.side or 'open channel')}"
    detail += f", so the next step is `{step.command}`" if step.command else ""
    advice = f"Here you can {step.words}."
    if code == "closed-too-early":
        headline, advice = f"{name} is not finished, but this ends it", f"First {step.words}."
    elif code == "split-or-fork":
        headline = f"{name} needs `{step.command}` here, not `{equation.rule}`"
    elif code == "channel-direction" and equation.rule == "put":
        headline = f"{name} is waiting to receive here, but this sends"
    elif code == "channel-direction":
        does = "a race waits to receive" if equation.rule == "race" else "this receives"
        headline = f"{name} is due to send here, but {does}"
    elif step.command == "close":
        headline = f"{name} is finished, so it does not allow `{equation.rule}`"
    elif step.command == equation.rule:
        headline = f"this handle belongs to {draft.type(equation.found, 4)}, not to {name}'s type"
    else:
        headline = f"{name} does not allow `{equation.rule}` at this point"
    if place := _protocol_of(draft, equation.expected):
        assert isinstance(place.at, tree.Clause)
        handles = [name.text for member in place.at.members for name in member.names]
        advice = f"{advice[:-1]}: {listed(handles, 'or')}." if handles else advice
    draft.say(headline, detail, advice)
    _note_sources(draft, fault)


def _protocol_of(draft: Draft, type_: Type) -> Place | None:
    type_ = resolved(type_)
    if not isinstance(type_, Applied):
        return None
    return draft.snapshot.declaration_of(draft.statement, type_.head)


def wrong_handle(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    equation = fault.clash.equation
    handle = equation.node.handle if isinstance(equation.node, tree.HPut) else equation.node
    assert equation.reason.subject is not None
    draft.say(
        f"the commands after {draft.quote(handle)} do not follow that handle",
        f"it makes {draft.quote(equation.reason.subject)} {draft.type(equation.found)}, "
        f"but they use it as {draft.type(equation.expected)}",
        "Use the handle that those commands follow, or change the commands.",
    )
    _note_sources(draft, fault)


def infinite_type(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    sides = (fault.clash.expected, fault.clash.found)
    variable, whole = sides if isinstance(sides[0], Variable) else sides[::-1]
    detail = f"it would need {draft.type(variable)} to be {draft.type(whole)}, without end"
    if draft.problem.code == "needs-protocol":
        advice = "Declare a `protocol` with a handle for each round, and use `hput` and `hcase`."
        draft.say("a channel that repeats its steps needs a protocol", detail, advice)
    else:
        advice = (
            "Look for swapped arguments or a `:` in place of `++`; a recursive type needs `data`."
        )
        draft.say("this needs a type that contains itself", detail, advice)
    _note_sources(draft, fault)


def _too_general_advice(draft: Draft, rigid: Variable, other: Type) -> str:
    name = rigid.name
    if name in NOT_TYPES:
        return f"MPL has no type `{name}`, so it is a type variable. Write `{NOT_TYPES[name]}`."
    if len(name) > 2:
        meant = draft.type(other, 4)
        return f"No type {quoted(name)} is in scope, so it is a variable. Did you mean {meant}?"
    if isinstance(other, Variable) and not other.rigid:
        return "Use the enclosing definition's own type variable here, or drop this signature."
    meant = draft.type(other, 6)
    return f"Write {meant} for {quoted(name)} in the signature, or make the body work for any type."


def signature_too_general(draft: Draft) -> None:
    if draft.variant:
        rigid, other = draft.facts["declared"], draft.facts["wanted"]
        detail = (
            f"{counted(len(draft.facts['uses']), 'place')} need it to be {draft.type(other, 6)}"
        )
        _note_uses(draft)
    else:
        fault: Fault = draft.facts["fault"]
        sides = [fault.clash.expected, fault.clash.found]
        sides.sort(
            key=lambda side: -len(side.name) if isinstance(side, Variable) and side.rigid else 1
        )
        rigid, other = sides
        detail = _plain(draft, fault.clash)
        if fault.clash.kind == "escape":
            detail = "this ties it to a type from the enclosing definition"
        _note_sources(draft, fault)
    draft.say(
        f"the signature is too general: {quoted(rigid.name)} stands for any type",
        detail,
        _too_general_advice(draft, rigid, other),
    )


def declaration_mismatch(draft: Draft) -> None:
    declared, wanted = draft.type(draft.facts["declared"], 6), draft.type(draft.facts["wanted"], 6)
    draft.say(
        f"{quoted(draft.facts['name'])} is declared with {declared} here, "
        f"but its uses need {wanted}",
        f"{counted(len(draft.facts['uses']), 'place')} disagree with it, and none agrees",
        f"Write {wanted} here, or change all of those places.",
    )
    _note_uses(draft)


def _note_uses(draft: Draft) -> None:
    wanted = draft.type(draft.facts["wanted"], 6)
    for statement, problem in draft.facts["uses"]:
        draft.note(Place(draft.snapshot, statement, problem), f"this needs {wanted}")
