"""Wording for commands that a channel's type does not allow."""

from mpl_core.checks import problems
from mpl_core.checks.problems import Fault
from mpl_core.equations.model import Rule
from mpl_core.equations.reasons import OfChannel
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel
from mpl_core.reporting.draft import Draft, a, quoted
from mpl_core.reporting.handles import (
    explain_odd_branch,
    step_advice,
    suggest_earlier_handle,
    suggest_handle,
)
from mpl_core.reporting.mismatches import both_types, difference
from mpl_core.reporting.on_blocks import WrongChannelAfterOn
from mpl_core.reporting.steps import next_step, open_step
from mpl_core.text.spans import respelled
from mpl_core.types.model import head_of
from mpl_core.types.steps import Command


def _channel(fault: Fault) -> Channel:
    assert isinstance(fault.equation.reason, OfChannel)
    return fault.equation.reason.channel


def plug_mismatch(draft: Draft, fault: Fault) -> None:
    sides = "this end is {}, and the other is {}".format(*both_types(draft, fault))
    part = difference(draft, fault)
    draft.say(
        f"the two ends of {draft.quote(fault.equation.node)} disagree",
        f"{sides}; {part}" if part else sides,
        "Both ends have the same type: each `put` needs a `get`, and each `hput` an `hcase`.",
    )


def wrong_step(draft: Draft, fault: problems.WrongStep) -> None:
    channel, rule = _channel(fault), fault.equation.rule
    if rule is Rule.HCASE and explain_odd_branch(draft):
        return
    name, side = quoted(channel.text), draft.statement.side_of(channel)
    step = next_step(fault.expected, side, draft.printer)
    detail = f"{name} is {draft.type(fault.expected)}, {a(side or 'open channel')}"
    detail += f", so the next step is `{step.command}`" if step.command else ""
    advice = step_advice(draft, fault.expected, side)
    if isinstance(fault, problems.ClosedTooEarly):
        headline = f"{name} is not finished, but this ends it"
        advice = step_advice(draft, fault.expected, side, "It is still due to")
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
    draft.say(headline, detail, advice)
    if rule is Rule.RACE:
        draft.advice = "A `race` needs channels whose next step is `get`."
    elif (step.command, rule) in ((Command.HPUT, Rule.HPUT), (Command.HCASE, Rule.HCASE)):
        suggest_handle(draft, head_of(fault.expected))
    elif isinstance(command := fault.equation.node, tree.Get | tree.Put | tree.Close | tree.Halt):
        suggest_earlier_handle(draft, command)


def wrong_channel(draft: Draft, problem: WrongChannelAfterOn) -> None:
    named, suited = quoted(problem.named.name), quoted(problem.suited.name)
    step = open_step(problem.named.type, problem.named.side, draft.printer)
    draft.say(
        f"this block starts with a step for {suited}, not for {named}",
        f"on {named} you can only {step}",
    )
    draft.recommend(f"Write `on {problem.suited.name}`.", respelled([problem], problem.suited.name))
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
    suggest_handle(draft)
