"""Wording for blocks that end wrongly, and for misshapen forks and plugs."""

from mpl_core.advice.wording.channels import INTRODUCED
from mpl_core.advice.wording.draft import Draft
from mpl_core.inference.names import channel_problems as problems
from mpl_core.text.phrasing import listed, quoted

_LAST = (
    "A block ends with `halt`, a call, `|=|`, `fork`, `hcase`, `race`, `plug`, `case`, "
    "`switch` or `if`."
)


def write(draft: Draft, problem: problems.BlockProblem) -> None:
    match problem:
        case problems.UnfinishedBlock():
            if problem.needs_halt:
                draft.say("the last channel must be ended by `halt`, not `close`")
            else:
                draft.say("the process cannot stop after this command", "", _LAST)
            draft.is_unfinished = True
        case problems.CommandAfterEnd():
            advice = "A command can stand before that one, or in its branches."
            draft.say("nothing may follow the command before this one", "", advice)
            draft.note(problem.after, "the process ends here")
        case problems.CommandAfterHalt():
            draft.say("`halt` ends the whole process, but more commands follow")
            draft.note(problem.following, "this comes after it")
        case problems.UnreachableCommand():
            detail = "the command before it does not come back"
            draft.say("this is never run", detail, "Remove it, or move it up.")
            draft.note(problem.after, "the process ends here")
        case problems.ForkBranchCount():
            headline = f"a `fork` has exactly two branches, but this has {problem.count}"
            more = "For more, fork again inside a branch."
            second = "It needs a second branch, for the other half of the channel."
            draft.say(headline, "", more if problem.count > 2 else second)
            draft.is_unfinished = problem.count < 2
        case problems.ForkShares():
            headline = f"{quoted(problem.first.text)} is used by both branches of this `fork`"
            draft.say(headline, "each channel goes to exactly one", "Use it in one branch only.")
            draft.note(problem.first, "the other branch uses it here")
        case problems.ForkDrops():
            draft.say(
                f"neither branch of this `fork` uses {listed([s.name for s in problem.open])}",
                "each open channel goes to exactly one",
                "Use it in a branch, or close it first.",
            )
            draft.note_all(problem.open, INTRODUCED)
        case problems.LonePlugPhrase():
            draft.say(
                "a `plug` needs at least two phrases", "", "To run one process, just call it."
            )
            draft.is_unfinished = True
        case problems.LooseEnd():
            draft.say(
                f"{quoted(problem.name)} has only one end",
                "it is not open here, and no other phrase lists it",
                "A new channel is an output of one phrase and an input of another.",
            )
            draft.note_all(problem.loose, "this has only one end too")
            draft.is_unfinished = True
        case problems.CrowdedChannel():
            _crowded(draft, problem)


def _crowded(draft: Draft, problem: problems.CrowdedChannel) -> None:
    name, sides = quoted(problem.name), problem.sides
    if len(sides) > 2:
        draft.say(f"{name} has more than two ends", "", "A new channel joins exactly two phrases.")
    elif sides[0] is sides[1]:
        draft.say(
            f"both ends of {name} are {sides[0]}s",
            "",
            "One end stands left of a `=>`, and the other right.",
        )
    else:
        advice = "A new channel joins two different phrases."
        draft.say(f"both ends of {name} are in one phrase", "", advice)
    draft.note_all(problem.others, "another end" if len(sides) > 2 else "the other end")
    draft.note_all(problem.loose, "this has only one end")
