"""How a block must end: in a command that ends the process, with no channel left open."""

from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.names.channels import Channels
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import heading_of
from mpl_core.text.spans import Span

CONTINUING = (tree.Get, tree.Put, tree.HPut, tree.Close, tree.Split)


def check_not_last(channels: Channels, command: Node, following: Node, block: Node) -> None:
    """Reports a command that ends the process, but has another after it."""
    scope, rest = channels.scope, Span(following.start, block.end)
    is_use = isinstance(command, tree.Run) and isinstance(command.process, tree.Use)
    if is_use or isinstance(command, tree.If | tree.Case | tree.Switch | tree.Plug):
        scope.report(problems.UnreachableCommand(rest, command))
    elif isinstance(command, tree.Halt):
        scope.report(problems.CommandAfterHalt(command, command.channel.text, following))
        channels.doubt()
    elif isinstance(command, tree.Run | tree.Link | tree.Fork | tree.HCase | tree.Race):
        scope.report(problems.CommandAfterEnd(following, command))
        scope.names.muted.append(rest)
        channels.doubt()


def check_last(channels: Channels, last: Node) -> None:
    if channels.in_doubt:
        return
    report = channels.scope.report
    left = [state.symbol for state in channels.open.values()] + channels.hidden
    if isinstance(last, (*CONTINUING, tree.Block)):
        report(problems.UnfinishedBlock(last, isinstance(last, tree.Close) and not left))
    elif isinstance(last, tree.Plug):
        for symbol in left:
            report(problems.ChannelDropped(heading_of(last), symbol))
    elif left:
        report(problems.ChannelLeftOpen(last, left))
