"""Drops the problems that only follow from another, so that one mistake gives one error."""

from mpl_core.checks.problems import Fault, MissingHandles, WrongStep
from mpl_core.codes import Code
from mpl_core.inference.equations.reasons import Aspect, OfChannel, PassedChannel
from mpl_core.inference.names.channel_problems import (
    ChannelLeftOpen,
    ChannelReused,
    CommandAfterEnd,
    ForkDrops,
    ForkShares,
    HandleDirection,
    UnknownChannel,
)
from mpl_core.inference.names.problems import UnknownName, WrongKind
from mpl_core.inference.types.model import head_of
from mpl_core.problem import Problem
from mpl_core.program.analysis.sent_channels import sent_channels
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import flat_commands, heading_of, innermost, path_to
from mpl_core.text.spans import Located, Regions, Span

_LINEARITY = frozenset(
    {Code.CHANNEL_DROPPED, Code.CHANNEL_LEFT_OPEN, Code.COMMAND_AFTER_END, Code.FORK_CHANNELS}
    | {Code.PLUG_ENDS, Code.PLUG_SHAPE, Code.SYNTAX_COUNT, Code.UNFINISHED_BLOCK, Code.UNREACHABLE}
)
"""The problems that cannot be judged while a syntax error hides part of the statement."""

CHANNEL_SLIPS = _LINEARITY | {Code.CHANNEL_ENDED, Code.CHANNEL_SIDE, Code.CHANNEL_UNAVAILABLE}
CHANNEL_SLIPS |= {Code.HANDLE_DIRECTION, Code.UNKNOWN_CHANNEL}

_MOST_COMPARED = 50


def worth_saying(problems: list[Problem], statement: Statement, muted: Regions) -> list[Problem]:
    starts = {region.start for region in muted}

    def is_muted(problem: Problem) -> bool:
        is_its_reason = isinstance(problem, CommandAfterEnd) and problem.start in starts
        is_unjudged = statement.is_broken and problem.code in _LINEARITY
        return is_unjudged or (muted.touch(problem) and not is_its_reason)

    problems = [problem for problem in problems if not is_muted(problem)]
    echoes = _after_a_miscount(problems) | _after_a_wrong_channel(problems, statement.tree)
    echoes |= _after_a_sent_channel(problems, statement) | _after_an_answer(problems, statement)
    return [problem for problem in problems if problem not in echoes]


def opening_handle(statement: Statement, problem: HandleDirection) -> Located | None:
    """An earlier command by which a handle of the same protocol went the right way."""
    for node in path_to(statement.tree, problem.start):
        for step in flat_commands(node) if isinstance(node, tree.Block) else ():
            if not isinstance(step, tree.HPut | tree.HCase) or step.start >= problem.start:
                continue
            is_dual = type(step) is not type(problem.command)
            is_same = statement.symbol_of(step.channel) is problem.channel
            if is_dual and is_same and head_of(statement.type_of(step.channel)) == problem.protocol:
                return heading_of(step)
    return None


def _after_an_answer(problems: list[Problem], statement: Statement) -> set[Problem]:
    """If one protocol's handles are used both ways, each `hcase` lacks those of the other way."""
    answers = [p for p in problems if isinstance(p, HandleDirection)][:_MOST_COMPARED]
    channels = [answer.channel for answer in answers if opening_handle(statement, answer)]
    gaps = [problem for problem in problems if isinstance(problem, MissingHandles)]
    return {gap for gap in gaps if statement.symbol_of(gap.node.channel) in channels}


def _after_a_sent_channel(problems: list[Problem], statement: Statement) -> set[Problem]:
    """A channel that is `put` seems left open, and a signature that says so is the first error."""
    if not any(isinstance(problem, UnknownName | UnknownChannel) for problem in problems):
        return set()
    is_declared = any(isinstance(p, WrongKind) and not p.needs_channel for p in problems)
    echoes: set[Problem] = set()
    for step, name, block in sent_channels(statement)[:_MOST_COMPARED]:
        for problem in [p for p in problems if _holds(Span(step.start, block.end), p)]:
            if isinstance(problem, ChannelLeftOpen):
                is_echo = [symbol.name for symbol in problem.open] == [name.text]
            elif isinstance(problem, UnknownName | UnknownChannel):
                is_echo = is_declared and problem.name == name.text
            else:
                is_echo = False
            if is_echo:
                echoes.add(problem)
    return echoes


def _holds(outer: Located, inner: Located) -> bool:
    return outer.start <= inner.start < outer.end


def _after_a_miscount(problems: list[Problem]) -> set[Problem]:
    """The echoes of a call that lacks a channel: it is left open, or no `fork` branch gets it."""
    calls = [p for p in problems if p.code is Code.ARGUMENT_COUNT][:_MOST_COMPARED]
    return {
        problem
        for problem in problems
        for call in calls
        if (isinstance(problem, ChannelLeftOpen) and problem.start == call.start)
        or (isinstance(problem, ForkDrops) and _holds(problem.fork, call))
    }


def _after_a_wrong_channel(problems: list[Problem], root: Node) -> set[Problem]:
    """The echoes of a command on the wrong channel: later faults of the right one, in its block."""
    faults = sorted(filter(_is_about_a_channel, problems), key=lambda fault: fault.start)
    named_wrongly = [p for p in problems if isinstance(p, ChannelReused | ForkShares)]
    echoes: set[Problem] = set()
    for cause in (*named_wrongly, *faults)[:_MOST_COMPARED]:
        if cause in echoes:
            continue
        if reach := _reach(cause, problems, path_to(root, cause.start)):
            echoes.update(fault for fault in faults if fault is not cause and _holds(reach, fault))
    return echoes


def _is_about_a_channel(problem: Problem) -> bool:
    reason = problem.equation.reason if isinstance(problem, Fault) else None
    if isinstance(reason, OfChannel):
        return reason.aspect not in (Aspect.SENT, Aspect.RECEIVED)
    return isinstance(reason, PassedChannel)


def _reach(cause: Problem, problems: list[Problem], path: list[Node]) -> Located | None:
    """The code in which a channel's fault may be a mere result of the cause."""
    block, call = innermost(path, tree.Block), innermost(path, tree.Run)
    if isinstance(cause, ChannelReused):  # a warning, which may hide errors only beside one
        is_reported = any(isinstance(p, ChannelLeftOpen) and _holds(p, cause) for p in problems)
        return call if is_reported else None
    if isinstance(cause, ForkShares):
        return cause.fork
    if isinstance(cause, WrongStep):
        return Span(cause.start, block.end) if block else None
    plug = innermost(path, tree.Plug)
    return plug if plug and call in plug.phrases else call
