"""Puts generated code into a block, in the style of that block."""

from collections.abc import Sequence

from mpl_core.advice.writing.code import Fragment, body, in_braces, indented
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.layout.columns import width
from mpl_core.text.spans import Located, Replacement


def is_bare(command: Located, parent: Node | None) -> bool:
    """Whether it is a whole body, with no `do`."""
    return isinstance(parent, tree.Block) and parent.start == command.start


def append(sheet: Sheet, last: Located, items: Sequence[Fragment]) -> list[Replacement]:
    """Add items after the last one of a block."""
    has_braces, first = sheet.block_around(last.start)
    if not has_braces:
        margin, at = sheet.line_end + sheet.alignment(first), sheet.past_remarks(last.end)
        text = "".join(margin + indented(item, margin, sheet.unit) for item in items)
        return [Replacement(at, at, text)]
    separator = _separator(sheet, last.start)
    if sheet.ends_in_open_block(last.start, last.end):  # only a new line closes that block
        separator = f"{sheet.line_end}{sheet.indentation(last.start)}; "
    text = "".join(separator + in_braces(item) for item in items)
    return [Replacement(last.end, last.end, text)]


def _separator(sheet: Sheet, item: int) -> str:
    """What goes between items in braces."""
    return f";{sheet.line_end}{sheet.alignment(item)}" if sheet.is_first_on_line(item) else "; "


def replace(
    sheet: Sheet, old: Located, parent: Node | None, new: Sequence[Fragment]
) -> list[Replacement]:
    """Write commands in place of one."""
    new = [body(new)] if is_bare(old, parent) else new
    margin = _margin(sheet, old, is_alone=len(new) == 1)
    if margin is None:
        has_braces, _ = sheet.block_around(old.start)
        text = (_separator(sheet, old.start) if has_braces else "; ").join(map(in_braces, new))
    else:
        text = margin.join(indented(code, margin, sheet.unit) for code in new)
    return [Replacement(old.start, old.end, text)]


def fill(sheet: Sheet, end: int, commands: Sequence[Fragment]) -> list[Replacement]:
    """Write the body of a phrase or branch that stops short at `end`."""
    last = sheet.word_before(end)
    code = Fragment("do", commands) if last.kind == "do" else body(commands)
    lead = {"do": "", "->": "-> ", "then": "then ", "else": "else "}.get(
        last.kind, f"{last.text} -> "
    )
    return replace(sheet, last, None, [code._replace(head=lead + code.head)])


def _margin(sheet: Sheet, command: Located, is_alone: bool) -> str | None:
    """How to start a line beside the command. None if indentation cannot end its blocks there."""
    has_braces, first = sheet.block_around(command.start)
    following = sheet.next_line_width(command.end)
    if has_braces or following is None:
        return None
    block = sheet.alignment(first)
    line = max(sheet.indentation(command.start), sheet.alignment(0), key=width)
    if is_alone and following <= width(line):
        # No later line lines up with a block that opened on this one, so its column is free.
        return sheet.line_end + line
    margin = max(block, line, key=width) if is_alone else block
    return sheet.line_end + margin if following < width(margin + sheet.unit) else None


def surround(
    sheet: Sheet,
    command: Node,
    parent: Node,
    before: Sequence[Fragment],
    after: Sequence[Fragment] = (),
) -> list[Replacement]:
    """Add commands around one, with a `do` if it has none. Those `before` open no block."""
    if is_bare(command, parent):
        return _wrap(sheet, command, before, after)
    has_braces, first = sheet.block_around(command.start)
    separator = sheet.line_end + sheet.alignment(first)
    if has_braces or (command.start != first and not sheet.is_first_on_line(command.start)):
        separator = _separator(sheet, command.start)
    text = "".join(code.head + separator for code in before)
    edits = [Replacement(command.start, command.start, text)] if before else []
    return edits + (append(sheet, command, after) if after else [])


def _wrap(
    sheet: Sheet, command: Node, before: Sequence[Fragment], after: Sequence[Fragment]
) -> list[Replacement]:
    start, end = command.start, command.end
    margin = _margin(sheet, command, is_alone=True)
    if margin is None:
        opening = "do { " + "".join(f"{code.head}; " for code in before)
        closing = "".join(f"; {in_braces(code)}" for code in after) + " }"
        return [Replacement(start, start, opening), Replacement(end, end, closing)]
    margin += sheet.unit
    opening = "do" + "".join(margin + code.head for code in before) + margin
    edits = [Replacement(start, start, opening)]
    lines = {at: sheet.indentation(at) for at in sheet.line_starts(start, end)}
    own = sheet.alignment(start)
    hangs = all(width(line) > width(own) for line in lines.values())
    old = width(own if hangs else sheet.indentation(start))
    for at, line in lines.items():
        depth = width(line) - old
        tabs = depth // 8 if sheet.unit == "\t" else 0
        new = margin.lstrip("\r\n") + "\t" * tabs + " " * (depth - 8 * tabs)
        edits.append(Replacement(at - len(line), at, new))
    closing = "".join(margin + indented(code, margin, sheet.unit) for code in after)
    end = sheet.past_remarks(end)
    return [*edits, Replacement(end, end, closing)] if after else edits
