"""Wording for commands that a channel's type does not allow."""

from mpl_core.advice.wording.channels import suggest_open_channel
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import (
    explain_odd_branch,
    step_advice,
    suggest_earlier_handle,
    suggest_handle,
)
from mpl_core.advice.wording.mismatches import both_types, difference, is_abridged
from mpl_core.advice.wording.steps import next_step
from mpl_core.checks import problems
from mpl_core.checks.problems import Fault
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Aspect, OfChannel
from mpl_core.inference.types.model import head_of
from mpl_core.inference.types.steps import Command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import children, enclosing, heading_of, keyword_of
from mpl_core.text.phrasing import a, listed, quoted
from mpl_core.text.spans import respelled


def _channel(fault: Fault) -> Channel:
    assert isinstance(fault.equation.reason, OfChannel)
    return fault.equation.reason.channel


def plug_mismatch(draft: Draft, fault: Fault) -> None:
    sides = "this end is {}, and the other is {}".format(*both_types(draft, fault))
    part = "" if is_abridged(draft, fault) else difference(draft, fault)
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
    hcase = enclosing(draft.statement.tree, fault.start, tree.HCase)
    if hcase and rule is Rule.HCASE and step.command is not Command.HCASE:
        draft.at = heading_of(hcase)  # no handle would do, so its branch is not to blame
    if rule is Rule.RACE:
        draft.advice = "A `race` needs channels whose next step is `get`."
    elif (step.command, rule) in ((Command.HPUT, Rule.HPUT), (Command.HCASE, Rule.HCASE)):
        suggest_handle(draft, head_of(fault.expected))
    elif isinstance(command := fault.equation.node, tree.Get | tree.Put | tree.Close | tree.Halt):
        is_reversed = isinstance(fault, problems.WrongDirection)
        if not (is_reversed and _recommend_dual(draft, command)):
            suggest_earlier_handle(draft, command)


def _recommend_dual(draft: Draft, step: tree.Step) -> bool:
    """A `get` may be meant as `put` if its name has a value, and the reverse if it has none.

    The other way round the edit would check too, but only by hiding a variable or leaving a hole.
    """
    (operand,) = [child for child in children(step) if child is not step.channel]
    is_unbound = isinstance(operand, tree.Call) and not draft.statement.symbol_of(operand.name)
    old, new = ("put", "get") if isinstance(step, tree.Put) else ("get", "put")
    if (is_unbound or isinstance(operand, tree.Wildcard)) != (new == "get"):
        return False
    return draft.recommend(f"Write `{new}` for `{old}`.", respelled([keyword_of(step, old)], new))


def suggest_channel(draft: Draft, fault: Fault) -> None:
    """Suggests another channel, if the step would be right on that one."""
    reason = fault.equation.reason
    if isinstance(reason, OfChannel) and reason.aspect is Aspect.STEP and not draft.remedies:
        advice = draft.advice
        if others := suggest_open_channel(draft, reason.channel):
            draft.advice = f"{advice} This step would be right on {listed(others, 'or')}."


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
