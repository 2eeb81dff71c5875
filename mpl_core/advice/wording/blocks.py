"""Wording for blocks that end wrongly, and for misshapen forks."""

from mpl_core.advice.wording import plugs
from mpl_core.advice.wording.channels import INTRODUCED
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.returning import PLUG_STAYS, after_a_call
from mpl_core.advice.wording.unfinished import unfinished_block
from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.types.steps import Command, shape_needed
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import code, listed, quoted


def write(draft: Draft, problem: problems.BlockProblem) -> None:
    match problem:
        case problems.UnfinishedBlock():
            unfinished_block(draft, problem)
        case problems.CommandAfterEnd():
            _after_the_end(draft, problem.after)
        case problems.CommandAfterHalt():
            draft.say("`halt` ends the whole process, but more commands follow")
            draft.note(problem.following, "this comes after it")
        case problems.UnreachableCommand():
            detail = "the command before it does not come back"
            advice = "Remove it, or move it up."
            if isinstance(problem.after, tree.Plug):
                detail, advice = PLUG_STAYS, "Move it into one of the phrases, or above the `plug`."
            draft.say("this is never run", detail, advice)
            draft.note(problem.after, "the process ends here")
        case problems.ForkBranchCount():
            headline = f"a `fork` has exactly two branches, but this has {problem.count}"
            more = "For more, fork again inside a branch."
            second = "It needs a second branch, for the other half of the channel."
            draft.say(headline, "", more if problem.count > 2 else second)
            draft.is_unfinished = problem.count < 2
        case problems.ForkShares():
            _shared(draft, problem)
        case problems.ForkDrops():
            draft.say(
                f"neither branch of this `fork` uses {listed([s.name for s in problem.open])}",
                "each open channel goes to exactly one",
                "Use it in a branch, or close it first.",
            )
            draft.note_all(problem.open, INTRODUCED)
        case problems.LonePlugPhrase():
            plugs.lone_phrase(draft, problem)
        case problems.LooseEnd():
            plugs.loose_end(draft, problem)
        case problems.CrowdedChannel():
            plugs.crowded(draft, problem)


def _after_the_end(draft: Draft, last: Node) -> None:
    if isinstance(last, tree.Run):
        after_a_call(draft, last)
    else:
        advice = "A command can stand before that one, or in its branches."
        if isinstance(last, tree.Link):
            advice = "Move it above the `|=|`."
        draft.say("nothing may follow the command before this one", "", advice)
    draft.note(last, "the process ends here")


def _shared(draft: Draft, problem: problems.ForkShares) -> None:
    name, fork = quoted(problem.first.text), problem.fork
    whole, halves = fork.channel.text, ", ".join(b.channel.text for b in fork.branches)
    operator = shape_needed(Command.SPLIT, draft.statement.side_of(fork.channel)).name
    draft.say(
        f"{name} is used by both branches of this `fork`",
        "the branches run as two separate processes, and a channel belongs to only one",
        f"Use it in one branch only. Or keep both halves in one process, with "
        f"{code(f'split {whole} into {halves}')}: the type of {quoted(whole)} then has "
        f"`{operator}`, and its other end does the `fork`.",
    )
    draft.note(problem.first, "the other branch uses it here")
