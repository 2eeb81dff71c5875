"""How much input is accepted. Past a limit the answer is a quick `limit` diagnostic."""

import sys
from enum import Enum, auto

FILE_SIZE = 16 * 1024 * 1024
NESTING = 1_000
OPERATORS_IN_A_ROW = 50_000
TOKENS_IN_A_STATEMENT = 1_000_000
TYPE_SIZE = 20_000  # distinct parts of an inferred type, beyond two for each equation
COPIED_TYPE_PARTS = 500_000  # by one statement's uses of polymorphic names, beyond its own size
COVERAGE_STEPS = 200_000
DIAGNOSTICS_IN_A_FILE = 200

_PYTHON_FRAMES = 500_000


class Limit(Enum):
    FILE = auto()
    NESTING = auto()
    OPERATORS = auto()
    TOKENS = auto()
    TYPE = auto()


class LimitExceeded(Exception):
    """Raised by a stage that gives up."""

    def __init__(self, limit: Limit) -> None:
        super().__init__(limit)
        self.limit = limit


def allow_deep_recursion() -> None:
    """Make room for trees and types as deep as the limits allow.

    Plain Python calls take no C stack, so this is safe for code that recurses through nothing
    else: no generators, `map`, `any` or `sorted` between one level and the next.
    """
    if sys.getrecursionlimit() < _PYTHON_FRAMES:
        sys.setrecursionlimit(_PYTHON_FRAMES)
