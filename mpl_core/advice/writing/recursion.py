"""The call by which a process goes round again."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.advice.writing.code import HOLE, call_text
from mpl_core.advice.writing.stepping import ChannelEnd, ends_of
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import head_of
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import channels_at, nodes_around
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import flat_commands, innermost


class LoopCall(NamedTuple):
    process: tree.Process
    phrase: tree.ProcessPhrase
    ends: Sequence[ChannelEnd]
    """The open channels, in the order of the heading."""

    def text(self, values: Sequence[str] = ()) -> str:
        """Without `values`, each is a hole."""
        inputs, outputs = ([end.name for end in self.ends if end.side is side] for side in Side)
        values = values or [HOLE.head] * len(self.phrase.patterns)
        return call_text(self.process.name.text, values, inputs, outputs)


def loop_call(statement: Statement, offset: int) -> LoopCall | None:
    """If the channels there have done a round, and are again as their process takes them."""
    path = nodes_around(statement, offset)
    process, phrase = innermost(path, tree.Process), innermost(path, tree.ProcessPhrase)
    if not process or not phrase or phrase not in process.phrases or process.name.text == "run":
        return None
    channels, slots = channels_at(statement, offset), listed_channels(phrase)
    free = ends_of(channels)
    if not len(free) == len(channels) == len(slots):
        return None
    ends, has_moved = [], False
    for channel, side in slots:
        first = statement.type_of(channel)
        alike = [end for end in free if end.side is side and head_of(end.type) == head_of(first)]
        fitting = [end for end in alike if first and fits(first, end.type)]
        if not fitting:
            return None
        ends.append(next((end for end in fitting if end.name == channel.text), fitting[0]))
        free.remove(ends[-1])
        has_moved |= _has_stepped(path, ends[-1].name, offset)
    return LoopCall(process, phrase, ends) if has_moved else None


def _has_stepped(path: list[tree.Node], name: str, offset: int) -> bool:
    """Whether a command on the way to the offset is a step on that channel."""
    blocks = [node for node in path if isinstance(node, tree.Block)]
    return any(
        isinstance(command, tree.Step) and command.start < offset and command.channel.text == name
        for block in blocks
        for command in flat_commands(block)
    )
