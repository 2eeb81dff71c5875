"""What a name can mean."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Literal, NamedTuple, Protocol

from mpl_core.record import record
from mpl_core.types.model import Head, Type
from mpl_core.types.schemes import fingerprint

Side = Literal["input", "output"]

# The six namespaces, and one for the local names of includes.
TYPE = "type"
CONSTRUCTOR = "constructor"
HANDLE = "handle"
VALUE = "value"
PROCESS = "process"
CHANNEL = "channel"
MODULE = "module"

BUILT_IN = "<built in>"
"""The path of the symbols that no file defines."""


class Family(NamedTuple):
    """One clause of a declaration, as far as coverage needs it."""

    head: Head
    members: tuple[tuple[str, int], ...]
    """Each constructor, destructor or handle, with its number of arguments."""
    clause: int = 0
    group: tuple[tuple[str, ...], ...] = ()
    """The members of each of the clauses that `and` joins."""
    is_complete: bool = True
    """False if a syntax error may have hidden a member."""


@record
class Symbol:
    """A definition. Another statement may hold an older, equivalent copy of a top-level one.

    So outside the defining statement, trust `start`, `end`, `shown` and `family` only after
    looking the name up again.
    """

    namespace: str
    name: str
    kind: str
    """data, codata, protocol, coprotocol, builtin type, type variable, state variable,
    constructor, destructor, handle, function, operator, process, variable, field function,
    channel, plug channel or module."""
    start: int = 0
    end: int = 0
    path: str | None = None
    """The defining file, or None for what is local to one statement."""
    scheme: Type | None = None
    """What each use instantiates. None if unknown, or while it is being inferred."""
    shown: Type | None = None
    """For display: `scheme`, with its doubtful parts filled in as well as possible."""
    type: Type | None = None
    """Its type inside the statement that defines it."""
    head: Head | None = None
    """For a type, itself; for a constructor, destructor or handle, its type's."""
    family: Family | None = None
    used: bool = False

    def interface(self) -> list[Hashable]:
        """All that another statement's result may depend on, but for `family`."""
        return [self.kind, self.path, self.head, *(fingerprint(self.scheme) if self.scheme else ())]


class Environment(Protocol):
    """What one statement can ask of the rest of its program."""

    path: str

    def find(self, namespace: str, name: str) -> Symbol | None:
        """The definition in scope. A qualified name is spelled `M.f`."""

    def family(self, member: Symbol) -> Family | None:
        """The clause that declares a constructor, destructor or handle that `find` gave."""

    def defines_operator(self, name: str) -> bool:
        """Whether the program, includes too, defines it anywhere."""

    def may_define(self, namespace: str, name: str) -> bool:
        """Whether a syntax error or a failed include may be hiding a definition of it."""

    def earlier_definitions(self, namespace: str, name: str) -> int:
        """How many statements before this one, in its file, define the name."""
