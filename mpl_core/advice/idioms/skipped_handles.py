"""A channel is passed to a process that starts after a handle, but no handle has gone yet."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.idioms.shared import passed_channel, step_before
from mpl_core.advice.writing import placing
from mpl_core.advice.writing.code import HOLE, Fragment, branch, command_text
from mpl_core.advice.writing.plug_ends import called
from mpl_core.advice.writing.stepping import ChannelEnd, Stepper
from mpl_core.checks.problems import TypeMismatch
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied
from mpl_core.inference.types.steps import Command
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import code, listed, quoted


def before_a_call(case: ProblemCase, fault: TypeMismatch) -> Iterator[Fix]:
    passed = passed_channel(case, fault)
    side = case.statement.side_of(passed[1]) if passed else None
    if passed is None or side is None or fault.depth > 0:
        return
    call, channel = passed
    end = ChannelEnd(channel.text, side, fault.found)
    if end.command not in (Command.HCASE, Command.HPUT):
        return
    handles = Stepper(case.snapshot, case.statement, call.start).handles(end)
    leading = [handle for handle, after in handles if fits(fault.expected, after.type)]
    if not leading or _suits_another_channel(case, call, fault):
        return
    name, callee = quoted(end.name), called(call, "the stored process")
    lesson = Lesson(
        channel,
        f"{name} is still at its protocol, so an `{end.command}` must come before this call",
        detail=f"{callee} needs {case.type(fault.expected)}, which {case.type(end.type)} "
        f"becomes only after the handle {listed(leading, 'or')}",
    )
    parent = case.nodes[case.nodes.index(call) - 1]
    if end.command is Command.HCASE:
        heading = command_text(Command.HCASE, end.name)
        rule = f"Write {code(heading)}, and make the call in the branch for {quoted(leading[0])}."
        bodies = {
            handle: Fragment(case.text(call)) if handle in leading else HOLE
            for handle, _ in handles
        }
        hcase = Fragment(heading, [branch(handle, [body]) for handle, body in bodies.items()])
        edits = (
            placing.replace(case.sheet, call, parent, [hcase])
            if isinstance(parent, tree.Block)
            else []
        )
        fix = case.fix(f"Wait for the handle with {quoted(heading)}", edits)
        yield fix._replace(lesson=lesson._replace(rule=rule))
        return
    for handle in leading:
        text = command_text(Command.HPUT, end.name, handle)
        command = parent if isinstance(parent, tree.Plug) else call
        edits = step_before(case.sheet, command, Command.HPUT, end.name, handle)
        yield case.teach(lesson, f"Insert {quoted(text)} before the call.", edits)


def _suits_another_channel(case: ProblemCase, call: tree.Run, fault: TypeMismatch) -> bool:
    """Then two channels may just have changed places."""
    others = [c for c in channels_at(case.statement, call.start) if c.name != case.text(fault)]
    passed = {channel.text: channel for channel in call.inputs + call.outputs}
    parts = case.statement.type_of(call)
    wanted = (
        dict(zip(passed, parts.arguments[len(call.values) :], strict=False))
        if isinstance(parts, Applied)
        else {}
    )
    return any(
        other.type and fits(fault.expected, other.type)
        for other in others
        if other.name not in wanted or fits(wanted[other.name], fault.found)
    )


PROPOSERS: Proposers = ((TypeMismatch, before_a_call),)
