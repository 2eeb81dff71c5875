"""Which channels of a `plug` are new, and which come from outside."""

from itertools import pairwise
from typing import NamedTuple

from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.names.channels import Channels
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.problems import NeighbouringParameters
from mpl_core.inference.names.results import ChannelState
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.steps import Side
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL
from mpl_core.syntax.grammar.tree import Channel


class _Mention(NamedTuple):
    channel: Channel
    side: Side
    phrase: int


def wire(channels: Channels, plug: tree.Plug) -> bool:
    """Resolve every channel that the phrases list. True if all of them are in order."""
    mentions: dict[str, list[_Mention]] = {}
    for index, phrase in enumerate(plug.phrases):
        for channel, side in listed_channels(phrase):
            mentions.setdefault(channel.text, []).append(_Mention(channel, side, index))
    names = channels.scope.names
    reported = len(names.problems)
    loose: list[Channel] = []
    crowded: list[list[_Mention]] = []
    for name, ends in mentions.items():
        if name in channels.open:
            _pass_on(channels, plug, ends)
            continue
        symbol = channels.scope.local(ends[0].channel, CHANNEL, Kind.PLUG_CHANNEL)
        for channel, side, _ in ends:
            names.symbols[channel], names.before[channel] = symbol, ChannelState(symbol, side)
        if len(ends) == 1:
            loose.append(ends[0].channel)
        elif len(ends) > 2 or ends[0].side is ends[1].side or ends[0].phrase == ends[1].phrase:
            crowded.append(ends)
    if (loose or crowded) and not channels.in_doubt:
        _report_miswiring(channels, loose, crowded)
    is_sound = not (loose or crowded or any(p.is_error for p in names.problems[reported:]))
    if not is_sound:
        channels.doubt()
    return is_sound


def _pass_on(channels: Channels, plug: tree.Plug, ends: list[_Mention]) -> None:
    scope, given = channels.scope, None
    for channel, side, phrase in ends:
        state = channels.use(channel)
        if state is not None and state.side is side.opposite:
            scope.report(problems.WrongSide(channel, state.symbol, side))
            del scope.names.before[channel]
        elif given is not None and _follows_itself(plug.phrases[phrase], channel):
            scope.report(NeighbouringParameters(channel, channel.text, Kind.CHANNEL, given))
        elif given is not None:
            scope.report(problems.ChannelReused(channel, given, True))
        else:
            given = channel


def _follows_itself(phrase: tree.Run | tree.ProcessPhrase, channel: Channel) -> bool:
    pairs = pairwise([*phrase.inputs, *phrase.outputs])
    return any(second is channel and first.text == channel.text for first, second in pairs)


def _surplus_end(ends: list[_Mention]) -> _Mention:
    """The first end whose side is taken already, or else the second of two in one phrase."""
    taken: set[Side] = set()
    for end in ends:
        if end.side in taken:
            return end
        taken.add(end.side)
    return ends[1]


def _report_miswiring(
    channels: Channels, loose: list[Channel], crowded: list[list[_Mention]]
) -> None:
    """Report the plug's first miswired channel only, as one misspelt end makes two names wrong."""
    scope = channels.scope
    if crowded:
        ends = crowded[0]
        sides = [end.side for end in ends]
        at = _surplus_end(ends).channel
        others = [end.channel for end in ends if end.channel is not at]
        scope.report(problems.CrowdedChannel(at, at.text, sides, others, loose))
    elif channels.why_gone(loose[0].text):
        channels.use(loose[0])
        del scope.names.before[loose[0]]
    else:
        scope.report(problems.LooseEnd(loose[0], loose[0].text, loose[1:]))
