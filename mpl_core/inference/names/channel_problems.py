"""Problems with the linearity of channels, and with the ends of a `plug`."""

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Head
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node


class UnknownChannel(Problem, code=Code.UNKNOWN_CHANNEL):
    name: str
    open: list[str]


class ChannelEnded(Problem, code=Code.CHANNEL_ENDED):
    name: str
    by: Node


class ChannelOutOfReach(Problem, code=Code.CHANNEL_UNAVAILABLE):
    name: str
    inside: tree.ForkBranch | tree.ProcessPhrase | tree.Store


class WrongSide(Problem, code=Code.CHANNEL_SIDE):
    symbol: Symbol
    wanted: Side


class WrongLink(Problem, code=Code.CHANNEL_SIDE):
    link: tree.Link
    side: Side


class HandleDirection(Problem, code=Code.HANDLE_DIRECTION):
    command: tree.HPut | tree.HCase
    channel: Symbol
    side: Side
    handle: Symbol
    protocol: Head


class ChannelReused(Problem, code=Code.CHANNEL_REUSED):
    first: Channel
    in_plug: bool


class ChannelDropped(Problem, code=Code.CHANNEL_DROPPED):
    symbol: Symbol


class ChannelLeftOpen(Problem, code=Code.CHANNEL_LEFT_OPEN):
    open: list[Symbol]


class UnfinishedBlock(Problem, code=Code.UNFINISHED_BLOCK):
    needs_halt: bool
    """Its last command closes the last channel."""


class CommandAfterEnd(Problem, code=Code.COMMAND_AFTER_END):
    after: Node


class CommandAfterHalt(Problem, code=Code.COMMAND_AFTER_END):
    name: str
    following: Node


class UnreachableCommand(Problem, code=Code.UNREACHABLE):
    after: Node


class ForkBranchCount(Problem, code=Code.SYNTAX_COUNT):
    count: int


class ForkShares(Problem, code=Code.FORK_CHANNELS):
    first: Channel
    fork: tree.Fork


class ForkDrops(Problem, code=Code.FORK_CHANNELS):
    fork: tree.Fork
    open: list[Symbol]


class LonePlugPhrase(Problem, code=Code.SYNTAX_COUNT):
    pass


class LooseEnd(Problem, code=Code.PLUG_ENDS):
    name: str
    loose: list[Channel]
    """The plug's other channels with one end."""


class CrowdedChannel(Problem, code=Code.PLUG_ENDS):
    """It has more than two ends, or two on one side, or two in one phrase."""

    name: str
    sides: list[Side]
    others: list[Channel]
    loose: list[Channel]


ChannelProblem = (
    UnknownChannel
    | ChannelEnded
    | ChannelOutOfReach
    | WrongSide
    | WrongLink
    | HandleDirection
    | ChannelReused
    | ChannelDropped
    | ChannelLeftOpen
)
BlockProblem = (
    UnfinishedBlock
    | CommandAfterEnd
    | CommandAfterHalt
    | UnreachableCommand
    | ForkBranchCount
    | ForkShares
    | ForkDrops
    | LonePlugPhrase
    | LooseEnd
    | CrowdedChannel
)
