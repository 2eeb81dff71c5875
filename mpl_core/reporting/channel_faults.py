"""Wording for commands that a channel's type does not allow."""

from mpl_core.checks import problems
from mpl_core.checks.problems import Fault
from mpl_core.equations.model import Rule
from mpl_core.equations.reasons import OfChannel
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel
from mpl_core.reporting.draft import Draft, a, listed, quoted
from mpl_core.reporting.mismatches import difference
from mpl_core.reporting.on_blocks import WrongChannelAfterOn
from mpl_core.reporting.steps import next_step, open_step
from mpl_core.types.model import head_of
from mpl_core.types.steps import Command


def _channel(fault: Fault) -> Channel:
    assert isinstance(fault.equation.reason, OfChannel)
    return fault.equation.reason.channel


def plug_mismatch(draft: Draft, fault: Fault) -> None:
    sides = f"this end is {draft.type(fault.expected)}, and the other is {draft.type(fault.found)}"
    part = difference(draft, fault)
    draft.say(
        f"the two ends of {draft.quote(fault.equation.node)} disagree",
        f"{sides}; {part}" if part else sides,
        "Both ends have the same type: each `put` needs a `get`, and each `hput` an `hcase`.",
    )


def wrong_step(draft: Draft, fault: problems.WrongStep) -> None:
    channel, rule = _channel(fault), fault.equation.rule
    name, side = quoted(channel.text), draft.statement.side_of(channel)
    step = next_step(fault.expected, side, draft.printer)
    detail = f"{name} is {draft.type(fault.expected)}, {a(side or 'open channel')}"
    detail += f", so the next step is `{step.command}`" if step.command else ""
    advice = f"Here you can {step.words}."
    if isinstance(fault, problems.ClosedTooEarly):
        headline, advice = f"{name} is not finished, but this ends it", f"First {step.words}."
    elif isinstance(fault, problems.SplitOrFork):
        headline = f"{name} needs `{step.command}` here, not `{rule}`"
    elif isinstance(fault, problems.WrongDirection) and rule is Rule.PUT:
        headline = f"{name} is waiting to receive here, but this sends"
    elif isinstance(fault, problems.WrongDirection):
        does = "a race waits to receive" if rule is Rule.RACE else "this receives"
        headline = f"{name} is due to send here, but {does}"
    elif step.command is Command.CLOSE:
        headline = f"{name} is finished, so it does not allow `{rule}`"
    elif (step.command, rule) in ((Command.HPUT, Rule.HPUT), (Command.HCASE, Rule.HCASE)):
        headline = f"this handle belongs to {draft.type(fault.found, 4)}, not to {name}'s type"
    else:
        headline = f"{name} does not allow `{rule}` at this point"
    head = head_of(fault.expected)
    place = head and draft.snapshot.declaration_of(draft.statement, head)
    if place and isinstance(place.at, tree.Clause):
        handles = [name.text for member in place.at.members for name in member.names]
        advice = f"{advice[:-1]}: {listed(handles, 'or')}." if handles else advice
    draft.say(headline, detail, advice)


def wrong_channel(draft: Draft, problem: WrongChannelAfterOn) -> None:
    named, suited = quoted(problem.named.name), quoted(problem.suited.name)
    step = open_step(problem.named.type, problem.named.side, draft.printer)
    draft.say(
        f"this block starts with a step for {suited}, not for {named}",
        f"on {named} you can only {step}",
        f"Write `on {problem.suited.name}`, or change the steps.",
    )
    draft.note(problem.step, f"this suits {suited}")


def wrong_handle(draft: Draft, fault: Fault) -> None:
    node = fault.equation.node
    handle = node.handle if isinstance(node, tree.HPut) else node
    draft.say(
        f"the commands after {draft.quote(handle)} do not follow that handle",
        f"it makes {quoted(_channel(fault).text)} {draft.type(fault.found)}, "
        f"but they use it as {draft.type(fault.expected)}",
        "Use the handle that those commands follow, or change the commands.",
    )
