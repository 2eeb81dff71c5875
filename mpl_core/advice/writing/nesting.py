"""Moves the rest of a block into a new phrase of a `plug`, or a new branch of a `fork`."""

from collections.abc import Sequence

from mpl_core.advice.writing.code import Fragment, indented
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.steps import Side
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import flat_commands, nodes_of
from mpl_core.text.spans import Replacement, respelled


def plug_heading(channels: Sequence[OpenChannel]) -> str:
    """As in `a, b => c`."""
    inputs, outputs = (", ".join(c.name for c in channels if c.side is side) for side in Side)
    return f"{inputs} => {outputs}".strip()


def nested(
    sheet: Sheet,
    block: tree.Block,
    command: Node,
    around: Fragment,
    is_kept: bool = True,
    renamed: tuple[Symbol, str] | None = None,
) -> list[Replacement]:
    """Write `around` at the command, and indent the rest of the block under its last item.

    Unless `is_kept`, it takes the command's place. Empty if the block is not laid out in lines.
    """
    commands = flat_commands(block)
    position = commands.index(command)
    rest = commands[position:] if is_kept else commands[position + 1 :]
    if not rest or sheet.block_around(block.commands[0].start)[0]:
        return []
    begin, first = _with_its_on(block, command), _with_its_on(block, rest[0])
    dropped = sheet.between(command.end, first.start)
    if has_comment(dropped) or not all(
        sheet.is_first_on_line(node.start) for node in (begin, first)
    ):
        return []
    margin, shift = sheet.alignment(block.commands[0].start), 2 * sheet.unit
    text = margin + indented(around, sheet.line_end + margin, sheet.unit) + sheet.line_end
    if (on := _on_around(block, first)) is not None:
        is_renamed = renamed and renamed[0] is sheet.statement.symbol_of(on.channel)
        name = renamed[1] if renamed and is_renamed else on.channel.text
        text += f"{margin}{shift}on {name} do{sheet.line_end}"
    text += sheet.indentation(first.start) + shift
    edits = [Replacement(begin.start - len(sheet.indentation(begin.start)), first.start, text)]
    edits += [Replacement(at, at, shift) for at in sheet.line_starts(first.start, block.end)]
    if renamed:
        uses = mentions_of(sheet, block, renamed[0])
        edits += respelled([use for use in uses if use.start >= first.start], renamed[1])
    return sorted(edits)


def has_comment(text: str) -> bool:
    """Whether writing the text anew might lose one."""
    return "--" in text or "{-" in text


def mentions_of(sheet: Sheet, root: Node, channel: Symbol) -> list[tree.Channel]:
    written = nodes_of(root, tree.Channel)
    return [each for each in written if sheet.statement.symbol_of(each) is channel]


def _on_around(block: tree.Block, command: Node) -> tree.On | None:
    ons = (each for each in block.commands if isinstance(each, tree.On))
    return next((on for on in ons if command in on.steps), None)


def _with_its_on(block: tree.Block, command: Node) -> Node:
    """The `on` block that the command opens, or else the command."""
    on = _on_around(block, command)
    return on if on and on.steps[0] is command else command
