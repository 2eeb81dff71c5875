"""The text of channel types and protocols that a message recommends."""

from collections.abc import Sequence

from mpl_core.inference.types.model import GET, PUT, Applied, Type
from mpl_core.inference.types.printing import Printer

_MOST_MESSAGES = 40
_PARTS_OF_A_VALUE = 12


def messages_of(type_: Type | None) -> list[Applied]:
    """The `Put`s and `Get`s with which a channel's type starts, up to a bound."""
    found: list[Applied] = []
    while isinstance(type_, Applied) and type_.head in (PUT, GET) and len(found) < _MOST_MESSAGES:
        found.append(type_)
        type_ = type_.arguments[1]
    return found


def chain_text(printer: Printer, messages: Sequence[Applied], rest: str) -> str:
    """The type that has these messages, and then goes on as `rest`."""
    for message in reversed(messages):
        value = printer.show(message.arguments[0], _PARTS_OF_A_VALUE)
        rest = f"{message.head.name}({value} | {rest})"
    return rest


def protocol_lines(name: str, handles: dict[str, str], output_chooses: bool) -> list[str]:
    """A declaration, from what follows each handle. Its state variable is `S`."""
    if output_chooses:
        members = [f"    {handle} :: {type_} => S" for handle, type_ in handles.items()]
        return [f"protocol {name} => S =", *members]
    members = [f"    {handle} :: S => {type_}" for handle, type_ in handles.items()]
    return [f"coprotocol S => {name} =", *members]
