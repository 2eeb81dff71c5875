"""All that a run knows of the outside. A screen is 0 for the console, and 1, 2… for terminals."""

from enum import StrEnum
from typing import Protocol

CONSOLE = 0


class Wanted(StrEnum):
    STRING = "string"
    INT = "int"
    CHAR = "char"


class Screens(Protocol):
    def open(self, screen: int) -> None: ...

    def write(self, screen: int, text: str) -> None:
        """The text ends in a line end. It need not show before the next `flush`."""

    def close(self, screen: int) -> None: ...

    def flush(self) -> None:
        """Called many times a second while the program is busy, and before it waits."""


class Keyboard(Protocol):
    """What is typed, and the clock, since a run waits for whichever comes first."""

    def read(self, screen: int) -> str | None:
        """The next line, if it has come. This never waits."""

    def ask(self, screen: int, wanted: Wanted, again: bool) -> None:
        """The screen has begun to wait. `again` is after a line that was not what it wants."""

    def may_answer(self, screen: int) -> bool:
        """Whether a line may still come."""

    def clock(self) -> float:
        """In seconds."""

    def wait(self, until: float, patience: float) -> None:
        """For input, or for the clock to show `until`, but at most `patience` real seconds."""

    def attend(self) -> None:
        """Called with `flush`. It may raise `CalledOff`, as may `read` and `wait`."""


def name_of_screen(screen: int) -> str:
    return "the console" if screen == CONSOLE else f"terminal {screen}"
