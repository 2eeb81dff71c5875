"""The local names and the open channels at one point of a statement.

Offsets count from the statement's start. White space belongs to what it follows.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from mpl_core.inference.names.results import open_channels
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Type
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import VALUE, Key, defined_names
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import children, flat_commands, innermost, nodes_of
from mpl_core.syntax.lexer.scanner import next_token


class OpenChannel(NamedTuple):
    name: str
    symbol: Symbol
    side: Side | None
    """None if it comes from a channel that is in error."""
    type: Type | None
    """None if the statement was too much to infer."""

    @property
    def command(self) -> Command | None:
        return next_command(self.type, self.side)


def nodes_around(statement: Statement, offset: int) -> list[Node]:
    """The nodes around, outermost first. Unlike `path_to`, also empty ones and before blanks."""
    path = [statement.tree]
    gap_after = -1
    while started := [child for child in children(path[-1]) if child.start <= offset]:
        last = started[-1]
        if last.end < offset and last.end != gap_after:
            following = next_token(statement.text, last.end)
            if following.text and following.start < offset:
                break
            gap_after = last.end
        path.append(last)
    return path


def locals_at(statement: Statement, offset: int) -> list[Symbol]:
    """What patterns, `let`s and inner `defn`s have bound there, nearest first.

    It covers every namespace but that of channels, and leaves out what is shadowed.
    """
    symbols: list[Symbol | None] = []
    for parent, child in pairwise(nodes_around(statement, offset)):
        patterns = _patterns_for(parent, child, offset)
        bound = [statement.symbol_of(n) for p in patterns for n in nodes_of(p, Name)]
        symbols += [symbol for symbol in bound if symbol and symbol.namespace is VALUE]
        symbols += map(statement.symbol_of, reversed(_defined_for(parent, child)))
    nearest: dict[Key, Symbol] = {}
    for symbol in reversed(symbols):
        if symbol is not None and symbol.name:
            nearest.setdefault(symbol.key, symbol)
    return [symbol for symbol in nearest.values() if symbol.path is None]


def _patterns_for(parent: Node, child: Node, offset: int) -> list[Node]:
    """The patterns whose variables a node puts in scope for one of its children."""
    if isinstance(parent, tree.Phrase | tree.ProcessPhrase | tree.FoldPhrase):
        return parent.patterns if child is parent.body else []
    if isinstance(parent, tree.UnfoldBlock):
        return [] if child is parent.state else [parent.state]
    commands = _commands_before(parent, offset) if isinstance(parent, tree.Block) else []
    return [command.pattern for command in commands if isinstance(command, tree.Get)]


def _defined_for(parent: Node, child: Node) -> list[Name]:
    """The definitions that a node puts in scope for one of its children."""
    if isinstance(parent, tree.Let | tree.ClassicLet):
        return _defined(parent.items) if child is parent.body else []
    if isinstance(parent, tree.Defn) and child in parent.where:
        return _defined(parent.where[: parent.where.index(child)])
    if isinstance(parent, tree.Defn):
        return _defined([parent, *parent.where])
    return _defined([parent])


def _defined(items: Iterable[Node]) -> list[Name]:
    names: list[Name] = []
    for item in items:
        if isinstance(item, tree.Binding):
            names.append(item.name)
        names += [name for _, name in defined_names(item)]
    return names


def _commands_before(block: tree.Block, offset: int) -> list[Node]:
    return [command for command in flat_commands(block) if command.end <= offset]


def channels_at(statement: Statement, offset: int) -> list[OpenChannel]:
    """The channels that can be named there, oldest first, with their types at that point.

    Inside a command they are those before it; from its very end on, those that it leaves.
    A branch of a `fork` without `with` has every channel that the other branch does not name.
    """
    block = innermost(nodes_around(statement, offset), tree.Block)
    points = [block, *_commands_before(block, offset)] if block else []
    histories = statement.names.histories
    history = next((histories[point] for point in reversed(points) if point in histories), None)
    return [
        OpenChannel(state.symbol.name, state.symbol, state.side, statement.type_of(state))
        for state in open_channels(history)
    ]
