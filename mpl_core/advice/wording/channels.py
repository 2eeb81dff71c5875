"""Wording for channels that are misnamed, used twice, left open or on the wrong side."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import step_advice, suggest_handle
from mpl_core.advice.wording.naming import THE_OTHER
from mpl_core.advice.wording.spelling import near_names
from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.types.model import head_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import nodes_of, path_to
from mpl_core.text.phrasing import a, listed, quoted
from mpl_core.text.spans import Replacement

INTRODUCED = "it is introduced here"
_MOST_CHANNELS_TRIED = 6


def write(draft: Draft, problem: problems.ChannelProblem) -> None:
    match problem:
        case problems.UnknownChannel():
            _unknown(draft, problem)
        case problems.ChannelEnded():
            _ended(draft, problem)
        case problems.ChannelOutOfReach():
            _out_of_reach(draft, quoted(problem.name), problem.inside)
        case problems.WrongSide():
            _wrong_side(draft, problem)
        case problems.WrongLink():
            _wrong_link(draft, problem)
        case problems.HandleDirection():
            _handle_direction(draft, problem)
        case problems.ChannelReused():
            how, advice = "passed twice in this call", "Give each parameter its own channel."
            if problem.in_plug:
                how, advice = "given away twice in this `plug`", "Give it to one phrase only."
            detail = "the compiler allows it, but the program can crash"
            draft.say(f"{quoted(problem.first.text)} is {how}", detail, advice)
            draft.note(problem.first, THE_OTHER)
        case problems.ChannelDropped():
            draft.say(
                f"{quoted(problem.symbol.name)} goes to no phrase of this `plug`",
                "its other end may wait for ever",
                "Pass it to a phrase, or close it first.",
            )
            draft.note(problem.symbol, INTRODUCED)
        case problems.ChannelLeftOpen():
            _left_open(draft, problem)


def _mentions_of(statement: Statement, problem: problems.UnknownChannel) -> list[tree.Channel]:
    """Only the first use of an unknown channel is reported, so the others go with it."""
    path = path_to(statement.tree, problem.start)
    phrase = next((node for node in path if isinstance(node, tree.ProcessPhrase)), statement.tree)
    channels = nodes_of(phrase, tree.Channel)
    return [c for c in channels if c.text == problem.name and statement.symbol_of(c) is None]


def _unknown(draft: Draft, problem: problems.UnknownChannel) -> None:
    name, open_ = problem.name, problem.open
    draft.say(
        f"there is no channel named {quoted(name)} here",
        f"open here: {listed(open_)}" if open_ else "no channel is open here",
        "A channel comes from a heading, or from `split`, `fork` or `plug`.",
    )
    near = near_names(name, open_)
    places = _mentions_of(draft.statement, problem)
    others = [other for other in open_ if other not in near]
    working = draft.suggest(places, near, are_near=True) or draft.suggest(places, others, 4)
    for channel in channels_at(draft.statement, problem.start):
        if channel.name in working:
            draft.note(channel.symbol, f"{quoted(channel.name)} is introduced here")


def _left_open(draft: Draft, problem: problems.ChannelLeftOpen) -> None:
    names = [symbol.name for symbol in problem.open]
    draft.say(
        f"the process ends here with {listed(names)} still open",
        "",
        "Before a process ends, each of its channels is finished and closed, or passed on.",
    )
    draft.note_all(problem.open, INTRODUCED)
    for reused in draft.statement.problems_in(problem, problems.ChannelReused):
        for place in (reused, reused.first):
            if draft.suggest([place], names, 1):
                twice, draft.at = quoted(reused.first.text), place
                draft.headline = f"{twice} is passed twice, and {listed(names)} not at all"
                return


def _wrong_side(draft: Draft, problem: problems.WrongSide) -> None:
    name, wanted = quoted(problem.symbol.name), problem.wanted
    draft.say(
        f"{name} is an {wanted.opposite}, but it is passed as an {wanted}",
        "",
        "Inputs stand left of `=>`, and outputs right of it, in a call as in a heading.",
    )
    draft.note(problem.symbol, INTRODUCED)


def _wrong_link(draft: Draft, problem: problems.WrongLink) -> None:
    link, sign = problem.link, "|=|" if problem.link.negated else "|=| neg"
    both = listed([link.left.text, link.right.text])
    if link.negated:
        draft.say(f"`|=| neg` joins two channels on one side, but {both} are on opposite sides")
    else:
        draft.say(f"`|=|` joins an input to an output, but {both} are both {problem.side}s")
    draft.recommend(f"Write `{sign}`.", [Replacement(link.left.end, link.right.start, f" {sign} ")])


def suggest_open_channel(draft: Draft, channel: tree.Channel) -> list[str]:
    """Ask "Did you mean", of the other open channels that work in this one's place."""
    others = [c.name for c in channels_at(draft.statement, channel.start) if c.name != channel.text]
    return draft.suggest([channel], others, _MOST_CHANNELS_TRIED)


def _ended(draft: Draft, problem: problems.ChannelEnded) -> None:
    name, by = quoted(problem.name), problem.by
    when, advice, label = "its end", "Use it before that, or use another channel.", "it ends here"
    if isinstance(by, tree.Split):
        when, advice, label = "it was split", "Use one of its two halves.", "it is split here"
    elif isinstance(by, tree.Fork):
        when, advice, label = "it was forked", "Use this branch's half.", "it is forked here"
    elif isinstance(by, tree.Run):
        when, label = "it was given away", "it is passed on here"
    draft.say(f"{name} is used after {when}", "", advice)
    is_use_wrong = isinstance(problem.at, tree.Channel) and suggest_open_channel(draft, problem.at)
    if not is_use_wrong and isinstance(by, tree.Step) and suggest_open_channel(draft, by.channel):
        draft.at, draft.headline = by.channel, f"this uses {name} up, but it is needed again later"
        draft.note(problem, "it is needed here")
    else:
        draft.note(by, label)


def _out_of_reach(draft: Draft, name: str, inside: Node) -> None:
    if isinstance(inside, tree.ForkBranch):
        advice = "A branch that has `with` gets only the channels that are listed there."
        draft.say(f"{name} is not given to this branch of the `fork`", "", advice)
        draft.note(inside, "this branch")
    elif isinstance(inside, tree.ProcessPhrase):
        draft.say(
            f"{name} is not listed by this phrase of the `plug`",
            "",
            "A phrase sees only the channels that its heading lists.",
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
            step_advice(draft, known, problem.side),
        )
        written = nodes_of(problem.command, tree.Name)
        draft.at = next(n for n in written if draft.statement.symbol_of(n) is problem.handle)
        suggest_handle(draft)
        if not is_hput or problem.command.channel.implicit:  # it stands on another line
            draft.note(problem.command.channel, f"this is {draft.type(known, 4)}")
        draft.note(problem.handle, "it is declared here")
        return
    draft.say(
        f"{name} needs `{due}` here, not `{used}`",
        f"`{head.name}` is {a(head.form)} and {name} is {side}, so this end "
        + ("waits for the handle" if is_hput else "chooses the handle"),
        f"To use `{used}`, {name} would have to be {a(problem.side.opposite)}.",
    )
    draft.note(problem.channel, f"{name} is {side} from here on")
    draft.note(problem.handle, f"{handle} is a handle of {a(head.form)}")
