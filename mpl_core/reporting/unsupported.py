"""Wording for what the compiler cannot build, with what to write instead."""

from typing import assert_never

from mpl_core.compiler import problems
from mpl_core.compiler.problems import Construct
from mpl_core.reporting.draft import Draft, quoted

_CANNOT = "the compiler cannot build"
_SAVE = "Save the file as UTF-8 without a byte-order mark."


def write(draft: Draft, problem: problems.CompilerProblem) -> None:
    match problem:
        case problems.Unsupported():
            headline, advice = _words(problem.construct)
            draft.say(headline, "", advice)
        case problems.MissingComparison():
            instead = (
                "`b < a` for `a > b`"
                if problem.operator == ">"
                else "`(a == b) == False` for `a /= b`"
            )
            draft.say(f"{_CANNOT} `{problem.operator}`", "", f"Write {instead}.")
        case problems.UnbuildableEquality():
            draft.say(
                f"{_CANNOT} `==` on {draft.type(problem.type)}",
                "it compares only `Int`, `Char` and `Bool`",
                "Write a function that compares by pattern matching.",
            )
        case problems.IncludedStore():
            advice = f"Store a process of this file that calls {quoted(problem.name)}."
            draft.say(f"{_CANNOT} `store` of an included process", "", advice)
        case problems.SplitInEarlierBranch():
            headline = (
                f"the compiler refuses {quoted(problem.name)} here, as an earlier branch splits it"
            )
            draft.say(headline, "", "Use `case` in place of `if` or `switch`, or split it before.")
        case problems.OtherEncoding():
            draft.say(
                f"the compiler reads only UTF-8, and this file is `{problem.codec}`", "", _SAVE
            )
        case problems.BadlySavedInclude():
            advice = "Save it as UTF-8 without a byte-order mark, with LF or CRLF line ends."
            draft.say(f"the compiler cannot read {quoted(problem.file)} as it is saved", "", advice)
        case _:
            assert_never(problem)


def _words(construct: Construct) -> tuple[str, str]:
    match construct:
        case Construct.FOLD:
            return (
                f"{_CANNOT} `fold`",
                "Write a recursive function with one phrase for each constructor.",
            )
        case Construct.UNFOLD:
            return f"{_CANNOT} `unfold`", "Write a recursive function that gives a record."
        case Construct.DOUBLE:
            return f"{_CANNOT} a `Double` literal", "Use an `Int`, scaled if need be."
        case Construct.UNIT_PATTERN:
            return f"{_CANNOT} the pattern `()` here", "Write `_`."
        case Construct.EMPTY_HCASE:
            return (
                f"{_CANNOT} an `hcase` with no branch",
                "Give the protocol a handle, and this a branch for it.",
            )
        case Construct.STORE_IN_FUNCTION:
            return (
                f"{_CANNOT} `store` of a phrase inside a function",
                "Define it with `proc`, and store that by name.",
            )
        case Construct.DEFAULT_GUARD:
            return "the compiler does not know `default`", "Write `True`."
        case Construct.CLASSIC_LET:
            return (
                "the compiler cannot read `let` with `where`",
                "Write `let fun x = -> …` and then `in` on a new line.",
            )
        case Construct.UNSEEN_COVERAGE:
            return (
                "every value is matched, but the compiler's test cannot tell",
                "Make the last phrase a catch-all, with `_` for each pattern.",
            )
        case Construct.BYTE_ORDER_MARK:
            return "the compiler cannot read a byte-order mark", _SAVE
        case Construct.LONE_CR:
            return (
                "the compiler does not take a lone CR for a line end",
                "Save the file with LF or CRLF line ends.",
            )
        case _:
            assert_never(construct)
