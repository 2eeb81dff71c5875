"""Types are graphs: their parts are shared, and never expanded."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from enum import StrEnum
from functools import cache
from typing import NamedTuple, TypeAlias

from mpl_core.syntax.grammar.namespaces import Namespace
from mpl_core.syntax.grammar.tree import Node


class Form(StrEnum):
    BUILT_IN = "built-in"
    DATA = "data"
    CODATA = "codata"
    PROTOCOL = "protocol"
    COPROTOCOL = "coprotocol"
    TUPLE = "tuple"
    LIST = "list"
    FUNCTION = "function"
    PROCESS = "process"
    HANDLE = "handle"


class Head(NamedTuple):
    """A type constructor. Its arguments are `values` value types, then any channel types."""

    form: Form
    name: str = ""
    values: int = 0
    channels: int = 0
    inputs: int = 0
    """For a process: how many of its channels are inputs."""
    identity: tuple[str, Hashable] | None = None
    """For a declared type: its file, and what tells it from others of its name there."""

    @property
    def has_handles(self) -> bool:
        return self.form in (Form.PROTOCOL, Form.COPROTOCOL)


class Origin(NamedTuple):
    """Which part of which definition's type a node is a copy of.

    It holds no offset into another statement, so it stays true when that statement moves.
    """

    path: str
    namespace: Namespace
    name: str
    part: int
    declared: bool
    state: int = -1
    """The clause whose state variable stood here, if one did."""
    local: tuple[Node, Node] | None = None
    """For a local definition: the tree of its statement, and the written type in that."""


class Variable:
    """An existential variable or, if `rigid`, a universal one."""

    __slots__ = ("depth", "link", "mentioned", "name", "origin", "rigid")
    closed = False

    def __init__(
        self, name: str = "", depth: int = 0, rigid: bool = False, origin: Origin | None = None
    ) -> None:
        self.name = name
        self.depth = depth
        """The depth, in the tree of equations, of the node that quantifies it."""
        self.rigid = rigid
        self.origin = origin
        self.link: Type | None = None
        """Its value, once its package has eliminated it."""
        self.mentioned = False
        """Whether any substitution's value has held it. If not, it needs no occurs check."""


class Applied:
    __slots__ = ("arguments", "closed", "head", "mentioned", "origin")

    def __init__(
        self, head: Head, arguments: Sequence[Type] = (), origin: Origin | None = None
    ) -> None:
        self.head = head
        self.arguments = arguments
        self.origin = origin
        self.mentioned = False
        self.closed = True
        """Whether no variable of any sort is inside."""
        for argument in arguments:
            if not argument.closed:
                self.closed = False
                break


Type: TypeAlias = Variable | Applied

UNKNOWN = "?"
"""The name of a variable that stands for a broken part of a type, and so matches anything."""

RESULT = -1
"""Among the arguments of a function's type, the place of the result."""
DESTRUCTED = -2
"""Among those of a destructor's, the place of the codata: it is the last parameter."""

INT = Head(Form.BUILT_IN, "Int")
CHAR = Head(Form.BUILT_IN, "Char")
BOOL = Head(Form.BUILT_IN, "Bool")
DOUBLE = Head(Form.BUILT_IN, "Double")
LIST = Head(Form.LIST, values=1)
STORE = Head(Form.BUILT_IN, "Store", values=1)
TOP_BOT = Head(Form.BUILT_IN, "TopBot")
PUT = Head(Form.BUILT_IN, "Put", 1, 1)
GET = Head(Form.BUILT_IN, "Get", 1, 1)
NEG = Head(Form.BUILT_IN, "Neg", 0, 1)
TENSOR = Head(Form.BUILT_IN, "(*)", 0, 2)
PAR = Head(Form.BUILT_IN, "(+)", 0, 2)
HANDLE = Head(Form.HANDLE, channels=2)
"""A handle's type: its arguments are the protocol, and what follows the handle."""

DUALS = {PUT: GET, GET: PUT, TENSOR: PAR, PAR: TENSOR}


@cache
def tuple_head(size: int) -> Head:
    return Head(Form.TUPLE, values=size)


@cache
def function_head(parameters: int) -> Head:
    """The arguments are the parameters, then the result."""
    return Head(Form.FUNCTION, values=parameters + 1)


@cache
def process_head(values: int, inputs: int, outputs: int) -> Head:
    return Head(Form.PROCESS, "", values, inputs + outputs, inputs)


def is_channel_head(head: Head) -> bool:
    return head.has_handles or head in (TOP_BOT, NEG) or head in DUALS


def resolved(type_: Type) -> Type:
    """The type, with the links of eliminated variables followed. A snapshot's types have none."""
    while isinstance(type_, Variable) and type_.link is not None:
        type_ = type_.link
    return type_


def head_of(type_: Type | None) -> Head | None:
    return type_.head if isinstance(type_, Applied) else None


def is_undecided(type_: Type | None) -> bool:
    """Whether it could still be anything. A signature's variable cannot."""
    return type_ is None or (isinstance(type_, Variable) and not type_.rigid)


def looks_like_a_type(type_: Type | None) -> bool:
    """Whether it is a signature's variable with so long a name that a type was probably meant."""
    return isinstance(type_, Variable) and is_long_for_a_variable(type_.name)


def is_long_for_a_variable(name: str) -> bool:
    return len(name) > 2


def result_of(type_: Type) -> Type:
    """What a function gives; for any other type, itself."""
    if isinstance(type_, Applied) and type_.head.form is Form.FUNCTION:
        return type_.arguments[-1]
    return type_


def process_parts(type_: Applied) -> tuple[Sequence[Type], Sequence[Type], Sequence[Type]]:
    """A process type's values, inputs and outputs."""
    head, parts = type_.head, type_.arguments
    values, channels = parts[: head.values], parts[head.values :]
    return values, channels[: head.inputs], channels[head.inputs :]


def parts_of(*types: Type) -> Iterator[Type]:
    """Each part once, from left to right."""
    seen: set[Type] = set()
    pending = list(reversed(types))
    while pending:
        part = resolved(pending.pop())
        if part not in seen:
            seen.add(part)
            yield part
            if isinstance(part, Applied):
                pending += reversed(part.arguments)


def variables_of(*types: Type) -> list[Variable]:
    open_ = [type_ for type_ in types if not type_.closed]
    return [part for part in parts_of(*open_) if isinstance(part, Variable)]
