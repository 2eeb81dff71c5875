"""Why a type is expected. Each equation has one of these, for the message if it fails."""

from enum import Enum, auto

from mpl_core.record import record
from mpl_core.syntax.grammar.tree import Channel, Name, Node


class Context(Enum):
    """The reasons that need no further facts."""

    ANY = auto()
    IF_CONDITION = auto()
    GUARD = auto()
    BRANCH = auto()
    ELEMENT = auto()
    OTHER_FIELDS = auto()
    MATCHED = auto()
    """A pattern must suit the value that it is matched against."""
    SUBJECT = auto()
    """That value must suit the patterns."""
    STORED = auto()


@record
class Argument:
    callee: Node
    """A name, or the `use` of a stored process."""
    position: int


@record
class Parameter:
    owner: Name | None
    """None in a stored phrase."""
    position: int


@record
class Component:
    position: int


@record
class Result:
    function: Name
    is_declared: bool


@record
class FieldValue:
    member: Name


@record
class PassedChannel:
    callee: Node


class Aspect(Enum):
    STEP = auto()
    RECEIVED = auto()
    SENT = auto()
    AFTER_HANDLE = auto()
    LINKED = auto()


@record
class OfChannel:
    """What a channel's type says at one command."""

    aspect: Aspect
    channel: Channel


Reason = (
    Context | Argument | Parameter | Component | Result | FieldValue | PassedChannel | OfChannel
)
