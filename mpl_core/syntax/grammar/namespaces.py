"""Which names a statement defines, and in which namespace."""

from enum import StrEnum
from typing import Final

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node


class Namespace(StrEnum):
    """The language's six, and one for the local names of includes."""

    TYPE = "type"
    CONSTRUCTOR = "constructor"
    HANDLE = "handle"
    VALUE = "value"
    PROCESS = "process"
    CHANNEL = "channel"
    MODULE = "module"


TYPE: Final = Namespace.TYPE
CONSTRUCTOR: Final = Namespace.CONSTRUCTOR
HANDLE: Final = Namespace.HANDLE
VALUE: Final = Namespace.VALUE
PROCESS: Final = Namespace.PROCESS
CHANNEL: Final = Namespace.CHANNEL
MODULE: Final = Namespace.MODULE

ENTRY_POINT: Final = "run"
"""The process that a program starts with."""

Key = tuple[Namespace, str]


def is_operator(name: str) -> bool:
    return bool(name) and not name[0].isalpha() and name[0] != "_"


def spelled(name: str) -> str:
    """The name as it stands after `fun`: an operator in brackets."""
    return f"({name})" if is_operator(name) else name


def member_namespace(declaration: tree.Declaration) -> Namespace:
    return HANDLE if declaration.keyword.endswith("protocol") else CONSTRUCTOR


def defined_names(statement: Node) -> list[tuple[Namespace, Name]]:
    """What a statement brings into scope."""
    if isinstance(statement, tree.Function):
        return [(VALUE, statement.name)]
    if isinstance(statement, tree.Process):
        return [(PROCESS, statement.name)]
    if isinstance(statement, tree.Defn):
        return [found for member in statement.definitions for found in defined_names(member)]
    if not isinstance(statement, tree.Declaration):
        return []
    namespace, clauses = member_namespace(statement), statement.clauses
    members = [(namespace, name) for c in clauses for m in c.members for name in m.names]
    return [*[(TYPE, clause.name) for clause in clauses], *members]
