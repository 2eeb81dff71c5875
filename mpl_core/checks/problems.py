"""What the checks find: gaps in coverage, misshapen plugs, and equations that fail."""

from typing import NamedTuple

from mpl_core.codes import Code
from mpl_core.inference.equations.model import Equation
from mpl_core.inference.types.model import Type
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Channel, Name, Node


class MissingCase(Problem, code=Code.MISSING_CASE):
    node: Node
    missing: list[str]
    """A row of patterns that nothing matches."""


class MissingTrueGuard(Problem, code=Code.MISSING_CASE):
    node: tree.Switch


class MissingPhrases(Problem, code=Code.MISSING_CASE):
    node: tree.Fold | tree.Unfold
    missing: list[str]


class MissingHandles(Problem, code=Code.MISSING_HANDLE):
    node: tree.HCase
    missing: list[str]


class MissingFields(Problem, code=Code.MISSING_FIELD):
    node: tree.Record
    missing: list[tuple[str, int]]
    """Each destructor, with its number of arguments."""


class TooManyCases(Problem, code=Code.COVERAGE_LIMIT):
    pass


class UnreachablePhrase(Problem, code=Code.UNREACHABLE):
    pass


class UnreachableGuard(Problem, code=Code.UNREACHABLE):
    always: Node


class UnreachableHandle(Problem, code=Code.UNREACHABLE):
    """Of two branches for one handle, the last runs."""

    last: Name


class UnusedVariable(Problem, code=Code.UNUSED_VARIABLE):
    name: str


class JoinedTwice(Problem, code=Code.PLUG_SHAPE):
    channels: list[Channel]


class UnconnectedPhrase(Problem, code=Code.PLUG_SHAPE):
    first: Node


class Cycle(Problem, code=Code.PLUG_SHAPE):
    channels: list[Channel]
    plug: tree.Plug


class NotMpl(Problem, code=Code.NOT_MPL):
    is_maple: bool


class BinaryFile(Problem, code=Code.NOT_MPL):
    pass


CheckProblem = (
    MissingCase
    | MissingTrueGuard
    | MissingPhrases
    | MissingHandles
    | MissingFields
    | TooManyCases
    | UnreachablePhrase
    | UnreachableGuard
    | UnreachableHandle
    | UnusedVariable
    | JoinedTwice
    | UnconnectedPhrase
    | Cycle
    | NotMpl
    | BinaryFile
)


class Witness(NamedTuple):
    """Another equation on the path of a clash, with the type that it requires."""

    equation: Equation
    type: Type


class Fault(Problem):
    """The equation that is to blame for a clash. Its types are solved by the other equations."""

    equation: Equation
    expected: Type
    found: Type
    expected_part: Type
    found_part: Type
    """The parts of `expected` and `found` that differ."""
    depth: int
    """How far inside those parts are."""
    witnesses: list[Witness]

    @property
    def parts(self) -> tuple[Type, Type]:
        return self.expected_part, self.found_part

    @property
    def both_ways(self) -> list[tuple[Type, Type]]:
        """Each of the two parts that differ, with the other."""
        return [self.parts, (self.found_part, self.expected_part)]


class TypeMismatch(Fault, code=Code.TYPE_MISMATCH):
    pass


class InfiniteType(Fault, code=Code.INFINITE_TYPE):
    pass


class NeedsProtocol(Fault, code=Code.NEEDS_PROTOCOL):
    pass


class SignatureTooGeneral(Fault, code=Code.SIGNATURE_TOO_GENERAL):
    pass


class WrongStep(Fault, code=Code.CHANNEL_STEP):
    pass


class WrongDirection(WrongStep, code=Code.CHANNEL_DIRECTION):
    pass


class ClosedTooEarly(WrongStep, code=Code.CLOSED_TOO_EARLY):
    pass


class SplitOrFork(WrongStep, code=Code.SPLIT_OR_FORK):
    pass


class WrongHandle(Fault, code=Code.WRONG_HANDLE):
    pass


class PlugMismatch(Fault, code=Code.PLUG_MISMATCH):
    pass


TypeProblem = (
    TypeMismatch
    | InfiniteType
    | NeedsProtocol
    | SignatureTooGeneral
    | WrongStep
    | WrongHandle
    | PlugMismatch
)
