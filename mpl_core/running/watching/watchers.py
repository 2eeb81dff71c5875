"""The parts of the machine, each also telling a chart what it does."""

import sys
from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import islice
from types import FrameType

from mpl_core.running.frames import Activation, Steps, activation_of, suspended
from mpl_core.running.lowering.lowered import Handle
from mpl_core.running.machine.channels import Endpoint, Switchboard
from mpl_core.running.machine.pulse import Pulse
from mpl_core.running.machine.scheduler import Scheduler, Task
from mpl_core.running.machine.services import Services, ServiceSession
from mpl_core.running.reports import what_it_awaits
from mpl_core.running.translation.loading import Executable
from mpl_core.running.values import Value
from mpl_core.running.watching.chart import (
    Delivery,
    Lane,
    LaneEnd,
    LaneKind,
    RaceWon,
    RunChart,
    StuckLane,
)
from mpl_core.running.world import CONSOLE, Keyboard, Screens

_MOST_STUCK = 200
_MOST_UNTAKEN = 5
"""Of one channel's messages, at the end."""


class WatchedSwitchboard(Switchboard):
    def __init__(self, chart: RunChart, executable: Executable) -> None:
        self.chart, self.executable = chart, executable
        self.screen_lanes: dict[int, Lane] = {}
        self.process_lanes: dict[Task | None, Lane] = {}
        self.scheduler: Scheduler | None = None
        self.last_command: Activation | None = None
        """The latest of those that can end a process."""
        self.sent: dict[Endpoint, deque[Delivery]] = defaultdict(deque)
        """In step with each end's inbox."""
        self.alarms: set[Endpoint] = set()
        self._timer_lane: Lane | None = None
        self._timing: set[ServiceSession] = set()
        """The sessions whose latest handle was a timer's."""

    def here(self) -> Activation:
        """In the process whose command is being carried out."""
        frame: FrameType | None = sys._getframe(2)
        while frame is not None:
            if activation := activation_of(self.executable, frame):
                return activation
            frame = frame.f_back
        raise AssertionError("no process is running")

    def running_lane(self) -> Lane:
        assert self.scheduler is not None
        return self.process_lanes[self.scheduler.running]

    def _service_lane(self, end: Endpoint) -> Lane | None:
        if end in self.alarms or end.server in self._timing:
            self._timer_lane = self._timer_lane or self.chart.start("timer", LaneKind.TIMER)
            return self._timer_lane
        return (
            self.screen_lanes[end.server.screen] if isinstance(end.server, ServiceSession) else None
        )

    def send(self, end: Endpoint, message: Value) -> None:
        if service := self._service_lane(end):
            self.alarms.discard(end)
            self.sent[end.peer].append(Delivery(service, None, message))
        else:
            self.sent[end.peer].append(Delivery(self.running_lane(), self.here(), message))
        super().send(end, message)

    def taken(self, end: Endpoint) -> None:
        lane, at, message, *_ = self.sent[end].popleft()
        if not self.sent[end]:
            del self.sent[end]
        if isinstance(end.server, ServiceSession) and isinstance(message, Handle):
            self._timing.discard(end.server)
            if message.name.startswith("Timer"):
                self._timing.add(end.server)
        if service := self._service_lane(end):
            self.chart.add(Delivery(lane, at, message, service))
        else:
            self.chart.add(Delivery(lane, at, message, self.running_lane(), self.here()))

    def close(self, end: Endpoint) -> None:
        self.last_command = self.here()
        super().close(end)

    def link(self, one: Endpoint, other: Endpoint) -> None:
        self.last_command = self.here()
        for between, receiver in ((one, other.peer), (other, one.peer)):
            if between in self.sent:
                self.sent[receiver] += self.sent.pop(between)
        super().link(one, other)


class WatchedServices(Services):
    def __init__(
        self, chart: RunChart, executable: Executable, screens: Screens, keyboard: Keyboard
    ) -> None:
        self.board = WatchedSwitchboard(chart, executable)
        super().__init__(self.board, screens, keyboard)

    def open(self, is_console: bool) -> int:
        screen, board = super().open(is_console), self.board
        if screen not in board.screen_lanes:
            kind = LaneKind.CONSOLE if screen == CONSOLE else LaneKind.TERMINAL
            label = kind.value if screen == CONSOLE else f"{kind} {screen}"
            board.screen_lanes[screen] = board.chart.start(label, kind)
        return screen

    def leave(self, session: ServiceSession) -> None:
        super().leave(session)
        if session.screen not in self.sessions:
            self.board.chart.add(LaneEnd(self.board.screen_lanes.pop(session.screen), None))

    def set_timer(self, due: float, alarm: Endpoint) -> None:
        self.board.alarms.add(alarm)
        super().set_timer(due, alarm)


class WatchedScheduler(Scheduler):
    def __init__(self, services: WatchedServices, pulse: Pulse, seed: int | None) -> None:
        super().__init__(services, pulse, seed)
        self._board, self._chart = services.board, services.board.chart
        self._executable = services.board.executable
        self._board.scheduler = self

    def primitives(self) -> dict[str, Value]:
        return super().primitives() | {"send": self._board.send, "taken": self._board.taken}

    def add(self, steps: Steps, at: Activation | None = None) -> Task:
        task, first = super().add(steps), suspended(self._executable, steps)
        assert first is not None
        parent = self._board.process_lanes.get(self.running)
        lane = self._chart.start(first.call(), LaneKind.PROCESS, at or first, parent)
        self._board.process_lanes[task] = lane
        return task

    def spawn(self, started: Sequence[Steps], sites: Sequence[int]) -> None:
        here = self._board.last_command = self._board.here()
        for steps, site in zip(started, sites, strict=True):
            self.add(steps, here._replace(site=self._executable.program.sites[site]))

    def finish(self, task: Task) -> None:
        super().finish(task)
        self._chart.add(LaneEnd(self._board.process_lanes.pop(task), self._board.last_command))

    def decide_race(self, ends: Sequence[Endpoint], sites: Sequence[int]) -> int:
        winner = super().decide_race(ends, sites)
        at = self._board.here()._replace(site=self._executable.program.sites[sites[winner]])
        self._chart.add(RaceWon(self._board.running_lane(), at))
        return winner

    def stopped(self, culprit: Activation | None, why: str) -> None:
        lanes, stuck = self._board.process_lanes, self._chart.stuck
        if culprit and self.running in lanes:
            stuck.append(StuckLane(lanes[self.running], culprit, why, True))
        for task in islice(self.tasks, _MOST_STUCK):
            at = suspended(self._executable, task.steps)
            if at and not (culprit and task is self.running):
                text = what_it_awaits(at) if at.site.command else "waits for its turn"
                stuck.append(StuckLane(lanes[task], at, text, False))
        holders = {
            end: each.lane
            for each in stuck
            for end in each.at.slots.values()
            if isinstance(end, Endpoint)
        }
        for end, untaken in islice(self._board.sent.items(), _MOST_STUCK):
            for delivery in islice(untaken, _MOST_UNTAKEN):
                self._chart.add(delivery._replace(to=holders.get(end), is_taken=False))
