"""What the compiler cannot build."""

from enum import Enum, auto

from mpl_core.codes import Code
from mpl_core.grammar import tree
from mpl_core.problem import Problem
from mpl_core.types.model import Type


class Construct(Enum):
    FOLD = auto()
    UNFOLD = auto()
    DOUBLE = auto()
    UNIT_PATTERN = auto()
    EMPTY_HCASE = auto()
    DEFAULT_GUARD = auto()
    CLASSIC_LET = auto()
    UNSEEN_COVERAGE = auto()
    STORE_IN_FUNCTION = auto()
    BYTE_ORDER_MARK = auto()
    LONE_CR = auto()


class Unsupported(Problem, code=Code.UNSUPPORTED):
    construct: Construct


class MissingComparison(Problem, code=Code.UNSUPPORTED):
    """`>` or `/=`."""

    operator: str
    node: tree.Binary | tree.Call


class UnbuildableEquality(Problem, code=Code.UNSUPPORTED):
    type: Type


class IncludedStore(Problem, code=Code.UNSUPPORTED):
    name: str


class SplitInEarlierBranch(Problem, code=Code.UNSUPPORTED):
    name: str


class OtherEncoding(Problem, code=Code.UNSUPPORTED):
    codec: str


class BadlySavedInclude(Problem, code=Code.UNSUPPORTED):
    file: str


CompilerProblem = (
    Unsupported
    | MissingComparison
    | UnbuildableEquality
    | IncludedStore
    | SplitInEarlierBranch
    | OtherEncoding
    | BadlySavedInclude
)
