"""Generated code, which can be written with indentation or with braces."""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core.lexer.scanner import Scanner


class Code(NamedTuple):
    """One item of a block, with the items of the block that it opens."""

    head: str
    block: Sequence["Code"] = ()
    binds: Sequence[str] = ()
    """The new names in the head, which the user may want to choose."""


HOLE = Code("_")


def holes_in(text: str) -> list[int]:
    """The offsets of each `_` in generated code, but not in the user's comments around it."""
    return [start for kind, _, start, _ in Scanner(text) if kind == HOLE.head]


def body(commands: Sequence[Code]) -> Code:
    return commands[0] if len(commands) == 1 else Code("do", commands)


def branch(left: str, commands: Sequence[Code] = (HOLE,), binds: Sequence[str] = ()) -> Code:
    right = body(commands)
    return Code(f"{left} -> {right.head}".lstrip(), right.block, (*binds, *right.binds))


def process_heading(values: Sequence[str], inputs: Sequence[str], outputs: Sequence[str]) -> str:
    """As in `x | a => b`."""
    parts = (", ".join(values), "|", ", ".join(inputs), "=>", ", ".join(outputs))
    return " ".join(part for part in parts if part)


def in_braces(code: Code) -> str:
    if not code.block:
        return code.head
    return f"{code.head} {{ {'; '.join([in_braces(item) for item in code.block])} }}"


def indented(code: Code, margin: str, unit: str) -> str:
    """`margin` is a line end, then the indentation that the code's block must exceed."""
    inner = margin + unit
    return "".join([code.head, *[inner + indented(item, inner, unit) for item in code.block]])
