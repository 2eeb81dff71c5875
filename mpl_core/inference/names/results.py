"""What the names stage hands back for one statement."""

from typing import TypeAlias

from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Type
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.record import record
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.text.spans import Span


@record
class ChannelState:
    """One end of a channel between two of its commands. The equations give each state a type."""

    symbol: Symbol
    side: Side | None
    """None when it comes from a channel that is itself in error."""


History: TypeAlias = "tuple[History, str, ChannelState | None] | None"
"""The open channels, as a linked list of changes: a name's new state, or None as it is used up."""


def open_channels(history: History) -> list[ChannelState]:
    """Oldest first."""
    changes = []
    while history is not None:
        history, name, state = history
        changes.append((name, state))
    states: dict[str, ChannelState] = {}
    for name, state in reversed(changes):
        if state is None:
            states.pop(name, None)
        elif name:
            states[name] = state
    return list(states.values())


class Names:
    def __init__(self) -> None:
        self.symbols: dict[Name, Symbol] = {}
        self.declared: dict[Key, Symbol] = {}
        """The statement's top-level definitions, as the rest of its `defn` sees them."""
        self.written_types: dict[Node, Type] = {}
        self.before: dict[Channel, ChannelState] = {}
        """The state in which each mention finds its channel, or introduces it."""
        self.after: dict[Node, ChannelState] = {}
        """The state that a `get`, a `put`, an `hput` or a branch of `hcase` leaves."""
        self.histories: dict[Node, History] = {}
        """The channels' history at each block's start, and after each command without branches."""
        self.dealt: dict[tree.ForkBranch, list[Symbol]] = {}
        """The outer channels that each branch of a `fork` gets."""
        self.out_of_step: set[Node] = set()
        """Commands after one that went to no channel. They may disagree with their types."""
        self.muted: list[Span] = []
        """Code that an error has cut off from its channels, so nothing in it is reported."""
        self.notable: list[Node] = []
        """The nodes that the checks stage looks at, which saves it a walk."""
        self.field_patterns: list[tuple[Name, int, Node]] = []
        """Each pattern in a field: the member, the field's place in its type, and the pattern."""
        self.unused: dict[Symbol, None] = {}
        """The variables that nothing names, in order."""
        self.problems: list[Problem] = []

    def is_new_in(self, plug: tree.Plug, channel: Channel) -> bool:
        """Whether the `plug` makes the channel, as opposed to passing on an outer one."""
        return channel in self.symbols and plug.start <= self.symbols[channel].start

    def side_of(self, channel: Channel) -> Side | None:
        """None for a mention that is in error."""
        state = self.before.get(channel)
        return state.side if state else None
