"""Long work stops between its steps, so that a server can read its messages."""

from collections.abc import Callable, Generator
from typing import TypeVar, cast

T = TypeVar("T")
Pause = Callable[[int, int], None]
"""Called between steps with the work done and its total. It may raise, to stop for now."""


def never(_done: int, _total: int) -> None:
    """A `Pause` that never stops the work."""


def finish(steps: Generator[None, None, T], pause: Pause) -> T:
    """The result of the steps. If `pause` raises, the next call goes on from there."""
    try:
        while True:
            next(steps)
            pause(0, 1)
    except StopIteration as finished:
        return cast("T", finished.value)
