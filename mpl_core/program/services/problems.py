"""Programs that build, but cannot talk to their console or terminal."""

from mpl_core.codes import Code
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied, Type
from mpl_core.inference.types.steps import Side
from mpl_core.problem import Problem
from mpl_core.program.services.table import Service
from mpl_core.program.snapshot.snapshot import Place


class UnservedChannel(Problem, code=Code.SERVICE):
    """A channel of `run` whose first step is not an `hput`."""

    name: str
    side: Side
    type: Type


class SentHandle(Problem):
    """An `hput` on a service's protocol. One in an included file is put on its include."""

    handle: Symbol
    side: Side
    uses: list[Place]
    declaration: Place
    is_certain: bool
    """False if it may never reach a service: it is in a branch, or perhaps on another channel."""


class UnservedHandle(SentHandle, code=Code.SERVICE):
    """No service knows the handle."""


class UnservedSequel(SentHandle, code=Code.SERVICE):
    """After the handle a service waits for another, but the channel's type goes on otherwise."""

    sequel: Applied
    sequel_side: Side
    """It differs from `side` for a terminal that the console opens."""


class InterceptedHandle(Problem, code=Code.SERVICE):
    """A branch of `hcase` for a handle that always goes to its service."""

    service: Service
    branch: Place


class MainWithoutRun(Problem, code=Code.NO_RUN):
    is_process: bool


class BuriedRun(Problem, code=Code.BURIED_RUN):
    """A `run` in a `where`, which nothing there calls."""


ServiceProblem = (
    UnservedChannel
    | UnservedHandle
    | UnservedSequel
    | InterceptedHandle
    | MainWithoutRun
    | BuriedRun
)
