"""One end of a new channel waits for a message that the other has forgotten to send."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.idioms.shared import step_before
from mpl_core.advice.wording.conversation import parting
from mpl_core.advice.writing.code import HOLE, command_text
from mpl_core.advice.writing.plug_ends import Holder, called, ends_in_plug, holder_of
from mpl_core.checks.problems import PlugMismatch
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, head_of, tuple_head
from mpl_core.inference.types.steps import Command, next_command
from mpl_core.syntax.grammar import tree
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def forgotten_reply(case: ProblemCase, fault: PlugMismatch) -> Iterator[Fix]:
    channel, found = fault.equation.node, parting(fault.expected, fault.found)
    ends = ends_in_plug(case.statement.tree, channel) if isinstance(channel, tree.Channel) else []
    if found is None or found.halves or len(ends) != 2:
        return
    views = (found.mine, found.theirs), (found.theirs, found.mine)
    for (phrase, end), (own, awaited) in zip(ends, views, strict=True):
        is_due = next_command(awaited, case.statement.side_of(end)) is Command.PUT
        holder = (
            holder_of(case, phrase, end) if is_due and fits(own, awaited.arguments[1]) else None
        )
        if holder is None or len(holder.commands) <= found.messages or own.head == awaited.head:
            continue
        command, name = holder.commands[found.messages], holder.channel.text
        sheet = case.snapshot.sheet(holder.statement)
        is_signal = head_of(awaited.arguments[0]) == tuple_head(0)  # `()` is its only value
        value = "()" if is_signal else HOLE.head
        edits = step_before(sheet, command, Command.PUT, name, value)
        if edits:
            edits += _declared(case, holder, found.messages, awaited)
            line = case.snapshot.source.line_of(case.snapshot.span(holder.statement, command).start)
            put = quoted(command_text(Command.PUT, name, value))
            where = f"{put} before line {line + 1}"
            advice = (
                f"Let {called(phrase, 'that phrase')} send what the other end waits for: "
                f"insert {where}."
            )
            yield Fix(
                f"Insert {where}", sheet.placed(sorted(edits)), advice=advice, is_template=True
            )


def _declared(case: ProblemCase, holder: Holder, depth: int, message: Applied) -> list[Replacement]:
    """The message in the holder's signature, if it has one."""
    written = holder.written_type
    for _ in range(depth):
        rests = written.channels if isinstance(written, tree.NamedType) else None
        written = rests[0] if rests else None
    if written is None:
        return []
    opening = f"{message.head.name}({case.printer.show_whole(message.arguments[0])} | "
    return [
        Replacement(written.start, written.start, opening),
        Replacement(written.end, written.end, ")"),
    ]


PROPOSERS: Proposers = ((PlugMismatch, forgotten_reply),)
