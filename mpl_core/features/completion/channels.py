"""Completion of channels: only those that the command allows."""

from mpl_core.features.completion.handles import branches
from mpl_core.features.completion.items import FITS, MAY_FIT, MISFIT, Item, keywords
from mpl_core.features.completion.site import Site, head_of
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Node
from mpl_core.names.mentions import listed_channels
from mpl_core.packages.fitting import fits
from mpl_core.reporting.steps import open_step
from mpl_core.snapshot.surroundings import OpenChannel
from mpl_core.types.model import NEG, Applied, Type, is_undecided, resolved
from mpl_core.types.steps import next_command

_NEEDS: dict[type, str] = {
    tree.Get: "get",
    tree.RaceBranch: "get",
    tree.Put: "put",
    tree.HPut: "hput",
    tree.HCase: "hcase",
    tree.Close: "close",
    tree.Halt: "close",
    tree.Split: "split",
    tree.Fork: "fork",
}


def channels(site: Site, channel: Channel, parent: Node, outer: Node) -> list[Item]:
    """`parent` holds the name, and `outer` holds that. Nothing is offered for a new name."""
    if isinstance(parent, tree.Step | tree.RaceBranch):
        return _for_a_step(site, parent, outer) if channel is parent.channel else []
    if isinstance(parent, tree.On):
        return [_item(site, c) for c in site.channels if next_command(c.type, c.side) != "|=|"]
    if isinstance(parent, tree.Link):
        return _for_a_link(site, channel, parent)
    if isinstance(parent, tree.ForkBranch) and isinstance(outer, tree.Fork):
        taken = {symbol for branch in outer.branches for symbol in branch.dealt}
        free = [c for c in site.channels if c.symbol not in taken and c.name != outer.channel.text]
        return [] if channel is parent.channel else [_item(site, c) for c in free]
    if isinstance(outer, tree.Plug) and isinstance(parent, tree.Run | tree.ProcessPhrase):
        return _for_a_call(site, channel, parent, outer.phrases)
    return _for_a_call(site, channel, parent, [parent]) if isinstance(parent, tree.Run) else []


def _item(site: Site, channel: OpenChannel, wanted: Type | None = None) -> Item:
    name, _, side, type_ = channel
    rank = MAY_FIT if is_undecided(type_) else FITS
    if wanted is not None and type_ is not None and not fits(wanted, type_):
        rank = MISFIT
    note = f"An {side}; next: {open_step(type_, side, site.printer)}" if side else ""
    return Item(name, "channel", rank, site.printer.show(type_) if type_ else "", note)


def _for_a_step(site: Site, step: Node, outer: Node) -> list[Item]:
    racing = {b.channel.text for b in outer.branches} if isinstance(outer, tree.Race) else set()
    handle = step.handle.symbol if isinstance(step, tree.HPut) else None
    items = []
    for channel in site.channels:
        is_due = next_command(channel.type, channel.side) == _NEEDS[type(step)]
        if is_due and handle is not None:
            is_due = handle.head == head_of(channel.type)
        if channel.name in racing or not (is_due or is_undecided(channel.type)):
            continue
        item, type_ = _item(site, channel), channel.type and resolved(channel.type)
        sent = step.value.type if isinstance(step, tree.Put) else None
        if sent and isinstance(type_, Applied) and not fits(type_.arguments[0], sent):
            item = item._replace(rank=MISFIT)
        elif is_due and site.ends_item and isinstance(step, tree.HCase) and not step.branches:
            whole = [f"{channel.name} ", *branches(site, channel)]
            item = item._replace(kind="command", template=whole)
        items.append(item)
    return items


def _for_a_link(site: Site, channel: Channel, link: tree.Link) -> list[Item]:
    other = link.left if channel is link.right else link.right
    partner = next((c for c in site.channels if c.name == other.text), None)
    items = []
    for candidate in site.channels:
        if partner is None:
            items.append(_item(site, candidate))
        elif candidate is not partner and (candidate.side == partner.side) == link.negated:
            ends = (partner, candidate) if other is link.left else (candidate, partner)
            item = _item(site, candidate)
            items.append(item if can_link(*ends) else item._replace(rank=MISFIT))
    return items + keywords(["neg"] if channel is link.right and not link.negated else [])


def can_link(left: OpenChannel, right: OpenChannel) -> bool:
    """With `|=|` if their sides differ, and else with `|=| neg`."""
    if left is right or left.type is None or right.type is None:
        return False
    return fits(left.type, Applied(NEG, [right.type]) if left.side == right.side else right.type)


def _for_a_call(
    site: Site,
    channel: Channel,
    phrase: tree.Run | tree.ProcessPhrase,
    phrases: list[tree.Run | tree.ProcessPhrase],
) -> list[Item]:
    """The open channels of that side, and in a plug the new ones that lack their other end."""
    side = "input" if channel in phrase.inputs else "output"
    ends = [(end, at, owner) for owner in phrases for end, at in listed_channels(owner) if end.text]
    taken = {end.text for end, at, owner in ends if at == side or owner is phrase}
    offered = [c for c in site.channels if c.side in (side, None) and c.name not in taken]
    taken |= {c.name for c in site.channels}
    for end, _, _ in ends:
        if end.text not in taken and end.symbol is not None:
            taken.add(end.text)
            offered.append(OpenChannel(end.text, end.symbol, channel.side, end.type))
    return [_item(site, candidate, channel.type) for candidate in offered]
