"""Which channels a piece of a process names."""

from mpl_core.inference.types.steps import Side
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Node
from mpl_core.syntax.grammar.walking import branches_of, flat_commands


def listed_channels(phrase: tree.Run | tree.ProcessPhrase) -> list[tuple[Channel, Side]]:
    """The channels on the two sides of its `=>`."""
    inputs = [(channel, Side.INPUT) for channel in phrase.inputs]
    return inputs + [(channel, Side.OUTPUT) for channel in phrase.outputs]


def free_channels(block: tree.Block) -> dict[str, Channel]:
    """The channels that a block names without making them, each with its first mention."""
    free: dict[str, Channel] = {}
    bound: set[str] = set()
    for command in flat_commands(block):
        for channel in _mentions(command):
            if channel.text not in bound:
                free.setdefault(channel.text, channel)
        if isinstance(command, tree.Split):
            bound.update((command.left.text, command.right.text))
    return free


def _mentions(command: Node) -> list[Channel]:
    found = [command.channel] if isinstance(command, tree.Step) else []
    if isinstance(command, tree.Link):
        found += (command.left, command.right)
    elif isinstance(command, tree.Run):
        found += command.inputs + command.outputs
    elif isinstance(command, tree.Race):
        found += [branch.channel for branch in command.branches]
    elif isinstance(command, tree.Plug):
        inputs = {channel.text for phrase in command.phrases for channel in phrase.inputs}
        outputs = {channel.text for phrase in command.phrases for channel in phrase.outputs}
        ends = [channel for phrase in command.phrases for channel, _ in listed_channels(phrase)]
        found += [end for end in ends if (end.text in inputs) != (end.text in outputs)]
    elif isinstance(command, tree.Fork):
        for branch in command.branches:
            found += wanted_by(branch).values()
    for block in branches_of(command):
        found += free_channels(block).values()
    return found


def wanted_by(branch: tree.ForkBranch) -> dict[str, Channel]:
    """The outer channels that a branch of a fork asks for."""
    if branch.listed is not None:
        return {channel.text: channel for channel in branch.listed}
    free = free_channels(branch.body)
    free.pop(branch.channel.text, None)
    return free
