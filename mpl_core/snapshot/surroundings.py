"""The local names and the open channels at one point of a statement.

Offsets count from the statement's start. White space belongs to what it follows.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, Protocol

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Name, Node
from mpl_core.grammar.walking import children, flat_commands, walk
from mpl_core.lexer.scanner import Scanner
from mpl_core.names.channels import plug_ends
from mpl_core.names.declarations import defined_names
from mpl_core.names.symbols import VALUE, Side, Symbol
from mpl_core.types.model import Type


class Analysed(Protocol):
    """A `Statement`, or a scratch copy of one."""

    @property
    def text(self) -> str: ...
    @property
    def tree(self) -> Node: ...


class OpenChannel(NamedTuple):
    name: str
    symbol: Symbol
    side: Side | None
    """None if it comes from a channel that is in error."""
    type: Type | None
    """None if the statement was too much to infer."""


def nodes_around(statement: Analysed, offset: int) -> list[Node]:
    """Outermost first. Unlike `path_to`, it enters empty nodes, and those that a gap follows."""
    path = [statement.tree]
    gap_after = -1
    while started := [child for child in children(path[-1]) if child.start <= offset]:
        last = started[-1]
        if last.end < offset and last.end != gap_after:
            following = next(iter(Scanner(statement.text, last.end)), None)
            if following is not None and following[2] < offset:
                break
            gap_after = last.end
        path.append(last)
    return path


def locals_at(statement: Analysed, offset: int) -> list[Symbol]:
    """What patterns, `let`s and inner `defn`s have bound there, nearest first.

    It covers every namespace but that of channels, and leaves out what is shadowed.
    """
    path = nodes_around(statement, offset)
    names: list[Name] = []
    for parent, child in pairwise(path):
        names += _bound_for(parent, child)
        if isinstance(parent, tree.Block):
            for command in _commands_before(parent, offset):
                if isinstance(command, tree.Get):
                    names += _variables([command.pattern])
    nearest: dict[tuple[str, str], Symbol] = {}
    for name in reversed(names):
        if name.symbol is not None and name.text:
            nearest.setdefault((name.symbol.namespace, name.text), name.symbol)
    return [symbol for symbol in nearest.values() if symbol.path is None]


def _bound_for(parent: Node, child: Node) -> list[Name]:
    """The names that a node puts in scope for one of its children."""
    if isinstance(parent, tree.Phrase | tree.ProcessPhrase | tree.FoldPhrase):
        return _variables(parent.patterns) if child is parent.body else []
    if isinstance(parent, tree.UnfoldBlock):
        return [] if child is parent.state else _variables([parent.state])
    if isinstance(parent, tree.Let | tree.ClassicLet):
        items = parent.statements if isinstance(parent, tree.Let) else parent.items
        return _defined(items) if child is parent.body else []
    if isinstance(parent, tree.Defn):
        if child in parent.where:
            return _defined(parent.where[: parent.where.index(child)])
        return _defined([*parent.where, parent])
    return _defined([parent])


def _defined(items: Iterable[Node]) -> list[Name]:
    names: list[Name] = []
    for item in items:
        if isinstance(item, tree.Binding):
            names.append(item.name)
        else:
            names += [name for _, name in defined_names(item)]
    return names


def _variables(patterns: Iterable[Node]) -> list[Name]:
    return [
        node
        for pattern in patterns
        for node in walk(pattern)
        if isinstance(node, Name)
        and node.symbol is not None
        and (node.symbol.namespace, node.symbol.path) == (VALUE, None)
    ]


def _commands_before(block: tree.Block, offset: int) -> list[Node]:
    return [command for command in flat_commands(block) if command.end <= offset]


def channels_at(statement: Analysed, offset: int) -> list[OpenChannel]:
    """The channels that can be named there, oldest first, with their types at that point.

    Inside a command they are those before it; from its very end on, those that it leaves.
    A branch of a `fork` without `with` has every channel that the other branch does not name.
    """
    path = nodes_around(statement, offset)
    channels: dict[str, OpenChannel] = {}
    for depth, node in enumerate(path):
        if isinstance(node, tree.Block):
            _enter(channels, path[depth - 2], path[depth - 1])
            for command in _commands_before(node, offset):
                _advance(channels, command)
    return list(channels.values())


def _open(channels: dict[str, OpenChannel], channel: Channel, type_: Type | None) -> None:
    if channel.symbol is not None and channel.text:
        channels[channel.text] = OpenChannel(channel.text, channel.symbol, channel.side, type_)


def _retype(channels: dict[str, OpenChannel], channel: Channel, type_: Type | None) -> None:
    if channel.text in channels:
        channels[channel.text] = channels[channel.text]._replace(type=type_)


def _enter(channels: dict[str, OpenChannel], command: Node, branch: Node) -> None:
    """Go into the block of a phrase, or of one branch of a command."""
    if isinstance(branch, tree.ProcessPhrase):
        channels.clear()
        for channel, _ in plug_ends(branch):
            _open(channels, channel, channel.type)
    elif isinstance(command, tree.HCase):
        _retype(channels, command.channel, branch.type)
    elif isinstance(command, tree.Fork) and isinstance(branch, tree.ForkBranch):
        channels.pop(command.channel.text, None)
        taken = {symbol for other in command.branches for symbol in other.dealt}
        for name, symbol, _, _ in list(channels.values()):
            if symbol not in branch.dealt and (branch.listed is not None or symbol in taken):
                del channels[name]
        _open(channels, branch.channel, branch.channel.type)


def _advance(channels: dict[str, OpenChannel], command: Node) -> None:
    ended: list[Channel] = []
    if isinstance(command, tree.Get | tree.Put | tree.HPut):
        _retype(channels, command.channel, command.channel.after)
    elif isinstance(command, tree.Close | tree.Halt | tree.Split):
        ended = [command.channel]
    elif isinstance(command, tree.Link):
        ended = [command.left, command.right]
    elif isinstance(command, tree.Run):
        ended = command.inputs + command.outputs
    for channel in ended:
        channels.pop(channel.text, None)
    if isinstance(command, tree.Split):
        for half in (command.left, command.right):
            _open(channels, half, half.type)
