"""Completion of commands: first the steps that the open channels allow."""

from collections.abc import Container, Iterator
from itertools import count, permutations

from mpl_core.features.completion.channels import can_link
from mpl_core.features.completion.handles import branches, handles_of
from mpl_core.features.completion.items import FITS, OTHER, Gap, Item, Template, keywords
from mpl_core.features.completion.processes import processes
from mpl_core.features.completion.site import Site
from mpl_core.features.completion.terms import modules
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Node
from mpl_core.reporting.steps import next_step
from mpl_core.snapshot.surroundings import OpenChannel
from mpl_core.types.model import is_undecided
from mpl_core.types.steps import next_command

_STEP_WORDS = ("get", "put", "hput", "hcase", "split", "fork", "close", "halt")
_OTHER_WORDS = ("on", "plug", "race", "if", "case", "switch", "use")
_MOST_CHANNELS = 20


def commands(site: Site, parent: Node) -> list[Item]:
    """`parent` is a block, or an `on` whose steps leave their channel out."""
    on = parent.channel.text if isinstance(parent, tree.On) else None
    channels = [c for c in site.channels if on in (None, c.name)][:_MOST_CHANNELS]
    items = []
    if site.ends_item:
        items += [item for channel in channels for item in _steps(site, channel, on is not None)]
        items += _joint_commands(site) if on is None else []
    words = [*_STEP_WORDS, *(_OTHER_WORDS if on is None else ())]
    if isinstance(parent, tree.Block) and parent.start == site.offset:
        words.append("do")
    due = {word for channel in channels for word in _words_for(site, channel)}
    if any(is_undecided(channel.type) for channel in channels):
        due.update(_STEP_WORDS)
    offered = {item.label for item in items}
    items += keywords([w for w in words if w in due and w not in offered], OTHER if items else FITS)
    items += keywords([word for word in words if word not in due])
    return items if on is not None else items + processes(site) + modules(site)


def _words_for(site: Site, channel: OpenChannel) -> list[str]:
    word = next_command(channel.type, channel.side) if channel.side else ""
    # Only the last channel may halt, and closing that one would leave the block unfinished.
    return ["halt", "close"] if word == "close" and len(site.channels) == 1 else [word]


def _steps(site: Site, channel: OpenChannel, is_implicit: bool) -> Iterator[Item]:
    name, _, side, type_ = channel
    if type_ is None:
        return
    on, subject = ("", "") if is_implicit else (f" on {name}", f" {name}")
    detail, words = (
        f"{name} :: {site.printer.show(type_)}",
        next_step(type_, side, site.printer).words,
    )

    def step(label: str, *template: str | Gap) -> Item:
        return Item(label, "command", FITS, detail, words[0].upper() + words[1:], "", template)

    for word in _words_for(site, channel):
        if word == "get":
            variable = next(_fresh("value", {name for _, name in site.scope.locals}))
            yield step(f"get {variable}{on}", "get ", Gap(variable), on)
        elif word == "put":
            yield step(f"put _{on}", "put ", Gap(), on)
        elif word == "hput":
            for handle in handles_of(site, channel):
                comment = site.item((FITS, handle.name, handle)).comment
                yield step(f"hput {handle.name}{on}")._replace(comment=comment)
        elif word == "hcase":
            yield step(f"hcase{subject} of", f"hcase{subject} ", *branches(site, channel))
        elif word in ("halt", "close"):
            yield step(f"{word}{subject}")
        elif word in ("split", "fork"):
            names = _fresh(name, {other.name for other in site.channels})
            left, right = Gap(next(names)), Gap(next(names))
            if word == "split":
                label = f"split{subject} into {left.text}, {right.text}"
                yield step(label, f"split{subject} into ", left, ", ", right)
            else:
                halves = ("\n\t", left, " -> ", Gap(), "\n\t", right, " -> ", Gap())
                yield step(f"fork{subject} as", f"fork{subject} as", *halves)


def _fresh(stem: str, taken: Container[str]) -> Iterator[str]:
    names = (f"{stem}{number or ''}" for number in count())
    return (name for name in names if name not in taken)


def _joint_commands(site: Site) -> list[Item]:
    """A race between the channels that are due to receive, and a link between the last two."""
    items = []
    waiting = [c.name for c in site.channels if c.side and next_command(c.type, c.side) == "get"]
    if len(waiting) > 1:
        template: Template = ["race", *[p for c in waiting for p in (f"\n\t{c} -> ", Gap())]]
        note = "Go on with whichever channel is ready first"
        items.append(Item("race", "command", FITS, ", ".join(waiting), note, "", template))
    for left, right in permutations(site.channels) if len(site.channels) == 2 else ():
        if can_link(left, right):
            label = f"{left.name} |=| {'neg ' * (left.side == right.side)}{right.name}"
            rank = OTHER if is_undecided(left.type) or is_undecided(right.type) else FITS
            return [*items, Item(label, "command", rank, note="Join the two channels")]
    return items
