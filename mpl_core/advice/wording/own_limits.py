"""Wording for our own limits and failures."""

from mpl_core import limits
from mpl_core.advice.findings import TooManyProblems
from mpl_core.advice.wording.draft import Draft
from mpl_core.limits import Limit
from mpl_core.problem import InternalError, PastLimit

OwnProblem = PastLimit | InternalError | TooManyProblems


def write(draft: Draft, problem: OwnProblem) -> None:
    match problem:
        case PastLimit():
            _past(draft, problem.limit)
        case InternalError():
            draft.say(
                f"mpl-lsp failed on this statement ({problem.exception})",
                "this is a bug in mpl-lsp, not in your program",
                "Please report it, with this code and the log.",
            )
        case TooManyProblems():
            draft.say(
                f"{problem.left_out} more problems are not shown",
                f"a file shows at most {limits.DIAGNOSTICS_IN_A_FILE}",
                "Fix those above first.",
            )


def _past(draft: Draft, limit: Limit) -> None:
    match limit:
        case Limit.FILE:
            excess = f"this file is larger than {limits.FILE_SIZE >> 20} MiB"
            advice = "Split it, and use `include`."
        case Limit.NESTING:
            excess = f"this statement nests more than {limits.NESTING:,} brackets and blocks"
            advice = "Move inner parts into definitions of their own."
        case Limit.OPERATORS:
            excess = (
                f"this statement has more than {limits.OPERATORS_IN_A_ROW:,} operators in a row"
            )
            advice = "Split the expression."
        case Limit.TOKENS:
            excess = f"this statement has more than {limits.TOKENS_IN_A_STATEMENT:,} tokens"
            advice = "Split it."
        case Limit.TYPE:
            advice = "Look for a type that doubles at each step."
            draft.say("the types here are too large to check", "", advice)
            return
    draft.say(f"{excess}, so it is not checked", "", advice)
