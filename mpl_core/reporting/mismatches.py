"""Wording for equations that fail: what was expected, why, what was found, and what to try."""

from mpl_core.equations.model import Equation, Reason
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import BUILT_IN
from mpl_core.packages.blame import Fault
from mpl_core.packages.solver import Clash
from mpl_core.reporting.draft import Draft, quoted
from mpl_core.reporting.evidence import note_sources
from mpl_core.types import model
from mpl_core.types.model import Applied, Type, Variable, resolved
from mpl_core.types.printing import size_of

_SMALL = 6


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


def difference(draft: Draft, clash: Clash) -> str:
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


def expected_and_found(draft: Draft, clash: Clash) -> str:
    equation = clash.equation
    expected, found = draft.type(equation.expected), draft.type(equation.found)
    return f"{_demand(draft, equation.reason, expected)}, but {_finding(draft, equation, found)}"


def type_mismatch(draft: Draft) -> None:
    fault: Fault = draft.facts["fault"]
    draft.say(
        expected_and_found(draft, fault.clash), difference(draft, fault.clash), _advice(fault.clash)
    )
    note_sources(draft, fault)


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
    note_sources(draft, fault)
