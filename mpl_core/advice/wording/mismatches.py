"""Wording for types that differ: what was expected, why, what was found, and what to try."""

from mpl_core.advice.causes.services import is_working_part
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import step_advice
from mpl_core.advice.wording.records import how_it_is_built
from mpl_core.checks.problems import Fault, NeedsProtocol
from mpl_core.inference.equations import reasons
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Aspect, Context, Reason
from mpl_core.inference.names.symbols import BUILT_IN
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types import model
from mpl_core.inference.types.model import Applied, Type, Variable, parts_of
from mpl_core.inference.types.printing import size_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import is_operator
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.text.phrasing import ELLIPSIS, quoted

_SMALL = 6
_LONG = 50
_PATTERN_RULES = (
    Rule.CONSTANT_PATTERN,
    Rule.CONSTRUCTOR_PATTERN,
    Rule.PRODUCT_PATTERN,
    Rule.LIST_PATTERN,
    Rule.RECORD_PATTERN,
)


def _named(node: Node | None) -> str:
    if isinstance(node, tree.Use):
        return "the stored process"
    return quoted(node.text) if isinstance(node, Name) else "this"


def demand(reason: Reason, expected: str) -> str:
    """What the surroundings need, and why."""
    match reason:
        case reasons.Argument(callee=Name(text=text)) if is_operator(text):
            side = "right" if reason.position else "left"
            return f"the {side} side of {quoted(text)} should be {expected}"
        case reasons.Argument():
            return f"argument {reason.position + 1} of {_named(reason.callee)} should be {expected}"
        case reasons.Parameter():
            return f"parameter {reason.position + 1} of {_named(reason.owner)} is {expected}"
        case reasons.Component():
            return f"part {reason.position + 1} of this tuple should be {expected}"
        case reasons.Result() if reason.is_declared:
            return f"{_named(reason.function)} is declared to give {expected}"
        case reasons.Result():
            return f"elsewhere {_named(reason.function)} gives {expected}"
        case reasons.FieldValue():
            return f"{_named(reason.member)} should give {expected}"
        case reasons.PassedChannel():
            return f"{_named(reason.callee)} needs {expected} here"
        case reasons.OfChannel():
            return _channel_demand(reason.aspect, _named(reason.channel), expected)
        case Context():
            return _context_demand(reason, expected)


def _channel_demand(aspect: Aspect, name: str, expected: str) -> str:
    match aspect:
        case Aspect.RECEIVED:
            return f"{name} delivers {expected} here"
        case Aspect.SENT:
            return f"{name} takes {expected} here"
        case Aspect.LINKED:
            return f"{name} is {expected}"
        case Aspect.STEP:
            return f"{name} is {expected} here"
        case Aspect.AFTER_HANDLE:
            return f"{name} goes on as {expected}"


def _context_demand(context: Context, expected: str) -> str:
    match context:
        case Context.ANY:
            return f"{expected} is needed here"
        case Context.IF_CONDITION:
            return f"an `if`'s condition should be {expected}"
        case Context.GUARD:
            return f"a guard of `switch` should be {expected}"
        case Context.BRANCH:
            return f"the branches should all give {expected}"
        case Context.ELEMENT:
            return f"the elements of this list should be {expected}"
        case Context.OTHER_FIELDS:
            return f"the other fields make this record {expected}"
        case Context.MATCHED:
            return f"the value being matched is {expected}"
        case Context.SUBJECT:
            return f"the patterns need {expected}"
        case Context.STORED:
            return f"this `use` needs {expected}"


def _finding(draft: Draft, fault: Fault, found: str) -> str:
    node, rule, reason = fault.equation.node, fault.equation.rule, fault.equation.reason
    if rule is Rule.LINK:
        return f"the other side of `|=|` is {found}"
    if isinstance(reason, reasons.OfChannel) and reason.aspect is Aspect.STEP:
        return f"this needs {found}"
    if rule in _PATTERN_RULES:
        return f"this pattern matches {found}"
    if rule is Rule.FIELD:
        return f"{draft.quote(node)} belongs to {found}"
    is_short = node.end - node.start <= 24
    return f"{draft.quote(node) if is_short else 'this'} is {found}"


def _enclosing(whole: Type, part: Type) -> Type:
    """The smallest piece of `whole` that has `part` as an argument."""
    holders = (t for t in parts_of(whole) if isinstance(t, Applied) and part in t.arguments)
    return next(holders, part)


def difference(draft: Draft, fault: Fault) -> str:
    if fault.depth == 0:
        return ""
    expected, found = draft.type(fault.expected_part, 2), draft.type(fault.found_part, 2)
    detail = f"they differ where {expected} is expected and {found} is found"
    if fault.depth > 1 and max(size_of(fault.expected), size_of(fault.found)) > _SMALL:
        around = draft.type(_enclosing(fault.found, fault.found_part), 2)
        detail += f", in {around}, {fault.depth} levels in"
    return detail


def _advice(draft: Draft, fault: Fault) -> str:
    expected, found, reason = fault.expected_part, fault.found_part, fault.equation.reason
    if not (isinstance(expected, Applied) and isinstance(found, Applied)):
        return ""
    heads = {expected.head, found.head}
    if expected.head.name and expected.head.name == found.head.name:
        return f"These are two different types: `{found.head.name}` is declared more than once."
    if isinstance(fault.equation.node, tree.Literal) and heads == {model.LIST, model.CHAR}:
        return "A character goes in single quotes, and a string, which is `[Char]`, in double ones."
    node = fault.equation.node
    is_passed = isinstance(reason, reasons.PassedChannel)
    if is_passed and isinstance(node, tree.Channel) and _comes_later(fault.expected, fault.found):
        side = draft.statement.side_of(node)
        return step_advice(draft, fault.found, side, "Before this call, it is still due to")
    codata = [head for head in heads if head.form is model.Form.CODATA]
    if codata and model.LIST in heads:
        return f"{how_it_is_built(draft, codata[0])} A list is never one."
    if heads == {model.INT, model.DOUBLE}:
        return "Arithmetic works on `Int` alone, and nothing converts a `Double`."
    if heads == {model.PUT, model.GET}:
        return (
            "Both ends of a channel have the same type: one side must send what the other receives."
        )
    if model.is_channel_head(expected.head):
        return "Make the steps on the channel the same, in the same order, wherever it is used."
    place = expected.origin and draft.snapshot.source_of(draft.statement, expected.origin)
    if expected.origin and place and is_working_part(place, expected.origin):
        return f"Change this. {quoted(expected.origin.name)} works only with the type that it has."
    if expected.origin is not None and expected.origin.declared:
        return f"Change this, or else the type declared for {quoted(expected.origin.name)}."
    if reason in (Context.IF_CONDITION, Context.GUARD):
        return "Write a test here, such as a comparison with `==` or `<`."
    callee = reason.callee if isinstance(reason, reasons.Argument) else None
    symbol = draft.statement.symbol_of(callee) if isinstance(callee, Name) else None
    if symbol and symbol.path == BUILT_IN and found.head is model.INT and _is_text(expected):
        return "Nothing built in turns an `Int` into text: write a function that gives its digits."
    if symbol and symbol.path == BUILT_IN:
        return f"Give {quoted(symbol.name)} an operand of the type that it works on."
    is_inferred_result = isinstance(reason, reasons.Result) and not reason.is_declared
    if is_inferred_result or reason in (Context.ELEMENT, Context.BRANCH):
        return "Give them all one type; a `data` type with a constructor for each can hold both."
    return "Change this, or else the other place, so that the two agree."


def _is_text(type_: Applied) -> bool:
    return type_.head is model.LIST and model.head_of(type_.arguments[0]) is model.CHAR


def _comes_later(wanted: Type, type_: Type) -> bool:
    """Whether some `get`s and `put`s leave a channel at that type."""
    while isinstance(type_, Applied) and type_.head in (model.PUT, model.GET):
        type_ = type_.arguments[1]
        if fits(wanted, type_):
            return True
    return False


def is_abridged(draft: Draft, fault: Fault) -> bool:
    """Whether the two types are so long that a message shows only the parts that differ."""
    whole = draft.type(fault.expected), draft.type(fault.found)
    return fault.depth > 0 and any(len(text) > _LONG or ELLIPSIS in text for text in whole)


def both_types(draft: Draft, fault: Fault) -> tuple[str, str]:
    """The expected and the found one."""
    if not is_abridged(draft, fault):
        return draft.type(fault.expected), draft.type(fault.found)
    expected, found = (draft.type(part, 4) for part in fault.parts)
    return f"a type with {expected} in it", f"one with {found} in its place"


def expected_and_found(draft: Draft, fault: Fault) -> str:
    expected, found = both_types(draft, fault)
    return f"{demand(fault.equation.reason, expected)}, but {_finding(draft, fault, found)}"


def type_mismatch(draft: Draft, fault: Fault) -> None:
    draft.say(expected_and_found(draft, fault), difference(draft, fault), _advice(draft, fault))


def infinite_type(draft: Draft, fault: Fault) -> None:
    is_expected_open = isinstance(fault.expected_part, Variable)
    variable, whole = fault.parts if is_expected_open else fault.parts[::-1]
    detail = f"it would need {draft.type(variable)} to be {draft.type(whole)}, without end"
    if isinstance(fault, NeedsProtocol):
        advice = "Declare a `protocol` with a handle for each round, and use `hput` and `hcase`."
        draft.say("a channel that repeats its steps needs a protocol", detail, advice)
    else:
        advice = (
            "Look for swapped arguments or a `:` in place of `++`; a recursive type needs `data`."
        )
        draft.say("this needs a type that contains itself", detail, advice)
