"""An `on` block whose first step suits another channel most likely names the wrong one."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import WrongChannelAfterOn
from mpl_core.checks.problems import WrongStep
from mpl_core.inference.names.channel_problems import HandleDirection
from mpl_core.inference.types.model import head_of
from mpl_core.inference.types.steps import COMMAND_OF, Command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import enclosing


def causes(_snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    for error in errors:
        statement, problem = error
        if isinstance(problem, WrongStep | HandleDirection):
            on = enclosing(statement.tree, problem.start, tree.On)
            if on and on.steps and on.steps[0].start == problem.start:
                yield from _with_another_channel(error, on)


def _with_another_channel(error: Finding, on: tree.On) -> Iterator[Finding]:
    """The cause, if exactly one other channel is due for the block's first step."""
    statement, step = error.statement, on.steps[0]
    if not isinstance(step, tree.Get | tree.Put | tree.HPut):
        return
    handle = statement.symbol_of(step.handle) if isinstance(step, tree.HPut) else None
    channels = channels_at(statement, step.start)
    named = next((channel for channel in channels if channel.name == on.channel.text), None)
    suited = [
        channel
        for channel in channels
        if channel is not named and channel.command is COMMAND_OF[type(step)]
        if handle is None or handle.head == head_of(channel.type)
    ]
    if named is None or len(suited) != 1:
        return
    # If the named channel is due for a handle too, a single wrong handle is the likelier slip.
    if not (handle and named.command is Command.HPUT) or _has_second_handle(statement, on):
        yield Finding(statement, WrongChannelAfterOn(on.channel, [error], step, named, suited[0]))


def _has_second_handle(statement: Statement, on: tree.On) -> bool:
    """Whether two of its steps choose handles, and all of one protocol."""
    handles = [statement.symbol_of(step.handle) for step in on.steps if isinstance(step, tree.HPut)]
    return len(handles) > 1 and len({handle and handle.head for handle in handles}) == 1
