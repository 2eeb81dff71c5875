"""Problems with `include` statements."""

from mpl_core.codes import Code
from mpl_core.problem import Problem


class MissingInclude(Problem, code=Code.INCLUDE_MISSING):
    file: str
    why: str


class IncludeCycle(Problem, code=Code.INCLUDE_CYCLE):
    file: str
    is_itself: bool


class FaultyInclude(Problem, code=Code.INCLUDE_ERROR):
    file: str
    path: str


class IncludeNameTaken(Problem, code=Code.INCLUDE_CLASH):
    name: str


class ListedTwice(Problem, code=Code.INCLUDE_CLASH):
    name: str
    include: str


class ListedAndDefined(Problem, code=Code.INCLUDE_CLASH):
    name: str


class UnknownListedName(Problem, code=Code.UNKNOWN_LISTED_NAME):
    name: str
    file: str
    is_process: bool


class UnusedInclude(Problem, code=Code.UNUSED_INCLUDE):
    name: str


IncludeProblem = (
    MissingInclude
    | IncludeCycle
    | FaultyInclude
    | IncludeNameTaken
    | ListedTwice
    | ListedAndDefined
    | UnknownListedName
    | UnusedInclude
)
