"""Wording for commands that a channel's type does not allow."""

from mpl_core.advice.wording import conversation
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import explain_odd_branch, step_advice
from mpl_core.advice.wording.races import race_words
from mpl_core.advice.wording.steps import next_step
from mpl_core.checks import problems
from mpl_core.checks.problems import Fault
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import OfChannel
from mpl_core.inference.types.steps import Command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import enclosing, heading_of, innermost
from mpl_core.text.phrasing import a, quoted


def _channel(fault: Fault) -> Channel:
    assert isinstance(fault.equation.reason, OfChannel)
    return fault.equation.reason.channel


def wrong_step(draft: Draft, fault: problems.WrongStep) -> None:
    channel, rule = _channel(fault), fault.equation.rule
    if rule is Rule.HCASE and explain_odd_branch(draft):
        return
    name, side = quoted(channel.text), draft.statement.side_of(channel)
    if rule is Rule.RACE:
        draft.say(*race_words(draft, channel.text, fault.expected, side))
        return
    step = next_step(fault.expected, side, draft.printer)
    detail = f"{name} is {draft.type(fault.expected)}, {a(side or 'open channel')}"
    detail += f", so the next step is `{step.command}`" if step.command else ""
    advice = step_advice(draft, fault.expected, side)
    if isinstance(fault, problems.ClosedTooEarly):
        headline = f"{name} is not finished, but this ends it"
        advice = step_advice(draft, fault.expected, side, "It is still due to")
        if step.command is Command.HCASE and (server := _server_of(draft, channel)):
            advice += f" To go round again, call {quoted(server)} in place of ending."
    elif isinstance(fault, problems.SplitOrFork):
        headline = f"{name} needs `{step.command}` here, not `{rule}`"
        advice = f"One end of a channel forks, and the other splits. {advice}"
    elif isinstance(fault, problems.WrongDirection) and rule is Rule.PUT:
        headline = f"{name} is waiting to receive here, but this sends"
    elif isinstance(fault, problems.WrongDirection):
        headline = f"{name} is due to send here, but this receives"
    elif step.command is Command.CLOSE:
        headline = f"{name} is finished, so it does not allow `{rule}`"
    elif (step.command, rule) in ((Command.HPUT, Rule.HPUT), (Command.HCASE, Rule.HCASE)):
        headline = f"this handle belongs to {draft.type(fault.found, 4)}, not to {name}'s type"
    else:
        headline = f"{name} does not allow `{rule}` at this point"
        if step.command is Command.HPUT and rule in (Rule.GET, Rule.PUT):
            advice = f"Each round starts with a handle of its own. {advice}"
    if isinstance(fault, problems.WrongDirection):
        advice = f"{conversation.in_a_phrase(draft, fault.equation.node)} {advice}".lstrip()
    draft.say(headline, detail, advice)
    hcase = enclosing(draft.statement.tree, fault.start, tree.HCase)
    if hcase and rule is Rule.HCASE and step.command is not Command.HCASE:
        draft.at = heading_of(hcase)  # no handle would do, so its branch is not to blame


def _server_of(draft: Draft, channel: Channel) -> str:
    """The process around, if this is a branch of its `hcase` on the channel."""
    process = innermost(draft.nodes, tree.Process)
    served = [node.channel.text for node in draft.nodes if isinstance(node, tree.HCase)]
    return process.name.text if process and channel.text in served else ""


def wrong_handle(draft: Draft, fault: Fault) -> None:
    node = fault.equation.node
    handle = node.handle if isinstance(node, tree.HPut) else node
    draft.say(
        f"the commands after {draft.quote(handle)} do not follow that handle",
        f"it makes {quoted(_channel(fault).text)} {draft.type(fault.found)}, "
        f"but they use it as {draft.type(fault.expected)}",
        "Use the handle that those commands follow, or change the commands.",
    )
