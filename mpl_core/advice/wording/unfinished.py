"""Wording for a process that stops short: its open channels, and what each is due."""

from collections.abc import Sequence

from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import handles_of
from mpl_core.advice.wording.steps import open_step
from mpl_core.advice.writing.recursion import LoopCall, loop_call
from mpl_core.inference.names.channel_problems import UnfinishedBlock
from mpl_core.inference.types.model import head_of
from mpl_core.inference.types.steps import Command
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.text.phrasing import code, counted, listed, quoted

_MOST_SHOWN = 8


def are_open(channels: Sequence[OpenChannel], how: str = "open") -> str:
    names = [channel.name for channel in channels]
    return f"{listed(names)} {'are' if names[1:] else 'is'} {how}"


def steps_due(site: CodeSite, channels: Sequence[OpenChannel]) -> str:
    steps = []
    for channel in channels[:_MOST_SHOWN]:
        name, _, side, type_ = channel
        known = [side or "channel", *([site.type(type_)] if type_ else [])]
        step = open_step(type_, side, site.printer)
        if channel.command is Command.HPUT and (handles := handles_of(site, head_of(type_))):
            step += f" ({listed(handles, 'or')})"
        steps.append(f"On {quoted(name)} ({', '.join(known)}): {step}.")
    if len(channels) > _MOST_SHOWN:
        steps.append(f"And {counted(len(channels) - _MOST_SHOWN, 'more channel')}.")
    return " ".join(steps)


def as_at_the_start(site: CodeSite, call: LoopCall) -> str:
    start = f"as at the start of {quoted(call.process.name.text)}"
    if len(call.ends) > 1:
        return f"{listed([end.name for end in call.ends])} are {start}"
    (end,) = call.ends
    return f"{quoted(end.name)} is back at {site.type(end.type)}, {start}"


def way_on(site: CodeSite, offset: int) -> str:
    """What can be written at the offset: the process's own call if that fits, and each step."""
    steps = steps_due(site, channels_at(site.statement, offset))
    call = loop_call(site.statement, offset)
    if call is None:
        return steps
    return f"To go round again, call {code(call.text())}. Otherwise, {steps[0].lower()}{steps[1:]}"


def unfinished_block(draft: Draft, problem: UnfinishedBlock) -> None:
    draft.is_unfinished = True
    if problem.needs_halt:
        draft.say("the last channel must be ended by `halt`, not `close`")
        return
    draft.at = draft.sheet.word_before(problem.end)  # the command itself is right
    channels, call = (
        channels_at(draft.statement, problem.end),
        loop_call(draft.statement, problem.end),
    )
    if not channels:
        draft.say(
            "the process needs another command after this", "", "End it with a call or a `plug`."
        )
        return
    draft.say(
        f"the process needs another command after this: {are_open(channels, 'still open')}",
        as_at_the_start(draft, call) if call else "",
        way_on(draft, problem.end),
    )
