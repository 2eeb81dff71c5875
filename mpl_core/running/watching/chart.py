"""The latest steps of a run. Values stay as they are until a step is shown."""

from collections import Counter, deque
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from mpl_core.running.frames import Activation
from mpl_core.running.lowering.lowered import Handle
from mpl_core.running.showing import show_value
from mpl_core.running.values import Value

KEPT_STEPS = 2_000
_MOST_LABELS = 100_000


class LaneKind(StrEnum):
    PROCESS = "process"
    CONSOLE = "console"
    TERMINAL = "terminal"
    TIMER = "timer"


class Lane(NamedTuple):
    """A lifeline."""

    id: int
    label: str
    kind: LaneKind


class LaneStart(NamedTuple):
    lane: Lane
    at: Activation | None
    by: Lane | None


class LaneEnd(NamedTuple):
    lane: Lane
    at: Activation | None


class RaceWon(NamedTuple):
    lane: Lane
    at: Activation


class Delivery(NamedTuple):
    """A message. It is a step once it is taken, since only then is its receiver certain."""

    lane: Lane
    at: Activation | None
    """None for a service, like `taken`."""
    message: Value
    to: Lane | None = None
    taken: Activation | None = None
    is_taken: bool = True
    """False for one that is still queued when the run stops."""

    @property
    def channel(self) -> str:
        """As the sender calls it, unless that is a service."""
        end = self.at or self.taken
        return end.site.channels[0] if end else ""

    @property
    def is_handle(self) -> bool:
        return isinstance(self.message, Handle | list)

    @property
    def text(self) -> str:
        return "split" if isinstance(self.message, list) else show_value(self.message)


ChartStep = LaneStart | LaneEnd | RaceWon | Delivery


class StuckLane(NamedTuple):
    lane: Lane
    at: Activation
    text: str
    is_fault: bool


class RunChart:
    def __init__(self) -> None:
        self.steps: deque[ChartStep] = deque(maxlen=KEPT_STEPS)
        self.count = 0
        """Of all steps, the dropped ones too."""
        self.stuck: list[StuckLane] = []
        self._ids = count()
        self._labels: Counter[str] = Counter()

    def add(self, step: ChartStep) -> None:
        self.steps.append(step)
        self.count += 1

    def start(
        self, label: str, kind: LaneKind, at: Activation | None = None, by: Lane | None = None
    ) -> Lane:
        """Two that start alike are told apart, as `player` and `player #2`."""
        if len(self._labels) > _MOST_LABELS:
            self._labels.clear()
        self._labels[label] += 1
        repeat = self._labels[label]
        lane = Lane(next(self._ids), f"{label} #{repeat}" if repeat > 1 else label, kind)
        self.add(LaneStart(lane, at, by))
        return lane


def lanes_of(step: ChartStep) -> list[Lane]:
    if isinstance(step, Delivery) and step.to:
        return [step.lane, step.to]
    return [step.lane, step.by] if isinstance(step, LaneStart) and step.by else [step.lane]
