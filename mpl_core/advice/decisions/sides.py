"""A channel is on the wrong side of `=>`: in one call, or in signature, heading and calls alike."""

from collections.abc import Iterator

from mpl_core.advice.decisions.moving import Crossing, relisted
from mpl_core.advice.decisions.polarity import handle_steps, suits
from mpl_core.advice.decisions.whole import in_places, process_called, whole_change
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.codes import Code
from mpl_core.inference.equations.problems import WrongArgumentCount
from mpl_core.inference.names.channel_problems import (
    CrowdedChannel,
    HandleDirection,
    WrongLink,
    WrongSide,
)
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.types.model import Form, head_of
from mpl_core.inference.types.steps import COMMAND_OF, Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.text.phrasing import listed, quoted
from mpl_core.text.spans import moved_by, replaced

_SECOND_BEST = 3.0
"""Odds at which a fix is tried only if the one before it has failed."""
_WHERE = {Side.INPUT: "left of `=>`", Side.OUTPUT: "right of `=>`"}


def _moved(
    case: ProblemCase, channel: Channel, side: Side, home: Statement | None = None
) -> Iterator[Fix]:
    """It goes last among the others, unless a call that is right already has it first."""
    crossing = Crossing(case.snapshot)
    crossing.take(home or case.statement, channel, side)
    last, first = crossing.edits(goes_first=False), crossing.edits(goes_first=True)
    title = f"Make {quoted(channel.text)} an {side.opposite}"
    reason = f"It goes {_WHERE[side.opposite]}{in_places(len(last))}."
    if crossing.processes:
        title += f" of {listed(crossing.processes[:1])}"
    if others := crossing.processes[1:]:
        reason = f"{reason[:-1]}, and {listed(others)} must follow."
    yield whole_change(case.snapshot, title, last, None, reason)
    yield whole_change(case.snapshot, title, first, None, reason)._replace(odds=_SECOND_BEST)


def for_its_handles(case: ProblemCase, problem: HandleDirection) -> Iterator[Fix]:
    """Every `hput` and `hcase` on the channel would be right at the other side."""
    statement, side = case.statement, problem.side
    if _has_a_wrong_handle(statement, problem):
        return
    step, form = problem.command, problem.protocol.form
    sender = Side.OUTPUT if form is Form.PROTOCOL else Side.INPUT
    lesson = Lesson(
        problem,
        f"`{COMMAND_OF[type(step)]}` on {quoted(problem.protocol.name)} needs an {side.opposite}, "
        f"but {quoted(step.channel.text)} is an {side}",
        detail=f"a {form}'s {sender} end sends the handles, and its {sender.opposite} end waits",
        notes=[(problem.channel, f"it is an {side} from here on")],
    )
    yield from (fix._replace(lesson=lesson) for fix in _moved(case, step.channel, side))


def _has_a_wrong_handle(statement: Statement, problem: HandleDirection) -> bool:
    """Whether the handle is another protocol's than the channel's type or its other steps say."""
    known = head_of(statement.type_of(problem.channel))
    if known and known != problem.protocol and known.has_handles:
        return True
    return any(
        suits(step, handle, statement.side_of(step.channel)) and handle.head != problem.protocol
        for step, handle in handle_steps(statement)
        if statement.symbol_of(step.channel) is problem.channel
    )


def for_its_ends(case: ProblemCase, problem: CrowdedChannel) -> Iterator[Fix]:
    """A `plug` has two inputs or two outputs of one name, as a process is declared so."""
    own = enclosing(case.statement.tree, problem.start, Channel)
    if own and len(problem.sides) == 2 and problem.sides[0] is problem.sides[1]:
        for end in (own, *problem.others):
            call = enclosing(case.statement.tree, end.start, tree.Run)
            if call and not case.statement.problems_in(call, WrongArgumentCount):
                yield from _moved(case, end, problem.sides[0])


def in_one_call(case: ProblemCase, problem: WrongArgumentCount | WrongSide) -> Iterator[Fix]:
    """The call, or else the heading that its channel comes from."""
    statement = case.statement
    call = enclosing(statement.tree, problem.start, tree.Run)
    wrong = statement.problems_in(call, WrongSide) if call else []
    if call is None or not wrong:
        return
    sides = {channel.name: channel.side for channel in channels_at(statement, call.start)}
    misplaced = [c for c, side in listed_channels(call) if sides.get(c.text) is side.opposite]
    if not misplaced:
        return
    first, has = misplaced[0], wrong[0].wanted.opposite
    name = quoted(first.text)
    lesson = Lesson(
        first,
        f"{name} is an {has}, but it is passed as an {has.opposite}",
        detail="a channel keeps its side of `=>` when it is passed on",
        notes=[(wrong[0].symbol, f"it is an {has} from here on")],
        code=Code.CHANNEL_SIDE,
    )
    for inputs, outputs in _arrangements(call, misplaced):
        if edit := relisted(case.sheet, call, inputs, outputs):
            new = quoted(replaced(case.text(call), moved_by(-call.start, [edit])))
            yield case.teach(lesson, f"Pass {name} as an {has}: {new}.", [edit])
    if len(misplaced) == 1 and not statement.problems_in(call, WrongArgumentCount):
        yield from _moved(case, first, has)


def for_its_callee(case: ProblemCase, problem: WrongArgumentCount) -> Iterator[Fix]:
    """A call has as many channels as its process takes, but one more of them on one side."""
    takes, given = problem.type.head, problem.given
    call = enclosing(case.statement.tree, problem.start, tree.Run)
    is_near = (takes.values, takes.channels) == (given.values, given.channels)
    if call is None or not is_near or abs(takes.inputs - given.inputs) != 1:
        return
    side = Side.INPUT if given.inputs > takes.inputs else Side.OUTPUT
    if callee := process_called(case.snapshot, case.statement, call):
        home, process = callee
        for phrase in process.phrases[:1] if home.has_errors else ():
            for channel in (channel for channel, own in listed_channels(phrase) if own is not side):
                fixes = _moved(case, channel, side.opposite, home)
                yield from (
                    fix._replace(least_cured=2, odds=fix.odds - _SECOND_BEST) for fix in fixes
                )
    for channel in (channel for channel, own in listed_channels(call) if own is side):
        lesson = Lesson(
            channel,
            f"{quoted(problem.callee.name)} takes {quoted(channel.text)} as an {side.opposite}, "
            f"but it is an {side} here",
            detail=f"its type is {case.type(problem.type)}",
            notes=[(problem.callee, "it is defined here")],
            code=Code.CHANNEL_SIDE,
        )
        yield from (fix._replace(lesson=lesson) for fix in _moved(case, channel, side))


def for_its_link(case: ProblemCase, problem: WrongLink) -> Iterator[Fix]:
    """Alone, a wrong `|=|` is as likely to lack its `neg`."""
    if sum(other.is_error for _, other in case.all_findings) > 1:
        for channel in (problem.link.left, problem.link.right):
            open_ = channels_at(case.statement, problem.link.start)
            for side in [each.side for each in open_ if each.name == channel.text and each.side]:
                yield from (fix._replace(least_cured=2) for fix in _moved(case, channel, side))


def _arrangements(
    call: tree.Run, misplaced: list[Channel]
) -> Iterator[tuple[list[Channel], list[Channel]]]:
    """The lists with each of those channels on its other side."""
    to_outputs = [channel for channel in call.inputs if channel in misplaced]
    to_inputs = [channel for channel in call.outputs if channel in misplaced]
    if len(to_inputs) == len(to_outputs):
        partner = dict(zip(to_inputs + to_outputs, to_outputs + to_inputs, strict=True))
        yield [partner.get(c, c) for c in call.inputs], [partner.get(c, c) for c in call.outputs]
        return
    inputs = [channel for channel in call.inputs if channel not in misplaced]
    outputs = [channel for channel in call.outputs if channel not in misplaced]
    joined = [side for side, comers in ((inputs, to_inputs), (outputs, to_outputs)) if comers]
    for at in range(max(map(len, joined)) + 1):
        yield inputs[:at] + to_inputs + inputs[at:], outputs[:at] + to_outputs + outputs[at:]


PROPOSERS: Proposers = (
    (HandleDirection, for_its_handles),
    (CrowdedChannel, for_its_ends),
    (WrongArgumentCount | WrongSide, in_one_call),
    (WrongArgumentCount, for_its_callee),
    (WrongLink, for_its_link),
)
