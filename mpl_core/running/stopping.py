"""Why a run stops early, and the limits past which it does. The words are in `reports.py`."""

from enum import Enum, StrEnum, auto

from mpl_core.running.values import Value

CALL_DEPTH = 2_500_000
QUEUED_MESSAGES = 5_000_000
MEMORY = 1 << 30
"""Leaving a deep recursion takes more for a moment, so this is half of what a run may need."""
RECORDED_CHARACTERS = 16 << 20
LINE_LENGTH = 4 << 20
SCRIPT_SECONDS = 30.0
EVALUATION_SECONDS = 5.0


class RunOutcome(StrEnum):
    ENDED = "ended"
    WAITING = "waiting"
    DEADLOCK = "deadlock"
    FAULT = "fault"
    LIMIT = "limit"
    REFUSED = "refused"
    STOPPED = "stopped"
    """By the editor. No public format has it."""


class StopReason(Enum):
    DIVISION = auto()
    NO_PHRASE = auto()
    NO_GUARD = auto()
    NO_BRANCH = auto()
    NO_FIELD = auto()
    HOLE = auto()
    INCOMPARABLE = auto()
    STATE_OUT_OF_REACH = auto()
    RUN_PARAMETER = auto()

    UNKNOWN_HANDLE = auto()
    NO_HANDLE = auto()
    NEVER_CLOSED = auto()

    DEPTH = auto()
    QUEUE = auto()
    MEMORY = auto()
    TIME = auto()
    OUTPUT = auto()
    LINE = auto()


LIMITS = {reason for reason in StopReason if reason.value >= StopReason.DEPTH.value}


class Stoppage(Exception):
    """Where it happened is in its traceback. `values` are those concerned."""

    def __init__(self, reason: StopReason, *values: Value) -> None:
        super().__init__(reason)
        self.reason = reason
        self.values = values


class CalledOff(Exception):
    """The world wants no more of the run."""
