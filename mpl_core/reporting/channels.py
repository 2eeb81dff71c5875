"""Wording for channels that are misnamed, used twice, left open or on the wrong side."""

from typing import assert_never

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Node
from mpl_core.names import channel_problems as problems
from mpl_core.reporting.draft import Draft, a, listed, quoted
from mpl_core.reporting.naming import THE_OTHER
from mpl_core.reporting.steps import next_step
from mpl_core.reporting.unknown_names import near_names
from mpl_core.types.model import head_of

INTRODUCED = "it is introduced here"


def write(draft: Draft, problem: problems.ChannelProblem) -> None:
    match problem:
        case problems.UnknownChannel():
            _unknown(draft, problem.name, problem.open)
        case problems.ChannelEnded():
            _ended(draft, quoted(problem.name), problem.by)
        case problems.ChannelOutOfReach():
            _out_of_reach(draft, quoted(problem.name), problem.inside)
        case problems.WrongSide():
            name, wanted = quoted(problem.symbol.name), problem.wanted
            draft.say(
                f"{name} is an {wanted.opposite}, but it is passed as an {wanted}",
                "inputs stand left of `=>`, and outputs right of it",
                "Move it to the other side of `=>`.",
            )
            draft.note(problem.symbol, INTRODUCED)
        case problems.WrongLink():
            both = listed([problem.link.left.text, problem.link.right.text])
            if problem.link.negated:
                rule = "`|=| neg` joins two channels on one side"
                draft.say(f"{rule}, but {both} are on opposite sides", "", "Remove `neg`.")
            else:
                headline = f"`|=|` joins an input to an output, but {both} are both {problem.side}s"
                draft.say(headline, "", "For two channels on one side, write `|=| neg`.")
        case problems.HandleDirection():
            _handle_direction(draft, problem)
        case problems.ChannelReused():
            name, detail = (
                quoted(problem.first.text),
                "the compiler allows it, but the program can crash",
            )
            if problem.in_plug:
                draft.say(
                    f"{name} is given away twice in this `plug`",
                    detail,
                    "Give it to one phrase only.",
                )
            else:
                draft.say(
                    f"{name} is passed twice in this call",
                    detail,
                    "Give each parameter its own channel.",
                )
            draft.note(problem.first, THE_OTHER)
        case problems.ChannelDropped():
            draft.say(
                f"{quoted(problem.symbol.name)} goes to no phrase of this `plug`",
                "its other end may wait for ever",
                "Pass it to a phrase, or close it first.",
            )
            draft.note(problem.symbol, INTRODUCED)
        case problems.ChannelLeftOpen():
            draft.say(
                f"the process ends here with {listed([s.name for s in problem.open])} still open",
                "every channel must be closed or passed on",
                "Finish and `close` each before this command.",
            )
            draft.note_all(problem.open, INTRODUCED)
        case _:
            assert_never(problem)


def _unknown(draft: Draft, name: str, open_: list[str]) -> None:
    near = near_names(name, open_) or (open_ if len(open_) == 1 else [])
    sources = "A channel comes from a heading, or from `split`, `fork` or `plug`."
    draft.say(
        f"there is no channel named {quoted(name)} here",
        f"open here: {listed(open_)}" if open_ else "no channel is open here",
        f"Did you mean {listed(near, 'or')}?" if near else sources,
    )


def _ended(draft: Draft, name: str, by: Node) -> None:
    when, advice, label = "its end", "Use it before that, or use another channel.", "it ends here"
    if isinstance(by, tree.Split):
        when, advice, label = "it was split", "Use one of its two halves.", "it is split here"
    elif isinstance(by, tree.Fork):
        when, advice, label = "it was forked", "Use this branch's half.", "it is forked here"
    elif isinstance(by, tree.Run):
        when, label = "it was given away", "it is passed on here"
    draft.say(f"{name} is used after {when}", "", advice)
    draft.note(by, label)


def _out_of_reach(draft: Draft, name: str, inside: Node) -> None:
    if isinstance(inside, tree.ForkBranch):
        advice = "List it after `with` in this branch."
        draft.say(f"{name} is not given to this branch of the `fork`", "", advice)
        draft.note(inside, "this branch")
    elif isinstance(inside, tree.ProcessPhrase):
        draft.say(
            f"{name} is not listed by this phrase of the `plug`",
            "a phrase sees only the channels that it lists",
            "Add it to the phrase's heading.",
        )
        draft.note(inside, "the heading")
    else:
        advice = "Give it the channel as a parameter, when it is run with `use`."
        draft.say(f"a stored process cannot use the outer channel {name}", "", advice)


def _handle_direction(draft: Draft, problem: problems.HandleDirection) -> None:
    is_hput, head = isinstance(problem.command, tree.HPut), problem.protocol
    used, due = ("hput", "hcase") if is_hput else ("hcase", "hput")
    name, side = quoted(problem.channel.name), a(problem.side)
    handle = quoted(problem.handle.name)
    known = draft.statement.type_of(problem.command.channel)
    if known is not None and head_of(known) not in (None, head):
        draft.say(
            f"{handle} is a handle of `{head.name}`, but {name} is {draft.type(known)}",
            "",
            f"Here you can {next_step(known, problem.side, draft.printer).words}.",
        )
        draft.note(problem.handle, "it is declared here")
        return
    draft.say(
        f"{name} needs `{due}` here, not `{used}`",
        f"`{head.name}` is {a(head.form)} and {name} is {side}, so this end "
        + ("waits for the handle" if is_hput else "chooses the handle"),
        f"Write `{due}`, or move {name} to the other side of `=>`.",
    )
    draft.note(problem.channel, f"{name} is {side} from here on")
    draft.note(problem.handle, f"{handle} is a handle of {a(head.form)}")
