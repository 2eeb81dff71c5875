"""Lets the other processes, the keyboard and the timers go on during a long call of a function.

A function is no generator, and cannot yield. So the others take their turns inside its pulse, on
top of its stack. If one of them makes a long call too, the first waits until that returns.
"""

from mpl_core.running.machine.primitives import on_values
from mpl_core.running.machine.pulse import Pulse
from mpl_core.running.machine.scheduler import Scheduler
from mpl_core.running.values import Value

_BATCHES_IN_A_TURN = 20
_MOST_NESTED = 16


class Interludes:
    def __init__(self, scheduler: Scheduler, pulse: Pulse, names: dict[str, Value]) -> None:
        """`names` are the globals of the translated code."""
        self._scheduler, self._pulse, self._names = scheduler, pulse, names
        self._depth = 0

    def begin(self) -> None:
        """Gives the code a new pulse, as an iterator cannot be entered while it runs."""
        scheduler, batches = self._scheduler, 0
        turn: object = None

        def after_batch() -> None:
            nonlocal turn, batches
            batches = batches + 1 if turn == (scheduler.rounds, scheduler.running) else 0
            if batches >= _BATCHES_IN_A_TURN and self._depth < _MOST_NESTED:
                self._depth += 1
                self.begin()
                scheduler.interlude()
                self._depth -= 1
                self._names.update(primitives)
            turn = scheduler.rounds, scheduler.running

        primitives = on_values(self._pulse.beats(after_batch))
        self._names.update(primitives)
