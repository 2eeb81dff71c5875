"""Wording for channels that are misnamed, used twice, left open or on the wrong side."""

from mpl_core.advice.wording.callers import name_of_a_caller
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import handle_in, step_advice
from mpl_core.advice.wording.naming import THE_OTHER
from mpl_core.advice.wording.unfinished import steps_due
from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.types.model import Form, head_of
from mpl_core.program.analysis.echoes import opening_handle
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import a, code, listed, quoted
from mpl_core.text.spans import Located

INTRODUCED = "it is introduced here"
_ONE_HOLDER = (
    "A channel cannot be shared: give it to one phrase only, "
    "and let the others send to that one on channels of their own."
)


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
                how, advice = "given away twice in this `plug`", _ONE_HOLDER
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
            draft.is_unfinished = True
        case problems.ChannelLeftOpen():
            _left_open(draft, problem)


def _unknown(draft: Draft, problem: problems.UnknownChannel) -> None:
    draft.say(
        f"there is no channel named {quoted(problem.name)} here",
        f"open here: {listed(problem.open)}" if problem.open else "no channel is open here",
        "" if draft.names else "A channel comes from a heading, or from `split`, `fork` or `plug`.",
    )
    if not draft.names and (callers := name_of_a_caller(draft, (CHANNEL, problem.name))):
        name = quoted(problem.name)
        draft.advice = (
            f"A process has only the channels that it is given: add {name} to this one's heading "
            "and type, and pass it in the call."
        )
        draft.note(callers, f"only the caller has this {name}")
    for channel in channels_at(draft.statement, problem.start):
        if channel.name in draft.names:
            draft.note(channel.symbol, f"{quoted(channel.name)} is introduced here")


def _left_open(draft: Draft, problem: problems.ChannelLeftOpen) -> None:
    names = [symbol.name for symbol in problem.open]
    channels = [c for c in channels_at(draft.statement, problem.start) if c.symbol in problem.open]
    races = [node for node in draft.nodes if isinstance(node, tree.Race)]
    raced = {branch.channel.text for race in races for branch in race.branches}
    detail = "each channel must be finished and closed, or passed on"
    if raced.issuperset(names):
        detail = "a channel that loses a `race` stays open, and its value still comes"
    advice = steps_due(draft, channels) or "Close it before its name is given to another channel."
    draft.say(f"the process ends here with {listed(names)} still open", detail, advice)
    draft.note_all(problem.open, INTRODUCED)
    draft.is_unfinished = True


def _wrong_side(draft: Draft, problem: problems.WrongSide) -> None:
    name, wanted = quoted(problem.symbol.name), problem.wanted
    draft.say(
        f"{name} is an {wanted.opposite}, but it is passed as an {wanted}",
        "",
        "Inputs stand left of `=>`, and outputs right of it, in a call as in a heading.",
    )
    draft.note(problem.symbol, INTRODUCED)


def _wrong_link(draft: Draft, problem: problems.WrongLink) -> None:
    link = problem.link
    both = listed([link.left.text, link.right.text])
    if link.negated:
        draft.say(f"`|=| neg` joins two channels on one side, but {both} are on opposite sides")
    else:
        left, right, side = link.left.text, link.right.text, problem.side
        draft.say(
            f"`|=|` joins an input to an output, but {both} are both {side}s",
            "it forwards what comes in on one side out of the other, so both have one type",
            f"Make {quoted(right)} an {side.opposite}: move it across the `=>`, here and wherever "
            f"it comes from. Two {side}s can be joined only as {code(f'{left} |=| neg {right}')}, "
            f"where the type of {quoted(left)} is `Neg` of the other's.",
        )


def _ended(draft: Draft, problem: problems.ChannelEnded) -> None:
    name, by = quoted(problem.name), problem.by
    when, advice, label = "its end", "Use it before that, or use another channel.", "it ends here"
    if isinstance(by, tree.Split):
        when, advice, label = "it was split", "Use one of its two halves.", "it is split here"
    elif isinstance(by, tree.Fork):
        when, advice, label = "it was forked", "Use this branch's half.", "it is forked here"
    elif isinstance(by, tree.Run):
        when, label = "it was given away", "it is passed on here"
        advice = "A call never returns, and keeps its channels. Use it before that."
    elif isinstance(by, tree.Plug):
        when, label = "a `plug` took it", "it is given to a phrase here"
        advice = "A `plug` never returns. Use it in the phrase that has it, or before the `plug`."
    draft.say(f"{name} is used after {when}", "", advice)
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
        draft.at = handle_in(draft.statement, problem)
        if not is_hput or problem.command.channel.implicit:  # it stands on another line
            draft.note(problem.command.channel, f"this is {draft.type(known, 4)}")
        draft.note(problem.handle, "it is declared here")
        return
    if not draft.fixes and (first := opening_handle(draft.statement, problem)):
        _answered_by_a_handle(draft, problem, first)
        return
    draft.say(
        f"{name} needs `{due}` here, not `{used}`",
        f"`{head.name}` is {a(head.form)} and {name} is {side}, so this end "
        + ("waits for the handle" if is_hput else "chooses the handle"),
        f"To use `{used}`, {name} would have to be {a(problem.side.opposite)}.",
    )
    draft.note(problem.channel, f"{name} is {side} from here on")
    draft.note(problem.handle, f"{handle} is a handle of {a(head.form)}")


def _answered_by_a_handle(draft: Draft, problem: problems.HandleDirection, first: Located) -> None:
    command, head, name = problem.command, problem.protocol, quoted(problem.channel.name)
    is_hput = isinstance(command, tree.HPut)
    branches = command.branches if isinstance(command, tree.HCase) else []
    answers = [branch.handle.text for branch in branches] or [problem.handle.name]
    is_protocol = head.form is Form.PROTOCOL
    heading = "coprotocol S => Answer" if is_protocol else "protocol Answer => S"
    way = "from the output to the input" if is_protocol else "from the input to the output"
    draft.say(
        f"{name} cannot {'answer with' if is_hput else 'wait for'} a handle of `{head.name}`: "
        "all of its handles go one way",
        f"`{head.name}` is {a(head.form)}, so they go {way}",
        f"Handles that come back need a type of their own. Move {listed(answers)} to a "
        f"`{heading}`, declared first, and let the request's type go on as `Answer`.",
    )
    draft.note(first, f"here this end {'waits for' if is_hput else 'sends'} one")
    draft.note(problem.handle, "it is declared here")
