"""The handles that a service answers. It knows one by its name, side and declared type."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types import model
from mpl_core.inference.types.model import GET, PUT, Applied, Form, Head, Origin, Type, Variable
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.schemes import instantiate
from mpl_core.inference.types.steps import Side

_STATE = Variable()
_REST = Variable()
"""Any type will do here. Usually it is the state variable."""
_TERMINAL = Variable("StringTerminal")


class Service(NamedTuple):
    handle: str
    side: Side
    """The side of `run` on which it works."""
    protocol: str
    """The conventional name of its type."""
    shape: Type
    """What follows the handle."""
    purpose: str

    @property
    def form(self) -> Form:
        return Form.COPROTOCOL if self.side is Side.INPUT else Form.PROTOCOL

    def written(self, state: str = "S") -> str:
        """The usual type to declare it with."""
        named = Variable(state)
        return Printer().show(instantiate(self.shape, {}, lambda v: v if v.name else named))

    def line(self, state: str = "S") -> str:
        if self.side is Side.INPUT:
            return f"{self.handle} :: {state} => {self.written(state)}"
        return f"{self.handle} :: {self.written(state)} => {state}"


def server_of(side: Side) -> str:
    return "the console" if side is Side.INPUT else "a terminal"


def _type(head: Head, *arguments: Type) -> Type:
    return Applied(head, arguments)


_INT, _CHAR, _END = _type(model.INT), _type(model.CHAR), _type(model.TOP_BOT)
_STRING = _type(model.LIST, _CHAR)
_ALARM = _type(PUT, _type(model.tuple_head(0)), _END)


def _three(side: Side, protocol: str, payload: Type, noun: str) -> list[Service]:
    send, receive = (GET, PUT) if side is Side.INPUT else (PUT, GET)
    place = "console" if side is Side.INPUT else "terminal window"
    handles = {
        "Put": (_type(send, payload, _REST), f"Prints {noun} on the {place}."),
        "Get": (_type(receive, payload, _REST), f"Reads {noun} from the {place}."),
        "Close": (_END, f"Ends the use of the {place}."),
    }
    return [Service(protocol + verb, side, protocol, *rest) for verb, rest in handles.items()]


SERVICES = {
    service.handle: service
    for service in (
        *_three(Side.INPUT, "Console", _STRING, "a line"),
        *_three(Side.INPUT, "IntConsole", _INT, "a number"),
        *_three(Side.INPUT, "CharConsole", _CHAR, "a character"),
        *_three(Side.OUTPUT, "StringTerminal", _STRING, "a line"),
        *_three(Side.OUTPUT, "IntTerminal", _INT, "a number"),
        *_three(Side.OUTPUT, "CharTerminal", _CHAR, "a character"),
        Service(
            "ConsoleStringTerminal",
            Side.INPUT,
            "Console",
            _type(model.TENSOR, _STATE, _type(model.NEG, _TERMINAL)),
            "Opens a new terminal window: `split` gives the console and that terminal.",
        ),
        Service(
            "Timer",
            Side.INPUT,
            "Timer",
            _type(GET, _INT, _type(model.TENSOR, _STATE, _ALARM)),
            "Takes a delay: `split` then gives the timer, and a channel that sends `()` later.",
        ),
        Service("TimerClose", Side.INPUT, "Timer", _END, "Ends the use of the timer."),
    )
}
PROTOCOLS = frozenset(service.protocol for service in SERVICES.values())


def _declared_type(service: Service, handle: Symbol) -> Type | None:
    """What follows the handle. None unless it is in a protocol or coprotocol, as needed."""
    is_right_form = handle.head and handle.head.form is service.form
    scheme = handle.scheme
    return scheme.arguments[1] if is_right_form and isinstance(scheme, Applied) else None


def is_declared_as(service: Service, handle: Symbol) -> bool:
    declared = _declared_type(service, handle)
    return declared is not None and _matches(service.shape, declared)


def _matches(shape: Type, declared: Type) -> bool:
    if isinstance(shape, Variable):
        return shape is not _STATE or bool(declared.origin and declared.origin.state >= 0)
    if not isinstance(declared, Applied) or declared.head != shape.head:
        return False
    return all(map(_matches, shape.arguments, declared.arguments))


def awaited_after(service: Service, following: Type) -> Iterator[tuple[Type, Side]]:
    """The parts of what follows its handle at which a request is due, each with its side."""
    pending = [(service.shape, following)]
    for shape, part in pending:
        if shape is _TERMINAL:
            yield part, Side.OUTPUT
        elif isinstance(shape, Variable):
            yield part, service.side
        elif isinstance(part, Applied):
            pending += zip(shape.arguments, part.arguments, strict=True)


def prescribed_head(service: Service, handle: Symbol, origin: Origin) -> Head | None:
    """What the service needs in place of one part of the handle's declared type."""
    whole = _declared_type(service, handle)
    pending = [(service.shape, whole)] if whole else []
    for shape, declared in pending:
        if isinstance(shape, Applied) and declared.origin == origin:
            return shape.head
        if isinstance(shape, Applied) and isinstance(declared, Applied):
            pending += zip(shape.arguments, declared.arguments, strict=False)
    return None


def declaration(protocol: str, also: Container[str] = ()) -> list[str]:
    """The lines of its usual declaration. `also` may name the handle that opens a terminal."""
    services = [s for s in SERVICES.values() if s.protocol == protocol]
    lines = [s.line() for s in services if s.handle != "ConsoleStringTerminal" or s.handle in also]
    is_input = services[0].side is Side.INPUT
    return [f"coprotocol S => {protocol} =" if is_input else f"protocol {protocol} => S =", *lines]


def working_service(handle: Symbol) -> Service | None:
    """The service that answers the handle, if it is declared as that service needs."""
    service = SERVICES.get(handle.name) if handle.kind is Kind.HANDLE else None
    return service if service and is_declared_as(service, handle) else None
