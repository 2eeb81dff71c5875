"""What a channel's type allows on each side, and the channels' types at one point."""

from mpl_core.equations.builder import Builder
from mpl_core.equations.model import Equation, Reason
from mpl_core.grammar.tree import Channel, Name, Node
from mpl_core.names.symbols import Symbol
from mpl_core.types import model
from mpl_core.types.model import GET, PAR, PUT, TENSOR, Head, Type

_ON_AN_INPUT = {"get": PUT, "race": PUT, "put": GET, "split": TENSOR, "fork": PAR}


def shape_needed(command: str, side: str | None) -> Head:
    """The head that a channel's type must have for `get`, `put`, `race`, `split` or `fork`."""
    head = _ON_AN_INPUT[command]
    return model.DUALS[head] if side == "output" else head


def chooses_handle(head: Head, side: str | None) -> bool:
    """Whether this side of a protocol or coprotocol does the `hput`, and not the `hcase`."""
    return (head.form == "protocol") == (side == "output")


class Session:
    """The type of each channel at one point of a process."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.types: dict[Symbol, Type] = {}
        self.is_lost = False
        """A step went to no channel, so the rest may be out of step through no fault of its own."""

    def branch(self) -> "Session":
        copy = Session(self.builder)
        copy.types, copy.is_lost = dict(self.types), self.is_lost
        return copy

    def give(self, channel: Channel, type_: Type) -> None:
        """Introduce a channel."""
        channel.type = channel.after = type_
        if channel.symbol is not None:
            self.types[channel.symbol] = type_

    def take(self, channel: Channel) -> Type:
        """The channel's type before a command. One that is in error has a type of its own."""
        symbol = channel.symbol if channel.side else None
        channel.type = (symbol and self.types.get(symbol)) or self.builder.fresh()
        channel.after = None
        return channel.type

    def step(self, command: Node, channel: Channel, rule: str, shape: Type) -> Equation:
        """Equate the channel's type with the shape that the command needs."""
        if not isinstance(command, Name):
            command.type = shape
        reason = Reason("step", channel)
        was_lost, self.is_lost = self.is_lost, self.is_lost or channel.side is None
        return self.builder.equate(self.take(channel), shape, command, rule, reason, was_lost)

    def leave(self, channel: Channel, type_: Type) -> None:
        channel.after = type_
        if channel.symbol is not None and channel.side:
            self.types[channel.symbol] = type_
