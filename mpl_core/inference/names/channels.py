"""The channels that are open at one point of a process, updated command by command."""

from collections.abc import Iterable
from typing import NamedTuple

from mpl_core.inference.names.channel_problems import (
    ChannelEnded,
    ChannelOutOfReach,
    UnknownChannel,
)
from mpl_core.inference.names.results import ChannelState, History
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CHANNEL
from mpl_core.syntax.grammar.tree import Channel, Node

_MOST_LISTED = 20


class Gone(NamedTuple):
    """A channel that was in scope, with the command that used it up or the part that lacks it."""

    state: ChannelState
    because_of: Node


class Channels:
    def __init__(self, scope: Scope, outer: "Channels | None" = None) -> None:
        self.scope = scope
        self.outer = outer
        """The channels that these branched from."""
        self.open: dict[str, ChannelState] = {}
        self.history: History = None
        self.hidden: list[Symbol] = []
        """Open channels whose name was given to another."""
        self.gone: dict[str, Gone] = {}
        self.in_doubt: bool = outer is not None and outer.in_doubt
        """Set after a misnamed channel. One that then seems left open may be the one meant."""
        self.is_out_of_step: bool = outer is not None and outer.is_out_of_step
        """Set after a command that went to no channel, so that later ones get no type errors."""

    def branch(self) -> "Channels":
        """The same channels, for one of several alternatives."""
        copy = Channels(self.scope, self)
        copy.open, copy.hidden, copy.history = dict(self.open), list(self.hidden), self.history
        return copy

    def part(self, names: Iterable[str], holder: Node) -> "Channels":
        """Only the named channels, for a branch of `fork`, a phrase of `plug` or a `store`."""
        part = Channels(self.scope, self)
        for name in names:
            part.set(self.open[name])
        part.gone = {name: Gone(state, holder) for name, state in self.open.items()}
        return part

    def set(self, state: ChannelState) -> None:
        self.open[state.symbol.name] = state
        self.history = (self.history, state.symbol.name, state)

    def introduce(self, channel: Channel, side: Side | None) -> None:
        state = ChannelState(self.scope.local(channel, CHANNEL, Kind.CHANNEL), side)
        self.scope.names.before[channel] = state
        if channel.text in self.open:
            self.hidden.append(self.open[channel.text].symbol)
        self.set(state)

    def use(self, channel: Channel) -> ChannelState | None:
        """Note which open channel the name means, or report that it means none."""
        state = self.open.get(channel.text)
        if state is None:
            self._report_missing(channel)
        else:
            names = self.scope.names
            names.symbols[channel], names.before[channel] = state.symbol, state
        return state

    def advance(self, state: ChannelState | None, step: Node) -> None:
        """Give the channel a new state, for after `step`."""
        if state is not None:
            after = self.scope.names.after[step] = ChannelState(state.symbol, state.side)
            self.set(after)

    def use_up(self, name: str, command: Node) -> None:
        if state := self.open.pop(name, None):
            self.gone[name] = Gone(state, command)
            self.history = (self.history, name, None)

    def why_gone(self, name: str) -> Gone | None:
        channels: Channels | None = self
        while channels is not None and name not in channels.gone:
            channels = channels.outer
        return channels.gone[name] if channels else None

    def _report_missing(self, channel: Channel) -> None:
        name, gone = channel.text, self.why_gone(channel.text)
        if gone is not None:
            self.scope.names.symbols[channel] = gone.state.symbol
        if name and not self.in_doubt:
            if gone is None:
                self.scope.report(UnknownChannel(channel, name, list(self.open)[:_MOST_LISTED]))
            elif isinstance(gone.because_of, tree.ForkBranch | tree.ProcessPhrase | tree.Store):
                self.scope.report(ChannelOutOfReach(channel, name, gone.because_of))
            else:
                self.scope.report(ChannelEnded(channel, name, gone.because_of))
        self.doubt()

    def doubt(self) -> None:
        channels: Channels | None = self
        while channels is not None:
            channels.in_doubt, channels = True, channels.outer
