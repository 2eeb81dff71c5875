"""Wording for mistakes in written types and in the declarations of types."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.inference.names import problems
from mpl_core.inference.types.model import NEG, Form, Head
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import code, counted, quoted

_VALUE_TYPES = "Value types are `Int`, `Char`, `Bool`, lists, tuples, `Store`, data and codata."
_CHANNEL_TYPES = "Channel types are `TopBot`, `Put`, `Get`, `Neg`, `(*)`, `(+)` and protocols."


def write(draft: Draft, problem: problems.DeclarationProblem) -> None:
    match problem:
        case problems.WrongKind():
            advice = _CHANNEL_TYPES if problem.needs_channel else _VALUE_TYPES
            advice = _as_a_message(draft, problem) or advice
            draft.say(_wrong_kind(draft.quote(problem), problem.needs_channel), "", advice)
        case problems.VariableOfWrongKind():
            headline = _wrong_kind(quoted(problem.symbol.name), problem.needs_channel)
            draft.say(headline, "a type variable has one kind", "Use another variable here.")
            draft.note(problem.symbol, "it is introduced here")
        case problems.WrongTypeArguments():
            _type_arguments(draft, problem.head)
            draft.note(problem.symbol, "it is declared here")
        case problems.AppliedVariable():
            draft.say(
                f"{quoted(problem.name)} is a type variable here, so it takes no arguments",
                "",
                "Only a declared type can have brackets after it.",
            )
        case problems.MisplacedState():
            state = problem.state.text
            _misplaced_state(draft, problem.form, quoted(problem.member), quoted(state))
            draft.note(problem.state, "the state variable")
        case problems.MisnamedState():
            state, other = quoted(problem.state), quoted(problem.other)
            headline = f"the state variable is {state} here, but every member calls it {other}"
            draft.say(headline)
        case problems.UnequalParameters():
            draft.say(
                f"{quoted(problem.name)} must have the same parameters as the first clause",
                "clauses joined by `and` share them",
                "Make the lists the same, or use a `defn`.",
            )
            draft.note(problem.first, "the first clause")


def _wrong_kind(subject: str, needs_channel: bool) -> str:
    has, wanted = ("value", "channel") if needs_channel else ("channel", "value")
    return f"{subject} is a {has} type, but a {wanted} type is needed here"


def _type_arguments(draft: Draft, head: Head) -> None:
    values, channels = ", ".join("A" * head.values), ", ".join("X" * head.channels)
    inside = channels if head is NEG else values
    if head is not NEG and (head.channels or head.has_handles):
        inside = f"{values} | {channels}"
    shape = f"{head.name}({inside})" if head.values + head.channels else head.name
    counts = ((head.values, "value type"), (head.channels, "channel type"))
    takes = " and ".join(counted(*count) for count in counts if count[0]) or "no arguments"
    draft.say(f"{quoted(head.name)} takes {takes}", "", f"Its form is `{shape}`.")


def _misplaced_state(draft: Draft, form: Form, member: str, state: str) -> None:
    if form is Form.CODATA:
        rule, place = f"the last argument of {member} must be", "just before"
    elif form is Form.COPROTOCOL:
        rule, place = f"the type of {member} must start with", "before"
    else:
        rule, place = f"the type of {member} must end in", "after"
    draft.say(f"{rule} the state variable {state}", "", f"It stands {place} the arrow.")


def _as_a_message(draft: Draft, problem: problems.WrongKind) -> str:
    """For a handle that lists what it carries, as a constructor does."""
    member, clause = innermost(draft.nodes, tree.Member), innermost(draft.nodes, tree.Clause)
    declaration = innermost(draft.nodes, tree.Declaration)
    if not (problem.needs_channel and declaration and clause and member and member.signature):
        return ""
    sides = [*member.signature.parameters, member.signature.result]
    if not any((side.start, side.end) == (problem.start, problem.end) for side in sides):
        return ""
    message = "Get" if declaration.keyword == "coprotocol" else "Put"
    written = code(f"{message}({draft.text(problem)} | {clause.state.text})")
    return (
        "A handle carries no value, but one can follow it. "
        f"To send it and then start again, write {written}."
    )
