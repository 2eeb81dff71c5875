"""Completion of channels: only those that the command allows."""

from mpl_core.advice.wording.steps import open_step
from mpl_core.advice.writing.stepping import ends_of
from mpl_core.features.completion import slots
from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import FITS, MAY_FIT, MISFIT, Item, Offer, keywords
from mpl_core.features.completion.steps import template_of
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, Type, head_of, is_undecided
from mpl_core.inference.types.steps import COMMAND_OF, Command, Side
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree


def _item(context: CompletionContext, channel: OpenChannel, wanted: Type | None = None) -> Item:
    name, _, side, type_ = channel
    rank = MAY_FIT if is_undecided(type_) else FITS
    if wanted is not None and type_ is not None and not fits(wanted, type_):
        rank = MISFIT
    note = f"An {side}; next: {open_step(type_, side, context.printer)}" if side else ""
    return Item(name, Kind.CHANNEL, rank, context.printer.show(type_) if type_ else "", note)


def _allowing(context: CompletionContext, command: Command) -> list[OpenChannel]:
    return [c for c in context.channels if c.command is command or is_undecided(c.type)]


def for_a_step(context: CompletionContext, slot: slots.StepChannel) -> list[Item]:
    step, statement = slot.step, context.statement
    handle = statement.symbol_of(step.handle) if isinstance(step, tree.HPut) else None
    sent = statement.type_of(step.value) if isinstance(step, tree.Put) else None
    takes_branches = context.ends_item and isinstance(step, tree.HCase) and not step.branches
    items = []
    for channel in _allowing(context, COMMAND_OF[type(step)]):
        item, type_ = _item(context, channel), channel.type
        if handle and head_of(type_) not in (None, handle.head):
            continue
        if sent and isinstance(type_, Applied) and not fits(type_.arguments[0], sent):
            item = item._replace(rank=MISFIT)
        items.append(_with_branches(context, channel, item) if takes_branches else item)
    return items


def _with_branches(context: CompletionContext, channel: OpenChannel, item: Item) -> Item:
    """The channel of an `hcase`, and all that follows it, if its handles are known."""
    for end in ends_of([channel]):
        for move in context.moves(end):
            rest = move.code._replace(head=move.code.head.removeprefix("hcase "))
            return item._replace(kind=Offer.COMMAND, template=template_of(rest))
    return item


def for_a_race(context: CompletionContext, slot: slots.RaceChannel) -> list[Item]:
    racing = {branch.channel.text for branch in slot.race.branches}
    return [_item(context, c) for c in _allowing(context, Command.GET) if c.name not in racing]


def for_an_on_block(context: CompletionContext) -> list[Item]:
    return [_item(context, c) for c in context.channels if c.command is not Command.LINK]


def for_a_fork(context: CompletionContext, slot: slots.DealtChannel) -> list[Item]:
    fork, dealt = slot.fork, context.statement.names.dealt
    taken = {symbol for branch in fork.branches for symbol in dealt.get(branch, ())}
    free = [c for c in context.channels if c.symbol not in taken and c.name != fork.channel.text]
    return [_item(context, channel) for channel in free]


def _may_link(one: OpenChannel, other: OpenChannel, link: tree.Link) -> bool:
    """`neg` joins two channels of one side, and a plain link an input to an output."""
    is_same_side = one.side is other.side
    return is_same_side if link.negated else not is_same_side


def for_a_link(context: CompletionContext, slot: slots.LinkChannel) -> list[Item]:
    link, is_right = slot.link, slot.channel is slot.link.right
    other = link.left if is_right else link.right
    partner = next((c for c in context.channels if c.name == other.text), None)
    items = []
    for candidate in context.channels:
        if partner is None:
            items.append(_item(context, candidate))
        elif candidate is not partner and _may_link(candidate, partner, link):
            ends = ends_of((partner, candidate) if is_right else (candidate, partner))
            joined = context.stepper.link(ends, may_guess=True)
            is_right_way = joined is not None and joined.head.split()[0] == ends[0].name
            item = _item(context, candidate)
            items.append(item if is_right_way else item._replace(rank=MISFIT))
    return items + keywords(["neg"] if is_right and not link.negated else [])


def for_a_call(context: CompletionContext, slot: slots.ChannelArgument) -> list[Item]:
    """The open channels of that side, and in a plug the new ones that lack their other end."""
    statement, (channel, phrase, phrases) = context.statement, slot
    side = Side.INPUT if channel in phrase.inputs else Side.OUTPUT
    ends = [
        (end, at, owner)
        for owner in phrases
        for end, at in listed_channels(owner)
        if end.text and end is not channel
    ]
    taken = {end.text for end, at, owner in ends if at is side or owner is phrase}
    offered = [c for c in context.channels if c.side in (side, None) and c.name not in taken]
    taken |= {c.name for c in context.channels}
    for end, _, _ in ends:
        if end.text not in taken and (symbol := statement.symbol_of(end)):
            taken.add(end.text)
            offered.append(OpenChannel(end.text, symbol, side, statement.type_of(end)))
    return [_item(context, candidate, statement.type_of(channel)) for candidate in offered]
