"""Wording for what the checks find: gaps, unreachable code, and plugs that are no tree."""

from mpl_core.advice.wording import plugs
from mpl_core.advice.wording.draft import Draft
from mpl_core.checks import problems
from mpl_core.text.phrasing import listed, quoted

_TREE = "the phrases of a `plug` must form a tree"
_GAPS = (
    problems.MissingCase
    | problems.MissingTrueGuard
    | problems.MissingPhrases
    | problems.MissingHandles
    | problems.MissingFields
)


def write(draft: Draft, problem: problems.CheckProblem) -> None:
    draft.is_unfinished = isinstance(problem, _GAPS)
    match problem:
        case problems.MissingCase():
            detail = "every value needs a phrase"
            advice = "Add a phrase for it, or use a variable or `_`."
            draft.say(f"nothing matches {quoted(', '.join(problem.missing))}", detail, advice)
        case problems.MissingTrueGuard():
            advice = "Its last branch has the guard `True`, for all other cases."
            draft.say("this `switch` has no `True` guard", "no branch may apply", advice)
        case problems.MissingPhrases():
            draft.say(
                f"this has no phrase for {listed(problem.missing)}", "", "Add a phrase for each."
            )
        case problems.MissingHandles():
            draft.say(
                f"this `hcase` has no branch for {listed(problem.missing)}",
                "the program dies if such a handle arrives",
                "Add a branch for each handle.",
            )
        case problems.MissingFields():
            draft.say(
                f"this record has no field {listed([name for name, _ in problem.missing])}",
                "the program dies if one is asked for",
                "Add a field for each destructor.",
            )
        case problems.TooManyCases():
            advice = "Split it into smaller matches."
            draft.say("this match has too many cases to check for gaps", "", advice)
        case problems.UnreachablePhrase():
            detail = "the phrases before it match all that it does"
            draft.say("this phrase is never reached", detail, "Remove it, or move it up.")
        case problems.UnreachableGuard():
            draft.say("this guard is never reached", "", "Move it above the `True` guard.")
            draft.note(problem.always, "this guard always holds")
        case problems.UnreachableHandle():
            detail = f"of two branches for {quoted(problem.last.text)}, only the last one runs"
            draft.say("this branch is never reached", detail, "Remove one of them.")
            draft.note(problem.last, "this one runs")
        case problems.UnusedVariable():
            advice = "Write `_`, or start the name with `_`."
            draft.say(f"{quoted(problem.name)} is never used", "", advice)
        case problems.JoinedTwice():
            plugs.joined_twice(draft, problem)
        case problems.UnconnectedPhrase():
            advice = "Join them by a channel, even one that is only closed."
            draft.say("no channel connects this phrase to the first one", _TREE, advice)
            draft.note(problem.first, "the first phrase")
        case problems.Cycle():
            plugs.cycle(draft, problem)
        case problems.NotMpl():
            if problem.is_maple:
                draft.say(
                    "this looks like a Maple program, not an MPL one",
                    "both languages use `.mpl`",
                    "Set your editor to another language for this file.",
                )
            else:
                draft.say(
                    "this does not look like an MPL program",
                    "hardly any of it reads as a definition",
                    "A definition starts with a word such as `fun`, `proc` or `data`.",
                )
        case problems.BinaryFile():
            advice = "If it is text, save it as UTF-8."
            draft.say("this is a binary file, not an MPL program", "", advice)
