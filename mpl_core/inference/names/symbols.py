"""What a name can mean."""

from collections.abc import Hashable
from enum import Enum, StrEnum, auto
from typing import NamedTuple, Protocol

from mpl_core.inference.types.model import Head, Type
from mpl_core.inference.types.schemes import fingerprint
from mpl_core.record import record
from mpl_core.syntax.grammar.namespaces import Key, Namespace

BUILT_IN = "<built in>"
"""The path of the symbols that no file defines."""


class Kind(StrEnum):
    DATA = "data"
    CODATA = "codata"
    PROTOCOL = "protocol"
    COPROTOCOL = "coprotocol"
    BUILT_IN_TYPE = "built-in type"
    TYPE_VARIABLE = "type variable"
    STATE_VARIABLE = "state variable"
    CONSTRUCTOR = "constructor"
    DESTRUCTOR = "destructor"
    HANDLE = "handle"
    FUNCTION = "function"
    OPERATOR = "operator"
    PROCESS = "process"
    VARIABLE = "variable"
    FIELD_FUNCTION = "field function"
    """What a record pattern binds for a destructor that takes arguments."""
    CHANNEL = "channel"
    PLUG_CHANNEL = "plug channel"
    MODULE = "module"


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
    """A definition. Nothing changes it once it is made.

    Another statement may hold an older, equivalent copy of a top-level one. So outside the
    defining statement, trust `start`, `end` and `family` only after looking the name up again.
    """

    namespace: Namespace
    name: str
    kind: Kind
    start: int = 0
    end: int = 0
    path: str | None = None
    """The defining file, or None for what is local to one statement."""
    scheme: Type | None = None
    """What each use instantiates. None if it is unknown, or still to be inferred."""
    takes: Head | None = None
    """For a definition whose type is still to be inferred: what its phrases take."""
    head: Head | None = None
    """For a type, itself; for a constructor, destructor or handle, its type's."""
    family: Family | None = None

    @property
    def key(self) -> Key:
        return self.namespace, self.name

    def interface(self) -> list[Hashable]:
        """Everything about it that another statement's result may depend on, except `family`."""
        scheme = fingerprint(self.scheme) if self.scheme else ()
        return [self.kind, self.path, self.head, self.takes, *scheme]


class Rival(Enum):
    """Where an earlier definition of the same name stands."""

    SAME_DEFN = auto()
    SAME_WHERE = auto()
    NEIGHBOUR_IN_WHERE = auto()


class Environment(Protocol):
    """What one statement can ask of the rest of its program."""

    path: str

    def find(self, namespace: Namespace, name: str) -> Symbol | None:
        """The definition in scope. A qualified name is spelled `M.f`."""

    def family(self, member: Symbol) -> Family | None:
        """The clause that declares a constructor, destructor or handle that is in scope."""

    def defines_operator(self, name: str) -> bool:
        """Whether the program, includes too, defines it anywhere."""

    def may_define(self, namespace: Namespace, name: str) -> bool:
        """Whether a syntax error or a failed include may be hiding a definition of it."""

    def earlier_definitions(self, namespace: Namespace, name: str) -> int:
        """How many statements before this one, in its file, define the name."""

    def rival(self, namespace: Namespace, name: str) -> Rival | None:
        """Whether an earlier statement of the same `defn` or `where` defines the name."""
