"""What a channel's type asks of one side next, in plain words."""

from typing import NamedTuple

from mpl_core.inference.types.model import Applied, Type, is_undecided
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.text.phrasing import ELLIPSIS

_WORDS = {
    Command.GET: "receive {} with `get`",
    Command.PUT: "send {} with `put`",
    Command.HPUT: "choose a handle of `{}` with `hput`",
    Command.HCASE: "wait for a handle of `{}` with `hcase`",
    Command.SPLIT: "take it apart into two channels with `split`",
    Command.FORK: "give its two halves to two processes with `fork`",
    Command.CLOSE: "end it with `close` or `halt`",
    Command.LINK: "join it to another channel with `|=| neg`",
    None: "pass it to a process, or join it to another channel with `|=|`",
}


class NextStep(NamedTuple):
    command: Command | None
    words: str
    """As in "receive an `Int` with `get`"."""


def with_article(type_text: str) -> str:
    return f"{'an' if type_text.lstrip('([')[:1] in 'AEIO' else 'a'} `{type_text}`"


def next_step(type_: Type, side: Side | None, printer: Printer) -> NextStep:
    command = next_command(type_, side)
    subject = type_.head.name if isinstance(type_, Applied) else ""
    if isinstance(type_, Applied) and command in (Command.GET, Command.PUT):
        shown = printer.show(type_.arguments[0], 12)
        subject = "a value" if ELLIPSIS in shown else with_article(shown)
    return NextStep(command, _WORDS[command].format(subject))


def open_step(type_: Type | None, side: Side | None, printer: Printer) -> str:
    """The words for a step that is yet to be written, and so may still decide the type."""
    if type_ is None or side is None or is_undecided(type_):
        return "any command, as nothing has decided its type yet"
    return next_step(type_, side, printer).words
