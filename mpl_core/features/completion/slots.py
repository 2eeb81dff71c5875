"""The kinds of place that the cursor can be in. Their nodes are those of the probe's tree."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from mpl_core.features.completion.items import FITS, Rank
from mpl_core.features.completion.later import Later
from mpl_core.features.completion.type_slot import TypeName
from mpl_core.inference.names.symbols import Kind
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Namespace
from mpl_core.syntax.grammar.tree import Channel, Name, Node


class Keywords(NamedTuple):
    """No name can be offered. With no words either, the place is a comment, or a new name."""

    words: Sequence[str] = ()
    rank: Rank = FITS


class IncludePath(NamedTuple):
    folder: str
    """As typed so far."""
    name_start: int
    """Where the name inside that folder starts, in the file."""


class IncludedModule(NamedTuple):
    include: tree.Include


class IncludedName(NamedTuple):
    module: str
    namespace: Namespace
    listed: list[str]


class Term(NamedTuple):
    call: tree.Call
    parent: Node


class Pattern(NamedTuple):
    node: Node
    may_be_field: bool
    """It follows a bracket, which may yet open a record pattern."""


class MemberName(NamedTuple):
    """What starts a phrase of a record, a `fold` or an `unfold`."""

    kind: Kind
    written: list[Name]
    subject: Node
    """Its type has the members."""


class ProcessRole(Enum):
    COMMAND = auto()
    PLUG_PHRASE = auto()
    STORED = auto()


class ProcessName(NamedTuple):
    role: ProcessRole
    module: str | None = None
    call: tree.Run | None = None
    """If its brackets are written already."""
    plug: tree.Plug | None = None
    """The one that it starts a phrase of."""


class CommandStart(NamedTuple):
    on: Channel | None
    """The channel of the `on` block around it."""
    later: Later
    may_open_block: bool = False
    ends_on: tree.On | None = None
    """That block, if it could end before the cursor's line and the next command start here."""


class HandleName(NamedTuple):
    command: tree.HPut | tree.HCase
    step: tree.HPut | tree.HandleBranch


class StepChannel(NamedTuple):
    step: tree.Step


class RaceChannel(NamedTuple):
    race: tree.Race


class OnChannel(NamedTuple):
    on: tree.On


class LinkChannel(NamedTuple):
    link: tree.Link
    channel: Channel


class DealtChannel(NamedTuple):
    """After the `with` of a branch."""

    fork: tree.Fork


class ChannelArgument(NamedTuple):
    """A channel's place in a call, or in the heading of a phrase of `plug`."""

    channel: Channel
    phrase: tree.Run | tree.ProcessPhrase
    phrases: Sequence[tree.Run | tree.ProcessPhrase]
    """All of the plug's, or just the call."""


class PlugPhraseStart(NamedTuple):
    """A process, or the first input of an inline phrase."""

    as_channel: ChannelArgument
    plug: tree.Plug


NameSlot = (
    IncludedModule
    | IncludedName
    | TypeName
    | Term
    | Pattern
    | MemberName
    | ProcessName
    | CommandStart
    | HandleName
    | StepChannel
    | RaceChannel
    | OnChannel
    | LinkChannel
    | DealtChannel
    | ChannelArgument
    | PlugPhraseStart
)
"""The slots whose items depend on the names in scope."""
Slot = NameSlot | Keywords | IncludePath
