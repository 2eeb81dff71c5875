"""The channels that are open at one point of a process."""

from collections.abc import Iterable
from typing import NamedTuple

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Node
from mpl_core.grammar.walking import branches_of, flat_commands
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import CHANNEL, Side, Symbol
from mpl_core.problem import Problem


class End(NamedTuple):
    """One end of a channel."""

    symbol: Symbol
    side: Side | None
    """None when it follows from a channel that is itself in error."""


class Gone(NamedTuple):
    """Why a channel that was in scope cannot be named here."""

    end: End
    how: str
    where: Node


class Channels:
    def __init__(self, scope: Scope, outer: "Channels | None" = None) -> None:
        self.scope = scope
        self.open: dict[str, End] = {}
        self.hidden: list[End] = []
        """Open channels whose name was given to another."""
        self.gone: dict[str, Gone] = {}
        self.outer = outer
        """The state that this one branched from, which knows of earlier ends."""
        self.in_doubt: bool = outer is not None and outer.in_doubt
        """A channel was misnamed, so what seems left open is that same slip."""
        self.split: set[Symbol] = set() if outer is None else outer.split
        """The channels split so far, in any branch."""
        self.split_in_earlier_branch: frozenset[Symbol] = (
            frozenset() if outer is None else outer.split_in_earlier_branch
        )

    def branch(self) -> "Channels":
        """The same channels, for one of several alternatives."""
        copy = Channels(self.scope, self)
        copy.open, copy.hidden = dict(self.open), list(self.hidden)
        return copy

    def part(self, names: Iterable[str], how: str, where: Node) -> "Channels":
        """Only the named channels; the others are out of reach for the reason `how`."""
        part = Channels(self.scope, self)
        part.open = {name: self.open[name] for name in names if name in self.open}
        part.gone = {name: Gone(end, how, where) for name, end in self.open.items()}
        return part

    def introduce(self, channel: Channel, side: Side | None, kind: str = "channel") -> None:
        symbol = self.scope.declare(channel, CHANNEL, kind)
        channel.side = side
        if channel.text in self.open:
            self.hidden.append(self.open[channel.text])
        self.open[channel.text] = End(symbol, side)

    def use(self, channel: Channel) -> End | None:
        """Write on the name which open channel it means, or report that it means none."""
        end = self.open.get(channel.text)
        channel.symbol, channel.side = end or (None, None)
        if end is None:
            self._report_missing(channel)
        elif end.symbol in self.split_in_earlier_branch:
            self.scope.report("unsupported", channel, "split", name=channel.text)
            self.split_in_earlier_branch -= {end.symbol}
        return end

    def use_up(self, name: str, how: str, command: Node) -> None:
        if end := self.open.pop(name, None):
            self.gone[name] = Gone(end, how, command)

    def why_gone(self, name: str) -> Gone | None:
        channels: Channels | None = self
        while channels is not None and name not in channels.gone:
            channels = channels.outer
        return channels.gone[name] if channels else None

    def _report_missing(self, channel: Channel) -> None:
        name, gone = channel.text, self.why_gone(channel.text)
        if gone is not None:
            channel.symbol = gone.end.symbol
        if name and not self.in_doubt:
            if gone is None:
                problem = Problem("unknown-channel", channel, name=name, open=list(self.open)[:20])
            else:
                code = "channel-unavailable" if gone.how in _OUT_OF_REACH else "channel-ended"
                problem = Problem(code, channel, gone.how, name=name, where=gone.where)
            self.scope.problems.append(problem)
        self.doubt()

    def doubt(self) -> None:
        channels: Channels | None = self
        while channels is not None:
            channels.in_doubt, channels = True, channels.outer


_OUT_OF_REACH = ("other branch", "not listed", "store")


def plug_ends(phrase: tree.Run | tree.ProcessPhrase) -> list[tuple[Channel, Side]]:
    inputs: list[tuple[Channel, Side]] = [(channel, "input") for channel in phrase.inputs]
    return inputs + [(channel, "output") for channel in phrase.outputs]


def free_channels(block: tree.Block) -> dict[str, Channel]:
    """The channels that a block names without making them, each with its first mention."""
    free: dict[str, Channel] = {}
    bound: set[str] = set()
    for command in flat_commands(block):
        for channel in _mentions(command):
            if channel.text not in bound:
                free.setdefault(channel.text, channel)
        if isinstance(command, tree.Split):
            bound.update((command.left.text, command.right.text))
    return free


def _mentions(command: Node) -> list[Channel]:
    found = [command.channel] if isinstance(command, tree.Step) else []
    if isinstance(command, tree.Link):
        found += (command.left, command.right)
    elif isinstance(command, tree.Run):
        found += command.inputs + command.outputs
    elif isinstance(command, tree.Race):
        found += [branch.channel for branch in command.branches]
    elif isinstance(command, tree.Plug):
        inputs = {channel.text for phrase in command.phrases for channel in phrase.inputs}
        outputs = {channel.text for phrase in command.phrases for channel in phrase.outputs}
        ends = [channel for phrase in command.phrases for channel, _ in plug_ends(phrase)]
        found += [
            channel for channel in ends if (channel.text in inputs) != (channel.text in outputs)
        ]
    elif isinstance(command, tree.Fork):
        for branch in command.branches:
            found += wanted_by(branch).values()
    for block in branches_of(command):
        found += free_channels(block).values()
    return found


def wanted_by(branch: tree.ForkBranch) -> dict[str, Channel]:
    """The outer channels that a branch of a fork asks for."""
    if branch.listed is not None:
        return {channel.text: channel for channel in branch.listed}
    free = free_channels(branch.body)
    free.pop(branch.channel.text, None)
    return free
