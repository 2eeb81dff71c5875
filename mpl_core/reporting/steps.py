"""What a channel's type asks of one side next, in plain words."""

from typing import NamedTuple

from mpl_core.equations.session import chooses_handle, shape_needed
from mpl_core.types.model import NEG, TOP_BOT, Applied, Type, resolved
from mpl_core.types.printing import Printer


class NextStep(NamedTuple):
    command: str
    """get, put, hput, hcase, split, fork, close or |=|; empty if the type is a variable."""
    words: str
    """As in "receive an `Int` with `get`"."""


def with_article(type_text: str) -> str:
    return f"{'an' if type_text[:1] in 'AEIO' else 'a'} `{type_text}`"


def next_step(type_: Type, side: str | None, printer: Printer) -> NextStep:
    type_ = resolved(type_)
    if not isinstance(type_, Applied):
        return NextStep("", "pass it to a process, or join it to another channel with `|=|`")
    head = type_.head
    if head is TOP_BOT:
        return NextStep("close", "end it with `close` or `halt`")
    if head is NEG:
        return NextStep("|=|", "join it to another channel with `|=| neg`")
    if head.form in ("protocol", "coprotocol"):
        if chooses_handle(head, side):
            return NextStep("hput", f"choose a handle of `{head.name}` with `hput`")
        return NextStep("hcase", f"wait for a handle of `{head.name}` with `hcase`")
    if head is shape_needed("split", side):
        return NextStep("split", "take it apart into two channels with `split`")
    if head is shape_needed("fork", side):
        return NextStep("fork", "give its two halves to two processes with `fork`")
    value = with_article(printer.show(type_.arguments[0], 12))
    if head is shape_needed("get", side):
        return NextStep("get", f"receive {value} with `get`")
    return NextStep("put", f"send {value} with `put`")
