"""Looks at the limits while code is busy, with no thread or signal.

Every loop and call of the translated code draws one item from an endless iterator. That takes no
Python code, until a batch of items runs out.
"""

import math
import sys
import time
from collections.abc import Callable, Iterator
from itertools import chain, repeat

from mpl_core.running import stopping
from mpl_core.running.stopping import Stoppage, StopReason

_BATCH = 5_000
_SECONDS_BETWEEN_CHECKS = 0.02
_BYTES_IN_A_BLOCK = 64


def estimated_memory() -> int:
    """For a caller that cannot ask the system."""
    return sys.getallocatedblocks() * _BYTES_IN_A_BLOCK


class Pulse:
    def __init__(
        self, seconds: float | None, memory: Callable[[], int], attend: Callable[[], None]
    ) -> None:
        self._seconds, self._memory, self._attend = seconds, memory, attend
        self._deadline = time.monotonic() + (math.inf if seconds is None else seconds)
        self._most_memory = memory() + stopping.MEMORY
        self._next_check = 0.0

    def beats(self, after_batch: Callable[[], None] = lambda: None) -> Iterator[None]:
        def batches() -> Iterator[Iterator[None]]:
            while True:
                yield repeat(None, _BATCH)
                self.check()
                after_batch()

        return chain.from_iterable(batches())

    def time_left(self) -> float:
        return max(self._deadline - time.monotonic(), 0.0)

    def check(self) -> None:
        now = time.monotonic()
        if now >= self._deadline:
            raise Stoppage(StopReason.TIME, self._seconds)
        if now >= self._next_check:
            if self._memory() > self._most_memory:
                raise Stoppage(StopReason.MEMORY)
            self._attend()
            self._next_check = time.monotonic() + _SECONDS_BETWEEN_CHECKS
