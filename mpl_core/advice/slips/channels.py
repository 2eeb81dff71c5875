"""A command has the wrong keyword, handle or channel."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.engine.ranking import RIVALRY
from mpl_core.advice.wording.channels import INTRODUCED
from mpl_core.advice.wording.handles import handle_in, handle_step_at, handles_of, other_handles
from mpl_core.advice.wording.steps import open_step
from mpl_core.checks.problems import Fault, WrongDirection, WrongHandle, WrongStep
from mpl_core.codes import Code
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Aspect, OfChannel
from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.types.model import NEG, Applied, head_of
from mpl_core.inference.types.steps import COMMAND_OF, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.services.table import working_service
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import enclosing, keyword_of, nodes_of
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import Located, Replacement, respelled

_MOST_TRIED = 6
_WITH_A_VALUE = tree.Get | tree.Put


def close_for_halt(case: ProblemCase, problem: problems.UnfinishedBlock) -> Iterator[Fix]:
    if problem.needs_halt:
        edits = [Replacement(problem.start, problem.start + len("close"), "halt")]
        fix = case.fix("Change `close` to `halt`", edits, Certainty.CERTAIN)
        yield fix._replace(advice="Write `halt` here.")


def halt_for_close(case: ProblemCase, problem: problems.CommandAfterHalt) -> Iterator[Fix]:
    edits = [Replacement(problem.start, problem.start + len("halt"), "close")]
    advice = f"Write `close`, which ends just {quoted(problem.name)}."
    yield case.fix("Change `halt` to `close`", edits)._replace(advice=advice)


def negation(case: ProblemCase, problem: problems.WrongLink) -> Iterator[Fix]:
    link = problem.link
    sign = "|=|" if link.negated else "|=| neg"
    edits = [Replacement(link.left.end, link.right.start, f" {sign} ")]
    # Without a signature, a `neg` checks even where a channel is just on the wrong side.
    is_meant = link.negated or head_of(case.statement.type_of(link.left)) is NEG
    yield case.advise(f"Write `{sign}`.", edits, Certainty.LIKELY if is_meant else Certainty.GUESS)


def passed_twice(case: ProblemCase, problem: problems.ChannelLeftOpen) -> Iterator[Fix]:
    names = [symbol.name for symbol in problem.open]
    notes = [(symbol, INTRODUCED) for symbol in problem.open]
    for reused in case.statement.problems_in(problem, problems.ChannelReused):
        headline = f"{quoted(reused.first.text)} is passed twice, and {listed(names)} not at all"
        # Channels tend to be passed in the order in which they were introduced.
        twice = case.statement.symbol_of(reused.first)
        places: list[Located] = [reused, reused.first]
        if twice and problem.open[0].start < twice.start:
            places.reverse()
        for place, odds in zip(places, (0, RIVALRY), strict=True):
            lesson = Lesson(place, headline, notes=notes)
            for fix in case.respellings([place], names[:1], lesson=lesson):
                yield fix._replace(odds=odds)


def used_up(case: ProblemCase, problem: problems.ChannelEnded) -> Iterator[Fix]:
    """Another channel may be meant where it is used."""
    if isinstance(problem.at, tree.Channel):
        yield from _other_channels(case, problem.at)


def used_up_too_soon(case: ProblemCase, problem: problems.ChannelEnded) -> Iterator[Fix]:
    """Or else where it is ended."""
    if isinstance(problem.by, tree.Step):
        headline = f"this uses {quoted(problem.name)} up, but it is needed again later"
        lesson = Lesson(problem.by.channel, headline, notes=[(problem, "it is needed here")])
        for fix in _other_channels(case, problem.by.channel):
            yield fix._replace(lesson=lesson)


def _other_channels(case: ProblemCase, channel: tree.Channel) -> Iterator[Fix]:
    open_ = channels_at(case.statement, channel.start)
    others = [other.name for other in open_ if other.name != channel.text]
    return case.respellings([channel], others[:_MOST_TRIED], Certainty.GUESS)


def other_channel(case: ProblemCase, problem: Fault | problems.HandleDirection) -> Iterator[Fix]:
    """The step is right for another open channel. In an `on` block, the first line names it."""
    channel = _channel_of_step(problem)
    if channel is None:
        return
    on = enclosing(case.statement.tree, problem.start, tree.On) if channel.implicit else None
    if on and not on.steps[0].start <= problem.start < on.steps[0].end:
        return
    for fix in _other_channels(case, channel):
        meant = quoted(fix.name)
        if on:
            headline = f"this block starts with a step for {meant}, not for {quoted(channel.text)}"
            notes = [(on.steps[0], f"this suits {meant}")]
            due = open_step(
                case.statement.type_of(channel), case.statement.side_of(channel), case.printer
            )
            detail = f"on {quoted(channel.text)} you can only {due}"
            yield fix._replace(
                lesson=Lesson(channel, headline, "", detail, notes, Code.CHANNEL_STEP)
            )
        else:
            yield fix._replace(advice=f"This step would be right on {meant}.")


def _channel_of_step(problem: Fault | problems.HandleDirection) -> tree.Channel | None:
    if isinstance(problem, problems.HandleDirection):
        return problem.command.channel
    reason = problem.equation.reason
    is_step = isinstance(reason, OfChannel) and reason.aspect is Aspect.STEP
    if isinstance(reason, OfChannel) and is_step and problem.equation.rule is not Rule.RACE:
        return reason.channel
    return None


def dual_command(case: ProblemCase, fault: WrongDirection) -> Iterator[Fix]:
    """A `get` may be meant as `put` if its name has a value, and the reverse if it has none.

    The other way round the edit would check too, but only by hiding a variable or leaving a hole.
    """
    step = fault.equation.node
    if isinstance(step, tree.Put):
        old, new, is_meant = "put", "get", _is_unbound(case.statement, step.value)
    elif isinstance(step, tree.Get):
        old, new, is_meant = "get", "put", not isinstance(step.pattern, tree.Wildcard)
    else:
        return
    if is_meant:
        fix = case.fix(f"Change `{old}` to `{new}`", respelled([keyword_of(step, old)], new))
        yield fix._replace(advice=f"Write `{new}` for `{old}`.")


def _is_unbound(statement: Statement, value: Node) -> bool:
    if isinstance(value, tree.Call):
        return statement.symbol_of(value.name) is None
    return isinstance(value, tree.Wildcard)


def other_handle(case: ProblemCase, problem: Fault | problems.HandleDirection) -> Iterator[Fix]:
    at: Located = problem
    if isinstance(problem, problems.HandleDirection):
        at = handle_in(case.statement, problem)
    if step := handle_step_at(case.statement, at):
        _, handle = step
        yield from case.respellings([handle], other_handles(case, at), Certainty.GUESS)


def earlier_handle(case: ProblemCase, fault: WrongStep) -> Iterator[Fix]:
    """The step would be right after another handle than the one just sent."""
    statement, step = case.statement, fault.equation.node
    if not isinstance(step, _WITH_A_VALUE | tree.Close | tree.Halt):
        return
    steps = nodes_of(enclosing(statement.tree, step.start, tree.Block), tree.Step)
    earlier = [s for s in steps if s.start < step.start and s.channel.text == step.channel.text]
    if not earlier or not isinstance(hput := earlier[-1], tree.HPut):
        return
    environment, side = case.snapshot.environment(statement), statement.side_of(step.channel)
    for name in handles_of(case, head_of(statement.type_of(hput.channel)))[:_MOST_TRIED]:
        symbol = environment.find(HANDLE, name)
        if symbol is None or not isinstance(symbol.scheme, Applied):
            continue
        _, following = symbol.scheme.arguments
        command = next_command(following, side)
        if command is not COMMAND_OF[type(step)]:
            continue
        for fix in case.respellings([hput.handle], [name], Certainty.GUESS):
            if working_service(symbol):  # its declaration is beyond doubt
                headline = (
                    f"the commands after {quoted(hput.handle.text)} do not follow that handle"
                )
                yield fix._replace(lesson=Lesson(hput.handle, headline))
            else:
                advice = f"This `{command}` would be right after the handle {quoted(name)}."
                yield fix._replace(advice=advice)


PROPOSERS: Proposers = (
    (problems.UnfinishedBlock, close_for_halt),
    (problems.CommandAfterHalt, halt_for_close),
    (problems.WrongLink, negation),
    (problems.ChannelLeftOpen, passed_twice),
    (problems.ChannelEnded, used_up),
    (problems.ChannelEnded, used_up_too_soon),
    (WrongDirection, dual_command),
    (WrongStep | WrongHandle | problems.HandleDirection, other_handle),
    (WrongStep, earlier_handle),
    (Fault | problems.HandleDirection, other_channel),
)
