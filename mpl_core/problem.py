"""A problem is data: a class with a code, a place and its own fields. `advice` words it.

Each stage declares the problems that it finds in its `problems.py`.
"""

from collections.abc import Callable
from typing import ClassVar, TypeVar, dataclass_transform

from mpl_core.codes import Code, Severity
from mpl_core.limits import Limit, LimitExceeded
from mpl_core.text.spans import Located

T = TypeVar("T")


@dataclass_transform(eq_default=False)
class _Fields:
    """Gives subclasses a dataclass's constructor. It is shared, so it costs nothing at start-up."""

    code: ClassVar[Code]
    _fields: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, code: Code | None = None) -> None:
        cls._fields = (*cls._fields, *cls.__annotations__)
        if code is not None:
            cls.code = code

    def __init__(self, *values: object, **named: object) -> None:
        vars(self).update(zip(self._fields, values, strict=False), **named)


class Problem(_Fields):
    at: Located

    @property
    def start(self) -> int:
        return self.at.start

    @property
    def end(self) -> int:
        return self.at.end

    @property
    def is_error(self) -> bool:
        return self.code.severity is Severity.ERROR


class PastLimit(Problem, code=Code.LIMIT):
    limit: Limit


class InternalError(Problem, code=Code.INTERNAL):
    exception: str


def internal_error(error: Exception, at: Located) -> InternalError:
    """Log a bug of ours, and give the problem that tells the user of it."""
    import logging  # slow to import, and needed only here

    logging.getLogger("mpl_core").error("internal error", exc_info=error)
    return InternalError(at, type(error).__name__)


def guarded(at: Located, work: Callable[[], T]) -> T | Problem:
    """Run the work. A limit or a bug of ours becomes a problem, and spoils only that statement."""
    try:
        return work()
    except LimitExceeded as exceeded:
        return PastLimit(at, exceeded.limit)
    except RecursionError:
        return PastLimit(at, Limit.NESTING)
    except Exception as error:
        return internal_error(error, at)
