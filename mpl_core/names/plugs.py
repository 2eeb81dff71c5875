"""Which channels of a `plug` are new, and which come from outside."""

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel
from mpl_core.names.channels import Channels, plug_ends
from mpl_core.names.symbols import CHANNEL, Side

_Mention = tuple[Channel, Side, int]
"""A channel in a phrase's lists, the side that it is listed on, and the phrase's index."""


def wire(channels: Channels, plug: tree.Plug) -> bool:
    """Resolve every channel that the phrases list. True if all of them are in order."""
    mentions: dict[str, list[_Mention]] = {}
    for index, phrase in enumerate(plug.phrases):
        for channel, side in plug_ends(phrase):
            mentions.setdefault(channel.text, []).append((channel, side, index))
    scope, errors_before = channels.scope, len(channels.scope.problems)
    loose: list[Channel] = []
    crowded: list[list[_Mention]] = []
    for name, ends in mentions.items():
        if name in channels.open:
            _pass_on(channels, ends)
            continue
        symbol = scope.declare(ends[0][0], CHANNEL, "plug channel")
        for channel, side, _ in ends:
            channel.symbol, channel.side = symbol, side
        if len(ends) == 1:
            loose.append(ends[0][0])
        elif len(ends) > 2 or ends[0][1] == ends[1][1] or ends[0][2] == ends[1][2]:
            crowded.append(ends)
    if (loose or crowded) and not channels.in_doubt:
        _report_miswiring(channels, loose, crowded)
    is_sound = not (loose or crowded or any(p.is_error for p in scope.problems[errors_before:]))
    if not is_sound:
        channels.doubt()
    return is_sound


def _pass_on(channels: Channels, ends: list[_Mention]) -> None:
    given: Channel | None = None
    for channel, side, _ in ends:
        end = channels.use(channel)
        assert end is not None
        if end.side not in (side, None):
            facts = {"name": channel.text, "has": end.side, "wanted": side, "symbol": end.symbol}
            channels.scope.report("channel-side", channel, "plug", **facts)
            channel.side = None
        elif given is not None:
            channels.scope.report("channel-reused", channel, "plug", name=channel.text, first=given)
        else:
            given = channel


def _report_miswiring(
    channels: Channels, loose: list[Channel], crowded: list[list[_Mention]]
) -> None:
    """One misspelt end leaves two names wrong, so a plug gets one such error."""
    scope = channels.scope
    if crowded:
        ends = crowded[0]
        sides = [side for _, side, _ in ends]
        index = next((i for i, side in enumerate(sides) if side in sides[:i]), 1)
        variant = "many" if len(ends) > 2 else "same side" if sides[0] == sides[1] else "loop"
        at = ends[index][0]
        others = [channel for channel, _, _ in ends if channel is not at]
        facts = {"name": at.text, "side": sides[index], "others": others, "loose": loose}
        scope.report("plug-ends", at, variant, **facts)
    elif gone := channels.why_gone(loose[0].text):
        channels.use(loose[0])
        loose[0].symbol = gone.end.symbol
    else:
        at = loose[0]
        scope.report("plug-ends", at, "loose", name=at.text, loose=loose[1:])
