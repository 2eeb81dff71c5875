"""Completion of commands: first the steps that the open channels allow."""

from collections.abc import Iterator

from mpl_core.advice.wording.steps import next_step
from mpl_core.advice.writing.code import Fragment, branch
from mpl_core.advice.writing.stepping import ChannelEnd, Move, ends_of
from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import FITS, OTHER, Item, Offer, keywords
from mpl_core.features.completion.processes import processes
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import CommandStart, ProcessName, ProcessRole
from mpl_core.features.completion.steps import template_of
from mpl_core.features.completion.terms import modules
from mpl_core.inference.types.model import TOP_BOT, Applied, Variable, head_of, is_undecided
from mpl_core.inference.types.steps import Command, shape_needed
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT
from mpl_core.syntax.layout.columns import line_before, width
from mpl_core.syntax.lexer.tokens import COMMAND_WORDS, STEP_WORDS

_MOST_CHANNELS = 20


def commands(context: CompletionContext, slot: CommandStart) -> list[Item]:
    on = slot.on.text if slot.on else None
    channels = [c for c in context.channels if on in (None, c.name)][:_MOST_CHANNELS]
    items: list[Item] = []
    guesses: list[Item] = []
    if context.ends_item:
        for end in ends_of(channels):
            items += _steps(context, slot, end)
            if is_undecided(end.type):
                guesses += _guesses(context, slot, end)
        if not on:
            items += _joint_commands(context, slot)
    words = list(STEP_WORDS if on else COMMAND_WORDS)
    if slot.may_open_block:
        words.append("do")
    due = _words_due(context, channels)
    offered = {item.label for item in items}
    items += keywords([w for w in words if w in due and w not in offered], OTHER if items else FITS)
    items += guesses + keywords([word for word in words if word not in due])
    if on:
        return items + _after_the_steps(context, slot)
    calls = _calls(context, slot)
    is_run = context.definition is not None and context.definition.name.text == ENTRY_POINT
    may_join = not context.channels or (is_run and len(calls) > 1 and not context.moved)
    starts_network = {Sign.STARTS_NETWORK: may_join and not slot.later.exists}
    items = [item.given(starts_network) if item.label == "plug" else item for item in items]
    return items + calls + modules(context)


def _words_due(context: CompletionContext, channels: list[OpenChannel]) -> set[str]:
    due = {str(channel.command) for channel in channels if channel.side and channel.command}
    if Command.CLOSE in due and len(context.channels) == 1:
        due.add("halt")
    if any(is_undecided(channel.type) for channel in channels):
        due.update(STEP_WORDS)
    return due


def _calls(context: CompletionContext, slot: CommandStart) -> list[Item]:
    calls = processes(context, ProcessName(ProcessRole.COMMAND))
    return [call.given({Sign.CUTS_OFF: slot.later.exists}) for call in calls]


def _after_the_steps(context: CompletionContext, slot: CommandStart) -> list[Item]:
    """What can follow the `on` block. Accepting it moves the line out to the column of `on`."""
    if slot.ends_on is None or not context.starts_line:
        return []
    start = context.snapshot.span(context.statement, slot.ends_on).start
    before = line_before(context.snapshot.source.text, start)
    indentation = " " * width(before) if before.strip() else before
    others = keywords(word for word in COMMAND_WORDS if word not in STEP_WORDS)
    items = _calls(context, slot) + modules(context) + others
    # One more step is likelier than even a call that takes all the channels.
    return [
        item._replace(indentation=indentation, signs=item.signs - {Sign.TAKES_ALL})
        for item in items
    ]


def _steps(context: CompletionContext, slot: CommandStart, end: ChannelEnd) -> Iterator[Item]:
    detail = f"{end.name} :: {context.printer.show(end.type)}"
    words = next_step(end.type, end.side, context.printer).words
    note = words[0].upper() + words[1:]
    for move in context.moves(end, slot.on is not None):
        comment = context.comment_on(move.handle) if move.handle else ""
        moves = [move]
        if move.is_final and end.command is Command.CLOSE:  # a call or a plug may yet follow
            moves.append(Move(Fragment(move.code.head.replace("halt", "close", 1))))
        for each in moves:
            code = _with_missing_names(slot, end, each.code)
            item = Item(code.head, Offer.COMMAND, FITS, detail, note, comment, template_of(code))
            yield item.given(_signs(context, slot, end, each))


def _guesses(context: CompletionContext, slot: CommandStart, end: ChannelEnd) -> Iterator[Item]:
    """The type allows any step, so these are only those that the later commands call for."""
    later, wanted = slot.later, []
    if later.unbound_variables:
        wanted.append(Command.GET)
    if len(later.unbound_channels) > 1 and end.name not in later.needs:
        wanted.append(Command.SPLIT)
    elif end.name not in later.needs and (later.exists or end.name in context.moved):
        wanted.append(Command.CLOSE)
    for command in wanted:
        head = shape_needed(command, end.side)
        shape = Applied(head, [Variable() for _ in range(head.values + head.channels)])
        for item in _steps(context, slot, end._replace(type=shape)):
            yield item._replace(rank=OTHER, detail="").given({Sign.GUESSED: True})


def _missing_names(slot: CommandStart, end: ChannelEnd) -> list[str]:
    if end.command is Command.GET:
        return slot.later.unbound_variables[:1]
    return slot.later.unbound_channels[:2] if end.command is Command.SPLIT else []


def _with_missing_names(slot: CommandStart, end: ChannelEnd, code: Fragment) -> Fragment:
    """A `get` binds the variable that later commands lack."""
    missing = _missing_names(slot, end)
    if end.command is not Command.GET or not missing:
        return code
    return Fragment(code.head.replace(f" {code.binds[0]}", f" {missing[0]}", 1), binds=missing)


def _signs(
    context: CompletionContext, slot: CommandStart, end: ChannelEnd, move: Move
) -> dict[Sign, bool]:
    later = slot.later
    last_step = context.steps_so_far[-1] if context.steps_so_far else None
    is_last_used = last_step is not None and last_step.channel.text == end.name
    leads_on = None
    if len(move.leaves) == 1:
        leads_on = later.takes(end.name, move.leaves[0].type)
    elif later.exists:  # it uses the channel up
        leads_on = end.name not in later.needs
    is_closing = end.command is Command.CLOSE
    is_at_protocol = end.command in (Command.HPUT, Command.HCASE)
    return {
        Sign.ENDS_CHANNEL: move.handle is not None and head_of(move.leaves[0].type) is TOP_BOT,
        Sign.LEADS_ON: leads_on is True,
        Sign.LEADS_ASTRAY: leads_on is False,
        Sign.ALREADY_NEXT: bool(later.takes(end.name, end.type)),
        Sign.BINDS_MISSING: bool(_missing_names(slot, end)),
        Sign.CUTS_OFF: move.is_final and later.exists,
        Sign.MID_EXCHANGE: not is_at_protocol and end.name in context.moved,
        Sign.JUST_CHOSEN: is_last_used and isinstance(last_step, tree.HPut | tree.HCase),
        Sign.JUST_READY: is_last_used and isinstance(last_step, tree.RaceBranch),
        Sign.CLOSES: is_closing,
        Sign.CLOSES_LAST: is_closing and not move.is_final and len(context.channels) == 1,
    }


def _joint_commands(context: CompletionContext, slot: CommandStart) -> list[Item]:
    """A race between the channels that are due to receive, and a link between the last two."""
    items, ends = [], ends_of(context.channels)
    waiting = [end.name for end in ends if end.command is Command.GET]
    if len(waiting) > 1:
        template = template_of(Fragment("race", [branch(name) for name in waiting]))
        note = "Go on with whichever channel is ready first"
        items.append(Item("race", Offer.COMMAND, FITS, ", ".join(waiting), note, "", template))
    if len(ends) == len(context.channels) and (link := context.stepper.link(ends, may_guess=True)):
        rank = OTHER if any(is_undecided(end.type) for end in ends) else FITS
        item = Item(link.head, Offer.COMMAND, rank, note="Join the two channels")
        items.append(item.given({Sign.EXACT_LINK: rank is FITS}))
    return [item.given({Sign.CUTS_OFF: slot.later.exists}) for item in items]
