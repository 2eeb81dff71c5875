"""A world in which all the input is known beforehand, and the output is kept."""

from collections import deque
from collections.abc import Sequence

from mpl_core.running import stopping
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.world import CONSOLE, Wanted
from mpl_core.text.source import LINE_END


def lines_of(text: str) -> list[str]:
    """The last needs no line end."""
    lines = LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


class ScriptedKeyboard:
    """Its clock is simulated: it jumps to the next timer when nothing else can move."""

    def __init__(self, console: str, terminals: Sequence[str]) -> None:
        self._lines = {n: deque(lines_of(text)) for n, text in enumerate([console, *terminals])}
        self._asking: set[int] = set()
        self._time = 0.0

    def read(self, screen: int) -> str | None:
        if not self.may_answer(screen):
            return None
        self._asking.discard(screen)
        return self._lines[screen].popleft()

    def ask(self, screen: int, wanted: Wanted, again: bool) -> None:
        self._asking.add(screen)

    def may_answer(self, screen: int) -> bool:
        return bool(self._lines.get(screen))

    def clock(self) -> float:
        return self._time

    def wait(self, until: float, patience: float) -> None:
        if not any(map(self.may_answer, self._asking)):
            self._time = until

    def attend(self) -> None:
        """Nothing new can come."""


class Transcript:
    def __init__(self) -> None:
        self.console: list[str] = []
        self.terminals: list[list[str]] = []
        self._size = 0

    def open(self, screen: int) -> None:
        if screen != CONSOLE:
            self.terminals.append([])

    def write(self, screen: int, text: str) -> None:
        self._size += len(text)
        if self._size > stopping.RECORDED_CHARACTERS:
            raise Stoppage(StopReason.OUTPUT)
        lines = self.console if screen == CONSOLE else self.terminals[screen - 1]
        lines += text[:-1].replace("\r\n", "\n").split("\n")

    def close(self, screen: int) -> None:
        """Its lines stay."""

    def flush(self) -> None:
        """Its lines are read at the end."""
