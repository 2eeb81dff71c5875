"""The places in a process where commands can be written, each with the channels open there."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.body_writer import Recursion
from mpl_core.advice.writing.code import Fragment
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper, ends_of, names_in
from mpl_core.inference.names.channel_problems import UnfinishedBlock
from mpl_core.inference.names.problems import CommandHole
from mpl_core.inference.types.model import Applied, Type, process_parts
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import channels_at, nodes_around
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import Unfinished
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import flat_commands, innermost
from mpl_core.text.spans import Replacement

_HOLDERS = (tree.Block, tree.On)


class CommandSite:
    """The command that a problem is reported on."""

    def __init__(self, site: CodeSite, path: list[Node]) -> None:
        """`path` leads down to the command."""
        self.snapshot, self.statement, self.sheet = site.snapshot, site.statement, site.sheet
        self.path = path
        *_, self.parent, self.command = path
        self.on = self.parent if isinstance(self.parent, tree.On) else None
        self.block = next(node for node in reversed(path) if isinstance(node, tree.Block))
        self.is_hole = isinstance(self.command, tree.Wildcard | tree.Broken | tree.On)
        """Whether it only holds a place: `_`, nothing at all, or an `on` block with no step."""
        commands = flat_commands(self.block)
        self.is_last = not commands or commands[-1] is self.command

    @cached_property
    def stepper(self) -> Stepper:
        return Stepper(self.snapshot, self.statement, self.command.end)

    def taken(self) -> set[str]:
        return names_in([node for node in self.path if isinstance(node, tree.ProcessPhrase)][:1])

    def ends(self, offset: int) -> list[ChannelEnd] | None:
        """The channels open at an offset. None if an error has left one of them unknown."""
        found = channels_at(self.statement, offset)
        ends = ends_of(found)
        return ends if len(ends) == len(found) else None

    @cached_property
    def ends_after(self) -> list[ChannelEnd] | None:
        return self.ends(self.command.end)

    @property
    def stays_in_on_block(self) -> bool:
        """An `on` block goes on for as long as its channel is open."""
        names = [end.name for end in self.ends_after or ()]
        return self.on is not None and (self.on.channel.text in names or not self.is_last)

    def next_in_its_block(self, commands: Sequence[Fragment]) -> list[Replacement]:
        """As `continued`, but inside an `on` block that goes on."""
        if not self.stays_in_on_block:
            return self.continued(commands)
        if self.is_hole:
            return placing.replace(self.sheet, self.command, self.parent, commands)
        return placing.append(self.sheet, self.command, commands)

    def continued(self, commands: Sequence[Fragment]) -> list[Replacement]:
        """Write commands in place of a hole, or else after the command."""
        if isinstance(self.command, tree.Broken):
            return placing.fill(self.sheet, self.command.start, commands)
        if self.on is None and self.is_hole:
            return placing.replace(self.sheet, self.command, self.parent, commands)
        if self.on is None:
            return placing.surround(self.sheet, self.command, self.parent, (), commands)
        if self.is_hole and len(self.on.steps) == 1:
            return placing.replace(self.sheet, self.on, self.block, commands)
        if not self.is_hole:
            return placing.surround(self.sheet, self.on, self.block, (), commands)
        # The hole goes, and the commands follow what is left of the `on` block.
        start = self.on.steps[-2].end
        end = self.sheet.past_remarks(start)
        shortened = tree.On(self.on.start, start, self.on.channel, self.on.steps[:-1])
        edits = placing.surround(self.sheet, shortened, self.block, (), commands)
        return [*edits, Replacement(end, self.command.end, "")]

    def recursion(self) -> tuple[Recursion | None, bool]:
        """The process to call again, and whether any channel has moved since it began."""
        index = max(n for n, node in enumerate(self.path) if isinstance(node, tree.ProcessPhrase))
        process, phrase = self.path[index - 1 : index + 1]
        if not isinstance(process, tree.Process) or not isinstance(phrase, tree.ProcessPhrase):
            return None, False
        first = [self.statement.type_of(channel) for channel in phrase.inputs + phrase.outputs]
        current = [end.type for end in self.ends_after or ()]
        return recursion_of(self.statement, process), current != first


def recursion_of(statement: Statement, process: tree.Process) -> Recursion | None:
    type_ = statement.type_of(process)
    if process.signature is None or not isinstance(type_, Applied):
        return None
    values, inputs, outputs = process_parts(type_)
    channels: list[tuple[Side, Type]] = [(Side.INPUT, part) for part in inputs]
    channels += [(Side.OUTPUT, part) for part in outputs]
    return Recursion(process.name.text, len(values), channels)


def command_site(case: ProblemCase) -> CommandSite | None:
    """The command that the problem is on, if it is on one."""
    path = case.nodes
    commands = [node for parent, node in pairwise(path) if isinstance(parent, _HOLDERS)]
    if not commands or case.statement.is_broken:
        return None
    command = commands[-1]
    if command.start != case.offset or isinstance(command, tree.On | tree.Channel):
        return None
    return CommandSite(case, path[: path.index(command) + 1])


OpenEnd = CommandHole | UnfinishedBlock | Unfinished


def open_end(case: ProblemCase) -> CommandSite | None:
    """Where more commands are due: a `_`, the end of an unfinished block, or an empty body."""
    return _empty_body(case) or command_site(case)


def _empty_body(case: ProblemCase) -> CommandSite | None:
    path = nodes_around(case.statement, case.problem.end)
    block = innermost(path, tree.Block)
    if block is None or len(block.commands) != 1:
        return None
    (only,) = block.commands
    if isinstance(only, tree.Broken) or (isinstance(only, tree.On) and not only.steps):
        return CommandSite(case, [*path[: path.index(block) + 1], only])
    return None
