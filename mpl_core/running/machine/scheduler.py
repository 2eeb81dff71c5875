"""Gives the processes their turns, on one thread."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence, Sized
from itertools import count

from mpl_core.running import stopping
from mpl_core.running.frames import Activation, Steps
from mpl_core.running.lowering.lowered import ServedChannel
from mpl_core.running.machine.channels import Endpoint, Switchboard
from mpl_core.running.machine.pulse import Pulse
from mpl_core.running.machine.services import Services
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.values import Value

_CALLS_IN_A_TURN = range(64)
"""How often a process may call itself before the next has its turn."""
_TURNS_IN_A_ROUND = range(256)
"""Input and the timers are looked at between rounds."""
_CROWDED = 512
"""A sender that is this far ahead is held back, so that a long run takes no more memory."""


class Task:
    """A process, from its `plug` or `fork` to its end."""

    __slots__ = ("_enqueue", "steps")

    def __init__(self, steps: Steps, enqueue: Callable[[Task], None]) -> None:
        self.steps, self._enqueue = steps, enqueue

    def wake(self, end: Endpoint) -> None:
        end.waiter = None
        self._enqueue(self)


class Racer:
    def __init__(self, task: Task, ends: Sequence[Endpoint], scheduler: Scheduler) -> None:
        self.task, self._ends, self._scheduler = task, ends, scheduler

    def wake(self, end: Endpoint) -> None:
        for each in self._ends:
            each.waiter = None
        self._scheduler.enter_race(self.task, self._ends)


class _Overflow:
    """Waits on a queue that is too long, so that the next `put` is the one that stops."""

    def wake(self, end: Endpoint) -> None:
        raise Stoppage(StopReason.QUEUE)


class Scheduler:
    def __init__(self, services: Services, pulse: Pulse, seed: int | None) -> None:
        self.services, self._pulse = services, pulse
        self.switchboard: Switchboard = services.switchboard
        self.tasks: dict[Task, None] = {}
        """Those that have not ended, oldest first."""
        self.running: Task | None = None
        self.rounds = 0
        self.longest_queue: Sized = ()
        self._ready: deque[Task] = deque()
        self._enqueue = self._ready.append
        self._held: list[tuple[Task, Sized, int]] = []
        """Each with the queue that it crowds, and that queue's length when last seen."""
        self._races = count(1)
        self._pick: Callable[[list[int]], int] | None = None
        if seed is not None:
            from random import Random

            self._pick = Random(seed).choice

    def primitives(self) -> dict[str, Value]:
        board = self.switchboard
        commands = board.new_channel, board.split, board.close, board.link
        methods = (*commands, self.spawn, self.decide_race)
        return {"turn": _CALLS_IN_A_TURN, **{method.__name__: method for method in methods}}

    def start(self, entry: Callable[..., Steps], served: Sequence[ServedChannel]) -> None:
        ends = []
        for site, is_input in served:
            near, far = self.switchboard.new_channel()
            self.services.serve(far, is_input, site)
            ends.append(near)
        self.add(entry(*ends))

    def add(self, steps: Steps) -> Task:
        task = Task(steps, self._enqueue)
        self.tasks[task] = None
        self._enqueue(task)
        return task

    def spawn(self, started: Sequence[Steps], sites: Sequence[int]) -> None:
        for steps in started:
            self.add(steps)

    def finish(self, task: Task) -> None:
        del self.tasks[task]

    def stopped(self, culprit: Activation | None, why: str) -> None:
        """The run cannot go on. Only a watcher cares."""

    def run(self) -> None:
        """Until nothing can move, or ever will."""
        while True:
            self._round()
            self._pulse.check()
            self.running = None
            self.services.deliver()
            if self._held:
                self._release()
            if not self._ready and not (self.tasks and self.services.wait(self._pulse.time_left())):
                return

    def interlude(self) -> None:
        """A round within a turn. Senders stay held, as their reader may be the busy one."""
        busy = self.running
        self.services.deliver()
        self._ready += [task for task, queue, _ in self._held if len(queue) <= _CROWDED]
        self._held = [entry for entry in self._held if len(entry[1]) > _CROWDED]
        self._round()
        self.running = busy

    def _round(self) -> None:
        ready = self._ready
        self.rounds += 1
        for _ in _TURNS_IN_A_ROUND:
            if not ready:
                return
            task = self.running = ready.popleft()
            try:
                awaited = next(task.steps)
            except StopIteration as stop:
                if stop.value is None:
                    self.finish(task)
                else:
                    self._go_on(task, stop.value)
                continue
            if awaited.__class__ is tuple:
                self.enter_race(task, awaited)
            else:
                awaited.waiter = task
                if awaited.peer.server is not None:
                    awaited.peer.server.awaited()

    def _go_on(self, task: Task, continuation: tuple[Value, ...]) -> None:
        task.steps = continuation[0]
        for end in continuation[1:]:
            queue = end.peer.inbox
            if len(queue) > _CROWDED:
                if len(queue) > stopping.QUEUED_MESSAGES:
                    end.peer.waiter = _Overflow()
                self.longest_queue = max(queue, self.longest_queue, key=len)
                self._held.append((task, queue, len(queue)))
                return
        self._enqueue(task)

    def _release(self) -> None:
        """A sender stays held only while others can move, and its queue is getting shorter."""
        held, self._held = self._held, []
        for task, queue, length in held:
            if _CROWDED // 2 < len(queue) < length:
                self._held.append((task, queue, len(queue)))
            else:
                self._enqueue(task)
        if not self._ready:
            self._ready += [task for task, _, _ in self._held]
            self._held = []

    def enter_race(self, task: Task, ends: Sequence[Endpoint]) -> None:
        has_message = [bool(end.inbox) for end in ends]
        if not any(has_message):
            racer = Racer(task, ends, self)
            for end in ends:
                end.waiter = racer
        elif self._pick and not all(has_message):
            self._held.append((task, (), 0))  # for a round, so that slower rivals can win too
        else:
            self._enqueue(task)

    def decide_race(self, ends: Sequence[Endpoint], sites: Sequence[int]) -> int:
        """Without a seed, the branch that has gone longest without a win."""
        ready = [index for index, end in enumerate(ends) if end.inbox]
        if self._pick:
            return self._pick(ready)
        winner = min(ready, key=lambda index: ends[index].last_win)
        ends[winner].last_win = next(self._races)
        return winner
