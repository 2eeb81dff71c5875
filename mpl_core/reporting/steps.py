"""What a channel's type asks of one side next, in plain words."""

from typing import NamedTuple

from mpl_core.equations.session import chooses_handle, shape_needed
from mpl_core.types.fitting import is_undecided
from mpl_core.types.model import NEG, TOP_BOT, Applied, Type, resolved
from mpl_core.types.printing import Printer

_WORDS = {
    "get": "receive {} with `get`",
    "put": "send {} with `put`",
    "hput": "choose a handle of `{}` with `hput`",
    "hcase": "wait for a handle of `{}` with `hcase`",
    "split": "take it apart into two channels with `split`",
    "fork": "give its two halves to two processes with `fork`",
    "close": "end it with `close` or `halt`",
    "|=|": "join it to another channel with `|=| neg`",
    "": "pass it to a process, or join it to another channel with `|=|`",
}


class NextStep(NamedTuple):
    command: str
    """get, put, hput, hcase, split, fork, close or |=|; empty if the type is a variable."""
    words: str
    """As in "receive an `Int` with `get`"."""


def with_article(type_text: str) -> str:
    return f"{'an' if type_text[:1] in 'AEIO' else 'a'} `{type_text}`"


def next_command(type_: Type | None, side: str | None) -> str:
    """As in `NextStep.command`."""
    type_ = type_ and resolved(type_)
    if not isinstance(type_, Applied):
        return ""
    head = type_.head
    if head.form in ("protocol", "coprotocol"):
        return "hput" if chooses_handle(head, side) else "hcase"
    for command in ("get", "put", "split", "fork"):
        if head is shape_needed(command, side):
            return command
    return "close" if head is TOP_BOT else "|=|" if head is NEG else ""


def next_step(type_: Type, side: str | None, printer: Printer) -> NextStep:
    command, type_ = next_command(type_, side), resolved(type_)
    subject = type_.head.name if isinstance(type_, Applied) else ""
    if isinstance(type_, Applied) and command in ("get", "put"):
        subject = with_article(printer.show(type_.arguments[0], 12))
    return NextStep(command, _WORDS[command].format(subject))


def open_step(type_: Type | None, side: str | None, printer: Printer) -> str:
    """The words for a step that is yet to be written, and so may still decide the type."""
    if type_ is None or side is None or is_undecided(type_):
        return "any command, as nothing has decided its type yet"
    return next_step(type_, side, printer).words
