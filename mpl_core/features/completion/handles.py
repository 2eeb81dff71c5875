"""Completion of handles, after `hput` and in the branches of `hcase`."""

from mpl_core.equations.session import chooses_handle
from mpl_core.features.completion.items import FITS, Gap, Item, Template
from mpl_core.features.completion.site import Site, head_of
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import HANDLE
from mpl_core.names.symbols import Symbol
from mpl_core.snapshot.surroundings import OpenChannel
from mpl_core.types.model import is_undecided
from mpl_core.types.steps import next_command


def handles_of(site: Site, channel: OpenChannel) -> list[Symbol]:
    """Those of the channel's protocol that no later declaration hides, as they were declared."""
    head = head_of(channel.type)
    place = site.snapshot.declaration_of(site.statement, head) if head else None
    if place is None or not isinstance(place.at, tree.Clause):
        return []
    names = dict.fromkeys(name.text for member in place.at.members for name in member.names)
    found = [site.scope.find(HANDLE, name) for name in names]
    return [symbol for symbol in found if symbol is not None and symbol.head == head]


def branches(site: Site, channel: OpenChannel) -> Template:
    """What follows `hcase` and its channel."""
    parts: list[str | Gap] = ["of"]
    for handle in handles_of(site, channel):
        parts += [f"\n\t{handle.name} -> ", Gap()]
    return parts


def handles(site: Site, command: tree.HPut | tree.HCase) -> list[Item]:
    word = "hput" if isinstance(command, tree.HPut) else "hcase"
    named = command.channel.text
    written = command.branches if isinstance(command, tree.HCase) else []
    taken = {branch.handle.text for branch in written}
    items = []
    for channel in site.channels:
        if named not in ("", channel.name):
            continue
        allowed = [(s.name, s) for s in _allowed(site, channel, word) if s.name not in taken]
        for ranked in site.best(allowed, lambda _symbol: FITS):
            item = site.item(ranked)
            if site.ends_item and word == "hcase":
                item = item._replace(template=[f"{item.label} -> ", Gap()])
            elif site.ends_item and not named:
                whole = f"{item.label} on {channel.name}"
                item = item._replace(template=[whole], note=f"On `{channel.name}`")
            items.append(item)
    return items


def _allowed(site: Site, channel: OpenChannel, word: str) -> list[Symbol]:
    if not is_undecided(channel.type):
        return handles_of(site, channel) if next_command(channel.type, channel.side) == word else []
    return [
        symbol
        for _, symbol in site.scope.everything(HANDLE)
        if channel.side is None
        or (symbol.head and chooses_handle(symbol.head, channel.side) == (word == "hput"))
    ]
