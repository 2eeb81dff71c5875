"""Types are graphs: a solved variable links to its value, and parts are shared, never expanded."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cache
from typing import Any, NamedTuple

from mpl_core.problem import Span


class Head(NamedTuple):
    """A type constructor. Its arguments are `values` value types, then any channel types."""

    form: str
    """builtin, data, codata, protocol, coprotocol, tuple, list, function, process or handle."""
    name: str = ""
    values: int = 0
    channels: int = 0
    inputs: int = 0
    """For a process: how many of its channels are inputs."""
    identity: Hashable = None
    """Tells apart declared types of one name, and survives edits."""


class Origin(NamedTuple):
    """Which part of which definition's type a node is a copy of.

    It holds no offset into another statement, so it stays true when that statement moves.
    """

    path: str
    namespace: str
    name: str
    part: int
    declared: bool
    state: int = -1
    """The clause whose state variable stood here, if one did."""
    local: Span | None = None
    """The place itself, for a definition inside the same statement."""


class Type:
    __slots__ = ("closed", "exposed", "link", "origin")

    link: Type | None
    closed: bool
    """No variable of any sort is inside."""
    origin: Origin | None
    exposed: object
    """The solver's mark for what some substitution mentions."""


class Variable(Type):
    """An existential variable or, if `rigid`, a universal one."""

    __slots__ = ("level", "name", "outer", "rank", "rigid", "why")

    def __init__(self, name: str = "", rigid: bool = False, origin: Origin | None = None) -> None:
        self.link = self.exposed = None
        self.closed = False
        self.origin = origin
        self.name = name
        self.rigid = rigid
        self.level = self.rank = 0
        self.why: Any = None
        """While solving: the equations that led to `link`."""
        self.outer: Variable | None = None
        """For a local signature's variable: the enclosing signature's one of the same name."""


class Applied(Type):
    __slots__ = ("arguments", "head")

    def __init__(
        self, head: Head, arguments: Sequence[Type] = (), origin: Origin | None = None
    ) -> None:
        self.link = self.exposed = None
        self.head = head
        self.arguments = arguments
        self.origin = origin
        self.closed = True
        for argument in arguments:
            if not argument.closed:
                self.closed = False
                break


UNKNOWN = "?"
"""The name of a variable that stands for a broken part of a type, and so matches anything."""

INT = Head("builtin", "Int")
CHAR = Head("builtin", "Char")
BOOL = Head("builtin", "Bool")
DOUBLE = Head("builtin", "Double")
LIST = Head("list", values=1)
STORE = Head("builtin", "Store", values=1)
TOP_BOT = Head("builtin", "TopBot")
PUT = Head("builtin", "Put", 1, 1)
GET = Head("builtin", "Get", 1, 1)
NEG = Head("builtin", "Neg", 0, 1)
TENSOR = Head("builtin", "(*)", 0, 2)
PAR = Head("builtin", "(+)", 0, 2)
HANDLE = Head("handle", channels=2)
"""A handle's type: its arguments are the protocol, and what follows the handle."""

DUALS = {PUT: GET, GET: PUT, TENSOR: PAR, PAR: TENSOR}


@cache
def tuple_head(size: int) -> Head:
    return Head("tuple", values=size)


@cache
def function_head(parameters: int) -> Head:
    """The arguments are the parameters, then the result."""
    return Head("function", values=parameters + 1)


@cache
def process_head(values: int, inputs: int, outputs: int) -> Head:
    return Head("process", "", values, inputs + outputs, inputs)


def is_channel_head(head: Head) -> bool:
    return head.form in ("protocol", "coprotocol") or head in (TOP_BOT, NEG) or head in DUALS


def resolved(type_: Type) -> Type:
    while type_.link is not None:
        type_ = type_.link
    return type_


def process_parts(type_: Applied) -> tuple[Sequence[Type], Sequence[Type], Sequence[Type]]:
    """A process type's values, inputs and outputs."""
    values, outputs = type_.head.values, type_.head.values + type_.head.inputs
    return type_.arguments[:values], type_.arguments[values:outputs], type_.arguments[outputs:]
