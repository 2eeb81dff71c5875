"""Completion of commands: first the steps that the open channels allow."""

from collections.abc import Iterator

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import FITS, OTHER, Item, Offer, keywords
from mpl_core.features.completion.processes import processes
from mpl_core.features.completion.slots import CommandStart, ProcessName, ProcessRole
from mpl_core.features.completion.steps import template_of
from mpl_core.features.completion.terms import modules
from mpl_core.features.writing.code import Code, branch
from mpl_core.features.writing.stepping import ChannelEnd, ends_of
from mpl_core.reporting.steps import next_step
from mpl_core.types.model import is_undecided
from mpl_core.types.steps import Command

_STEP_WORDS = ("get", "put", "hput", "hcase", "split", "fork", "close", "halt")
_OTHER_WORDS = ("on", "plug", "race", "if", "case", "switch", "use")
_MOST_CHANNELS = 20


def commands(context: CompletionContext, slot: CommandStart) -> list[Item]:
    on = slot.on.text if slot.on else None
    channels = [c for c in context.channels if on in (None, c.name)][:_MOST_CHANNELS]
    items = []
    if context.ends_item:
        items += [item for end in ends_of(channels) for item in _steps(context, end, bool(on))]
        items += [] if on else _joint_commands(context)
    words = [*_STEP_WORDS, *(() if on else _OTHER_WORDS), *["do"] * slot.may_open_block]
    due = {str(channel.command) for channel in channels if channel.side and channel.command}
    if Command.CLOSE in due and len(context.channels) == 1:
        due.add("halt")
    if any(is_undecided(channel.type) for channel in channels):
        due.update(_STEP_WORDS)
    offered = {item.label for item in items}
    items += keywords([w for w in words if w in due and w not in offered], OTHER if items else FITS)
    items += keywords([word for word in words if word not in due])
    if on:
        return items
    return items + processes(context, ProcessName(ProcessRole.COMMAND)) + modules(context)


def _steps(context: CompletionContext, end: ChannelEnd, in_on_block: bool) -> Iterator[Item]:
    detail = f"{end.name} :: {context.printer.show(end.type)}"
    words = next_step(end.type, end.side, context.printer).words
    note = words[0].upper() + words[1:]
    for move in context.moves(end, in_on_block):
        comment = context.comment_on(move.handle) if move.handle else ""
        codes = [move.code]
        if move.is_final and end.command is Command.CLOSE:  # a call or a plug may yet follow
            codes.append(Code(move.code.head.replace("halt", "close", 1)))
        for code in codes:
            yield Item(code.head, Offer.COMMAND, FITS, detail, note, comment, template_of(code))


def _joint_commands(context: CompletionContext) -> list[Item]:
    """A race between the channels that are due to receive, and a link between the last two."""
    items, ends = [], ends_of(context.channels)
    waiting = [end.name for end in ends if end.command is Command.GET]
    if len(waiting) > 1:
        template = template_of(Code("race", [branch(name) for name in waiting]))
        note = "Go on with whichever channel is ready first"
        items.append(Item("race", Offer.COMMAND, FITS, ", ".join(waiting), note, "", template))
    if len(ends) == len(context.channels) and (link := context.stepper.link(ends, may_guess=True)):
        rank = OTHER if any(is_undecided(end.type) for end in ends) else FITS
        items.append(Item(link.head, Offer.COMMAND, rank, note="Join the two channels"))
    return items
