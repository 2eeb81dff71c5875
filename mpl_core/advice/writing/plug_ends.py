"""Follows a channel of a `plug` into the code that holds it."""

from collections import Counter
from typing import NamedTuple

from mpl_core.advice.engine.site import CodeSite
from mpl_core.inference.names.mentions import free_channels, listed_channels
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import enclosing, flat_commands
from mpl_core.text.phrasing import quoted

PlugPhrase = tree.Run | tree.ProcessPhrase


class Holder(NamedTuple):
    """The code that has one end, and the name that the end has there."""

    statement: Statement
    phrase: tree.ProcessPhrase
    channel: Channel
    written_type: Node | None = None

    @property
    def commands(self) -> list[Node]:
        """Those of its outermost block that name the channel."""
        return commands_naming(self.phrase.body, self.channel.text)


def commands_naming(block: tree.Block, name: str) -> list[Node]:
    commands = flat_commands(block)
    return [c for c in commands if name in free_channels(tree.Block(c.start, c.end, [c]))]


def ends_in_plug(root: Node, channel: Channel) -> list[tuple[PlugPhrase, Channel]]:
    """Each mention of the channel by a phrase of its `plug`, with the given one first."""
    plug = enclosing(root, channel.start, tree.Plug)
    ends = [
        (phrase, end)
        for phrase in (plug.phrases if plug else ())
        for end, _ in listed_channels(phrase)
        if end.text == channel.text
    ]
    return sorted(ends, key=lambda found: found[1] is not channel)


def called(phrase: Node, otherwise: str) -> str:
    """What a message calls a phrase of a `plug`, or a call."""
    callee = phrase.process if isinstance(phrase, tree.Run) else None
    return quoted(callee.text) if isinstance(callee, tree.Name) else otherwise


def holder_of(site: CodeSite, phrase: PlugPhrase, end: Channel) -> Holder | None:
    """None unless the phrase is inline, or calls a process of this file that has one phrase."""
    if isinstance(phrase, tree.ProcessPhrase):
        return Holder(site.statement, phrase, end)
    callee = phrase.process
    symbol = site.statement.symbol_of(callee) if isinstance(callee, tree.Name) else None
    place = site.snapshot.definition_of(site.statement, symbol) if symbol else None
    if place is None or place.snapshot is not site.snapshot:
        return None
    process = enclosing(place.statement.tree, place.at.start, tree.Process)
    if process is None or len(process.phrases) != 1:
        return None
    (own,), signature = process.phrases, process.signature
    passed, taken = phrase.inputs + phrase.outputs, own.inputs + own.outputs
    types = signature.inputs + signature.outputs if signature else []
    if len(taken) != len(passed) or len(types) not in (0, len(passed)):
        return None
    index = passed.index(end)
    return Holder(place.statement, own, taken[index], types[index] if types else None)


def unplugged(statement: Statement, plug: tree.Plug) -> tuple[list[OpenChannel], list[OpenChannel]]:
    """What a further phrase could take: the missing ends of new channels, and the open ones."""
    ends = [end for phrase in plug.phrases for end in listed_channels(phrase)]
    counts = Counter(channel.text for channel, _ in ends)
    new = [
        OpenChannel(channel.text, symbol, side.opposite, statement.type_of(channel))
        for channel, side in ends
        if counts[channel.text] == 1 and statement.names.is_new_in(plug, channel)
        if (symbol := statement.symbol_of(channel))
    ]
    return new, [each for each in channels_at(statement, plug.start) if each.name not in counts]
