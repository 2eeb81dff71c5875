"""What the checks of a whole program ask of its files. A snapshot supplies it."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment, Symbol
from mpl_core.problem import Problem
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.decoding import Encoding
from mpl_core.text.source import Source


class CheckedStatement(Protocol):
    tree: Node
    names: Names
    problems: list[Problem]


S = TypeVar("S", bound=CheckedStatement)
Found = tuple[S, Unsupported]
FoundInFile = tuple[S | None, Unsupported]
"""Without a statement, its offsets count from the file's start."""


class ProgramFile(Protocol[S]):
    path: str
    source: Source
    encoding: Encoding
    has_errors: bool

    @property
    def reachable(self) -> "Sequence[ProgramFile[S]]": ...

    def hazards(self, is_wanted: Callable[[Unsupported], bool]) -> list[Found[S]]: ...
    def start_of(self, statement: S) -> int: ...
    def environment(self, statement: S) -> Environment: ...
    def askers_of(self, name: str) -> list[S]: ...
    def exporter_of(self, key: Key) -> S | None: ...
    def definer_of(self, statement: S, symbol: Symbol) -> S | None: ...
    def operator_definer(self, operator: str) -> str | None: ...
    def include_leading_to(self, path: str) -> S: ...
