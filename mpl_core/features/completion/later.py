"""What the commands after the cursor need, which tells what is missing before them."""

from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.features.completion.probe import Probe
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, Type, Variable
from mpl_core.inference.types.schemes import instantiate
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import VALUE
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import flat_commands, walk


class Later(NamedTuple):
    exists: bool
    needs: dict[str, Type | None]
    """For each channel that they name: its type at the first mention, as far as that shows it."""
    unbound_variables: list[str]
    unbound_channels: list[str]

    def takes(self, channel: str, type_: Type) -> bool | None:
        """Whether they could go on from the channel at that type. None if they do not tell."""
        needed = self.needs.get(channel)
        return fits(needed, type_) if isinstance(needed, Applied) else None


def later_commands(probe: Probe) -> Later:
    statement = probe.statement
    block = next(node for node in reversed(probe.nodes) if isinstance(node, tree.Block))
    commands = [command for command in flat_commands(block) if command.start > probe.offset]
    needs: dict[str, Type | None] = {}
    unbound = []
    for node in (node for command in commands for node in walk(command)):
        for channel, type_ in _needs(statement, node):
            if channel.text not in needs:
                # They are compared with the types of another check, whose variables differ.
                needs[channel.text] = type_ and instantiate(type_, {}, lambda _: Variable())
                if statement.symbol_of(channel) is None:
                    unbound.append(channel.text)
    variables = [
        problem.at.text
        for problem in statement.names.problems
        if isinstance(problem, UnknownName) and problem.namespace is VALUE
        if isinstance(problem.at, tree.Name) and probe.offset < problem.at.start < block.end
    ]
    return Later(bool(commands), needs, variables, unbound)


def _needs(statement: Statement, node: Node) -> Iterator[tuple[Channel, Type | None]]:
    if isinstance(node, tree.HCase):
        handle = statement.type_of(node.branches[0].handle) if node.branches else None
        yield node.channel, handle.arguments[0] if isinstance(handle, Applied) else None
    elif isinstance(node, tree.Step):
        yield node.channel, statement.type_of(node)
    elif isinstance(node, tree.Run) and isinstance(called := statement.type_of(node), Applied):
        types = called.arguments[called.head.values :]
        yield from zip(node.inputs + node.outputs, types, strict=True)
    elif isinstance(node, Channel):
        yield node, None
