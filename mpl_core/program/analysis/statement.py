"""All that is known of one unit. Nothing changes it, so snapshots can share it."""

from collections.abc import Container, Mapping, Sequence
from typing import TypeVar

from mpl_core.checks.unsupported.problems import Unsupported
from mpl_core.inference.names.results import ChannelState, Names
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.solution import Solution
from mpl_core.inference.types.model import Origin, Type
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.program.analysis.unit import Unit
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.problems import Stop
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.syntax.layout.statements import Piece, Role
from mpl_core.syntax.lexer.tokens import END, Token
from mpl_core.text.spans import Located

P = TypeVar("P", bound=Problem)


class Statement:
    """Offsets count from its start. The types that it gives are solved, and hold no link."""

    def __init__(
        self, unit: Unit, names: Names, types: Mapping[object, Type], solution: Solution
    ) -> None:
        self.unit = unit
        self.text, self.tree, self.column = unit.text, unit.tree, unit.column
        self.is_broken = unit.parsed.is_broken
        """Whether it has a syntax error."""
        self.defines = unit.defines
        self.names = names
        self.solution = solution
        self._types = types

        self.problems: list[Problem] = []
        self.hazards: Sequence[Unsupported] = ()
        """What the compiler cannot build in it, or cannot in some programs."""
        self.exports: dict[Key, Symbol] = {}
        """Its definitions as later statements see them. What rests on a mistake is unknown."""
        self.inferred: dict[Name, Type] = {}
        """The general types of its unannotated definitions, with their doubtful parts filled in."""
        self.causes: dict[Key, list[Node | None]] = {}
        """For each export, the code that gave each part of its type."""
        self.agreed: Container[Origin | None] = ()
        """The parts of declared types that its equations agree with."""

    @property
    def has_errors(self) -> bool:
        return any(problem.is_error for problem in self.problems)

    def problems_in(self, area: Located, *classes: type[P]) -> list[P]:
        """The problems of these classes that start in the area, or at its very end."""
        inside = [problem for problem in self.problems if area.start <= problem.start <= area.end]
        return [problem for problem in inside if isinstance(problem, classes)]

    def symbol_of(self, name: Name) -> Symbol | None:
        return self.names.symbols.get(name)

    def stop_of(self, problem: Problem) -> Stop | None:
        """For a syntax error: where the parser gave up."""
        return (self.unit.parsed.stops or {}).get(problem)

    def side_of(self, channel: Channel) -> Side | None:
        return self.names.side_of(channel)

    def type_of(self, subject: Node | Symbol | ChannelState | None) -> Type | None:
        """A channel's is its type before its command, and a symbol's its type in this statement."""
        type_ = self._types.get(subject)
        if type_ is not None:
            return self.solution.of(type_)
        return self.names.written_types.get(subject) if isinstance(subject, Node) else None

    def type_after(self, step: Node) -> Type | None:
        """What a `get`, a `put`, an `hput` or a branch of `hcase` leaves of its channel."""
        return self.type_of(self.names.after.get(step))

    def general_type(self, name: Name) -> Type | None:
        """The type of what the name defines here, for display."""
        symbol = self.symbol_of(name)
        return self.inferred.get(name) or (symbol and symbol.scheme) or self.type_of(name)


_NO_TEXT = Unit(Piece(0, 1, [Token(END, "", 0, 0)], role=Role.DEFN), "", None)
WHOLE_FILE = Statement(_NO_TEXT, Names(), {}, Solution({}))
"""Holds the problems that belong to no statement. It is empty, and starts where its file does."""
