"""Why an equation is there, in a few words."""

from collections.abc import Callable

from mpl_core.inference.equations import reasons
from mpl_core.inference.equations.reasons import Aspect, Context, Reason
from mpl_core.syntax.grammar.tree import Name, Node

_CONTEXTS = {
    Context.ANY: "",
    Context.IF_CONDITION: "as the condition",
    Context.GUARD: "as a guard",
    Context.BRANCH: "as a branch",
    Context.ELEMENT: "as an element",
    Context.OTHER_FIELDS: "as a field of this record",
    Context.MATCHED: "as a pattern for the matched value",
    Context.SUBJECT: "as the matched value",
    Context.STORED: "as a stored process",
}
_ASPECTS = {
    Aspect.STEP: "as the next step on {}",
    Aspect.RECEIVED: "as what {} receives",
    Aspect.SENT: "as what {} sends",
    Aspect.AFTER_HANDLE: "for what follows it on {}",
    Aspect.LINKED: "for what {} is joined to",
}


def in_words(reason: Reason, quote: Callable[[str], str] = str) -> str:
    """The words that follow the equation's code, as in "x, as argument 1 of f"."""

    def name(node: Node | None) -> str:
        return quote(node.text) if isinstance(node, Name) else "the stored process"

    match reason:
        case Context():
            return _CONTEXTS[reason]
        case reasons.Argument():
            return f"as argument {reason.position + 1} of {name(reason.callee)}"
        case reasons.Parameter():
            return f"as parameter {reason.position + 1} of {name(reason.owner)}"
        case reasons.Component():
            return f"as component {reason.position + 1}"
        case reasons.Result():
            return f"as the result of {name(reason.function)}"
        case reasons.FieldValue():
            return f"as the value for {name(reason.member)}"
        case reasons.PassedChannel():
            return f"as a channel of {name(reason.callee)}"
        case reasons.OfChannel():
            return _ASPECTS[reason.aspect].format(quote(reason.channel.text))
