"""An `on` block whose first step suits another channel most likely names the wrong one."""

from mpl_core.analysis.statement import Statement
from mpl_core.checks.problems import WrongStep
from mpl_core.codes import Code
from mpl_core.grammar import tree
from mpl_core.grammar.walking import path_to
from mpl_core.names.channel_problems import HandleDirection
from mpl_core.problem import Problem
from mpl_core.snapshot.surroundings import OpenChannel, channels_at
from mpl_core.types.model import head_of
from mpl_core.types.steps import Command

_COMMANDS: dict[type, Command] = {
    tree.Get: Command.GET,
    tree.Put: Command.PUT,
    tree.HPut: Command.HPUT,
}


class WrongChannelAfterOn(Problem, code=Code.CHANNEL_STEP):
    step: tree.Step
    named: OpenChannel
    suited: OpenChannel


def with_on_blamed(statement: Statement, problem: Problem) -> Problem:
    """The problem itself, unless just one other channel is due for exactly that step."""
    path = (
        path_to(statement.tree, problem.start)
        if isinstance(problem, WrongStep | HandleDirection)
        else []
    )
    on = next(
        (
            n
            for n in path
            if isinstance(n, tree.On) and n.steps and n.steps[0].start == problem.start
        ),
        None,
    )
    step = on.steps[0] if on else None
    if on is None or not isinstance(step, tree.Step) or type(step) not in _COMMANDS:
        return problem
    handle = statement.symbol_of(step.handle) if isinstance(step, tree.HPut) else None
    channels = channels_at(statement, step.start)
    named = [channel for channel in channels if channel.name == on.channel.text]
    suited = [
        channel
        for channel in channels
        if channel not in named and channel.command is _COMMANDS[type(step)]
        if handle is None or handle.head == head_of(channel.type)
    ]
    own_handles = named and handle and named[0].command is Command.HPUT
    if len(suited) != 1 or not named or (own_handles and not _has_second_handle(statement, on)):
        return problem  # with handles of its own to choose from, one wrong handle is likelier
    return WrongChannelAfterOn(on.channel, step, named[0], suited[0])


def _has_second_handle(statement: Statement, on: tree.On) -> bool:
    """Whether two of its steps choose handles, and all of one protocol."""
    handles = [statement.symbol_of(step.handle) for step in on.steps if isinstance(step, tree.HPut)]
    return len(handles) > 1 and len({handle and handle.head for handle in handles}) == 1
