"""Finds the channels that a process treats as values, to `put` or to `get`."""

from typing import NamedTuple

from mpl_core.inference.names.mentions import free_channels
from mpl_core.inference.names.results import open_channels
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import bare_name, flat_commands, nodes_of


class SentChannel(NamedTuple):
    step: tree.Put | tree.Get
    name: Name
    block: tree.Block


def sent_channels(statement: Statement) -> list[SentChannel]:
    """A channel that is `put` and never named again, or a value got and then used as a channel."""
    found = []
    for block in nodes_of(statement.tree, tree.Block):
        commands = flat_commands(block)
        for index, step in enumerate(commands):
            if isinstance(step, tree.Put | tree.Get) and (name := _suspect(statement, step)):
                later = free_channels(tree.Block(step.end, block.end, commands[index + 1 :]))
                use = later.get(name.text)
                is_sent = isinstance(step, tree.Put) and use is None
                is_received = isinstance(step, tree.Get) and use and not statement.symbol_of(use)
                if is_sent or is_received:
                    found.append(SentChannel(step, name, block))
    return found


def _suspect(statement: Statement, step: tree.Put | tree.Get) -> Name | None:
    """The step's value, if it is a name that is of no use as a value."""
    if isinstance(step, tree.Get):
        is_name = isinstance(step.pattern, Name) and step.pattern.text != step.channel.text
        name = step.pattern if is_name and isinstance(step.pattern, Name) else None
        return name if name and statement.symbol_of(name) in statement.names.unused else None
    name = bare_name(step.value)
    if name is None or statement.symbol_of(name) or name.text == step.channel.text:
        return None
    others = open_channels(statement.names.histories.get(step))
    return name if any(state.symbol.name == name.text for state in others) else None
