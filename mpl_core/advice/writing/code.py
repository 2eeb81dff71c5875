"""Generated code, which can be written with indentation or with braces."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.inference.types.steps import Command
from mpl_core.syntax.lexer.scanner import tokens_in


class Fragment(NamedTuple):
    """One item of a block, with the items of the block that it opens."""

    head: str
    block: Sequence["Fragment"] = ()
    binds: Sequence[str] = ()
    """The new names in the head, which the user may want to choose."""


HOLE = Fragment("_")
_SPELLINGS = {
    Command.GET: "get {operand}{on}",
    Command.PUT: "put {operand}{on}",
    Command.HPUT: "hput {operand}{on}",
    Command.HCASE: "hcase{channel} of",
    Command.SPLIT: "split{channel} into {operand}",
    Command.FORK: "fork{channel} as",
    Command.CLOSE: "close{channel}",
}


def command_text(command: Command, channel: str | None, operand: str = "") -> str:
    """A command on one channel, up to any branches. In an `on` block, `channel` is None."""
    name, on = (f" {channel}", f" on {channel}") if channel else ("", "")
    return _SPELLINGS[command].format(channel=name, on=on, operand=operand)


def halting(close: Fragment) -> Fragment:
    """The `halt` that stands for this `close` as the last command of a process."""
    return Fragment(close.head.replace("close", "halt", 1))


def holes_in(text: str) -> list[int]:
    """The offsets of each `_` in generated code, but not in the user's comments around it."""
    return [token.start for token in tokens_in(text) if token.kind == HOLE.head]


def body(commands: Sequence[Fragment]) -> Fragment:
    return commands[0] if len(commands) == 1 else Fragment("do", commands)


def branch(
    left: str, commands: Sequence[Fragment] = (HOLE,), binds: Sequence[str] = ()
) -> Fragment:
    right = body(commands)
    return Fragment(f"{left} -> {right.head}".lstrip(), right.block, (*binds, *right.binds))


def process_heading(values: Sequence[str], inputs: Sequence[str], outputs: Sequence[str]) -> str:
    """As in `x | a => b`."""
    parts = (", ".join(values), "|", ", ".join(inputs), "=>", ", ".join(outputs))
    return " ".join(part for part in parts if part)


def call_text(
    process: str, values: Sequence[str], inputs: Sequence[str], outputs: Sequence[str]
) -> str:
    before, after = "" if values else " ", "" if outputs else " "
    return f"{process}({before}{process_heading(values, inputs, outputs)}{after})"


def in_braces(code: Fragment) -> str:
    if not code.block:
        return code.head
    return f"{code.head} {{ {'; '.join([in_braces(item) for item in code.block])} }}"


def indented(code: Fragment, margin: str, unit: str) -> str:
    """`margin` is a line end, then the indentation that the code's block must exceed."""
    inner = margin + unit
    return "".join([code.head, *[inner + indented(item, inner, unit) for item in code.block]])
