"""Why an equation is there, in a few words."""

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


def in_words(reason: Reason) -> str:
    """The words that follow the equation's code, as in "x, as argument 1 of f"."""
    match reason:
        case Context():
            return _CONTEXTS[reason]
        case reasons.Argument():
            return f"as argument {reason.position + 1} of {_name(reason.callee)}"
        case reasons.Parameter():
            return f"as parameter {reason.position + 1} of {_name(reason.owner)}"
        case reasons.Component():
            return f"as component {reason.position + 1}"
        case reasons.Result():
            return f"as the result of {_name(reason.function)}"
        case reasons.FieldValue():
            return f"as the value for {_name(reason.member)}"
        case reasons.PassedChannel():
            return f"as a channel of {_name(reason.callee)}"
        case reasons.OfChannel():
            return _ASPECTS[reason.aspect].format(reason.channel.text)


def _name(node: Node | None) -> str:
    return node.text if isinstance(node, Name) else "the stored process"
