"""The small tree that a checked program is lowered to.

Names are resolved, patterns are tests, and every function, process, field and branch of a `fork`
is a `Routine` of the one top level. A body is an `Expression`, even a block of commands.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from mpl_core.program.services.table import Service
from mpl_core.program.snapshot.positions import Location
from mpl_core.record import record
from mpl_core.running.values import Value


class Expression:
    __slots__ = ()


@record
class Slot(Expression):
    """A variable or a channel's end. It is given its value once in each call."""

    number: int

    @property
    def identifier(self) -> str:
        return f"v{self.number}"


Visible: TypeAlias = "tuple[str, Slot, Visible] | None"
"""The user's variables at some place, as a linked list with the innermost first."""


class RoutineKind(Enum):
    FUNCTION = auto()
    PROCESS = auto()
    HELPER = auto()
    """A function that the user did not write, and that no report mentions."""


class Routine:
    def __init__(self, number: int, name: str, kind: RoutineKind) -> None:
        self.identifier = f"r{number}"
        self.name = name
        self.kind = kind
        self.parameters: list[Slot] = []
        self.channels: list[Slot] = []
        self.body: Expression = Constant(None)
        self.site = 0
        self.member: Hashable = None
        """For a field or a stored process, what selects it. It takes its closure first."""

        # `linking.py` works these out.
        self.captured: list[Slot] = []
        """What it uses of the routines around it. A call passes them; a closure holds them."""
        self.closure: Closure | None = None
        self.loops = False
        """Whether it calls itself last."""
        self.bounces = False
        """Whether it may be on a longer cycle of tail calls: see `primitives.settle`."""


class Site(NamedTuple):
    """A place in the source. Its index in the program is the line number of its Python code."""

    location: Location
    routine: Routine
    visible: Visible
    channels: Sequence[str] = ()
    """The names of the channels that the command is on."""
    command: str = ""
    types: Sequence[tuple[str, str]] = ()
    """Each open channel with its type. Only a watched program has them."""


@record
class Handle:
    """What one `hput` sends."""

    name: str
    site: int
    service: Service | None
    """The service that answers it, if it is declared as that service needs."""
    alike: Sequence[str]
    """The services' handles that are declared as it is."""


# Terms


@record
class Constant(Expression):
    value: Value


@record
class Packed(Expression):
    items: list[Expression]


@record
class Projection(Expression):
    """An item of a tuple or, by name, an attribute."""

    whole: Expression
    part: int | str


@record
class Calculation(Expression):
    site: int
    operator: str
    operands: list[Expression]


@record
class Comparison(Expression):
    """By one of Python's operators."""

    operator: str
    operands: list[Expression]


@record
class Primitive(Expression):
    """A call of one of the machine's functions."""

    site: int
    name: str
    arguments: list[Expression]


@record
class Invocation(Expression):
    """For a process, this gives its generator, which has not started."""

    site: int
    routine: Routine
    arguments: list[Expression]


@record
class Observation(Expression):
    """A call of a record's field, or of a stored process. `index` counts the tag too."""

    site: int
    member: Hashable
    index: int
    closure: Expression
    arguments: list[Expression]


@record
class Closure(Expression):
    tag: str
    routines: list[Routine]
    captured: Sequence[Slot] = ()


@record
class Serial(Expression):
    steps: list[Instruction]
    last: Expression


@record
class Choice(Expression):
    """The first arm whose requirements all hold. The last arm has none."""

    arms: list[Serial]


@record
class Continuation(Expression):
    """A process goes on as another: `call` gives the generator, and is passed the `channels`."""

    call: Expression
    channels: list[Slot]


# Steps


@record
class Assignment:
    slots: list[Slot]
    """None for a term that is only evaluated, and several for a tuple that is taken apart."""
    value: Expression


@record
class Requirement:
    test: Expression


@record
class Sending:
    site: int
    channel: Slot
    message: Expression


@record
class Waiting:
    """For a message on a channel or, in a `race`, on any of a tuple of them."""

    site: int
    subject: Slot | Packed


@record
class Receiving:
    site: int
    channel: Slot
    message: Slot


Instruction: TypeAlias = Assignment | Requirement | Sending | Waiting | Receiving


class ServedChannel(NamedTuple):
    """A channel of `run`."""

    site: int
    is_input: bool


class LoweredProgram(NamedTuple):
    entry: Routine
    served: list[ServedChannel]
    routines: list[Routine]
    sites: list[Site]
