"""Wording for calls and phrases that do not suit what they name."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.inference.equations.problems import (
    ForeignMember,
    NotAFunction,
    WrongArgumentCount,
    WrongPatternCount,
)
from mpl_core.inference.names.problems import FieldNeedsName, OddPhrase, OutvotedSignature
from mpl_core.inference.types.model import Form, Head, function_head
from mpl_core.text.phrasing import counted, quoted

ArityProblem = (
    WrongArgumentCount
    | WrongPatternCount
    | NotAFunction
    | ForeignMember
    | FieldNeedsName
    | OddPhrase
    | OutvotedSignature
)
_SAME = "Make them the same."


def _takings(head: Head) -> str:
    if head.form is Form.FUNCTION:
        return counted(head.values - 1, "argument")
    values, inputs = counted(head.values, "value"), counted(head.inputs, "input")
    return f"{values}, {inputs} and {counted(head.channels - head.inputs, 'output')}"


def write(draft: Draft, problem: ArityProblem) -> None:
    match problem:
        case WrongArgumentCount():
            name, takes = quoted(problem.callee.name), _takings(problem.type.head)
            type_ = problem.callee.scheme or draft.statement.solution.of(problem.type)
            not_values = "Functions and constructors are not values: give it its arguments."
            draft.say(
                f"{name} takes {takes}, but is given {_takings(problem.given)}",
                f"its type is `{draft.snapshot.printer(draft.statement, None).show(type_)}`",
                not_values
                if problem.given == function_head(0)
                else "Give it exactly what its type lists.",
            )
            draft.note(problem.callee, f"{name} is defined here")
        case WrongPatternCount():
            name, takes = quoted(problem.member.name), counted(problem.takes, "pattern")
            headline = f"{name} needs {takes} here, but has {problem.given}"
            draft.say(headline, "", "Give one pattern for each argument of its declaration.")
            draft.note(problem.member, f"{name} is defined here")
        case NotAFunction():
            draft.say(
                f"{quoted(problem.symbol.name)} is a variable, so it cannot be called",
                "functions are not values in MPL",
                "To pass a function, wrap it in a record of a `codata` type.",
            )
            draft.note(problem.symbol, "it is bound here")
        case ForeignMember():
            headline = f"{quoted(problem.name)} belongs to another type than the first phrase's"
            draft.say(headline, "", "Use the members of one declaration only.")
            draft.note(problem.first, "the first phrase")
        case FieldNeedsName():
            name = quoted(problem.destructor)
            headline = f"{name} takes arguments, so its field can only be bound to a name"
            draft.say(headline, "", "Write a name here, and call it.")
        case OddPhrase():
            other = "its signature" if problem.is_declared else "another phrase"
            takes, given = _takings(problem.takes), _takings(problem.given)
            headline = f"this phrase of {quoted(problem.name)} has {given}, but {other} has {takes}"
            draft.say(headline, "", _SAME)
            draft.note(problem.other, f"this has {takes}")
        case OutvotedSignature():
            declared, given = _takings(problem.declared), _takings(problem.given)
            which = "every" if len(problem.phrases) > 1 else "the"
            phrases = f"{which} phrase of {quoted(problem.name)}"
            draft.say(f"this signature has {declared}, but {phrases} has {given}", "", _SAME)
            draft.note(problem.phrases[0], f"this has {given}")
