"""The console, the terminals and the timers."""

import math
import re
import unicodedata
from collections import deque
from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count

from mpl_core.inference.types.steps import Side
from mpl_core.running import stopping
from mpl_core.running.lowering.lowered import Handle
from mpl_core.running.machine.channels import CLOSED, Endpoint, Switchboard
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.values import GREATEST, LEAST, UNIT, Value, items_of, list_of
from mpl_core.running.world import CONSOLE, Keyboard, Screens, Wanted

_NUMBER = re.compile(r"(-?)0*([0-9]{1,19})")
_KINDS = {"Int": Wanted.INT, "Char": Wanted.CHAR}
_LINES_AT_A_TIME = 1000
"""So that endless input of the wrong kind does not hold up the rest."""


def _parsed(line: str, wanted: Wanted) -> list[Value]:
    """The value, or nothing if the line is not one."""
    if len(line) > stopping.LINE_LENGTH:
        raise Stoppage(StopReason.LINE)
    if wanted is Wanted.STRING:
        return [list_of(line)]
    if wanted is Wanted.CHAR:
        composed = unicodedata.normalize("NFC", line.strip())  # an accent may come on its own
        characters = [text for text in (line, line.strip(), composed) if len(text) == 1]
        return characters[:1]
    digits = _NUMBER.fullmatch(line.strip())
    numbers = [int(digits[1] + digits[2])] if digits else []
    return [number for number in numbers if LEAST <= number <= GREATEST]


class Services:
    def __init__(self, switchboard: Switchboard, screens: Screens, keyboard: Keyboard) -> None:
        self.switchboard, self.screens, self.keyboard = switchboard, screens, keyboard
        self.sessions: dict[int, list[ServiceSession]] = {}
        """Those that each screen has open."""
        self.readers: dict[int, deque[ServiceSession]] = {}
        """Those that wait for a line, for each screen that has any."""
        self._terminals, self._timer_numbers = count(1), count()
        self._timers: list[tuple[float, int, Endpoint]] = []

    def serve(self, end: Endpoint, is_console: bool, site: int) -> "ServiceSession":
        return ServiceSession(self, self.open(is_console), site, end)

    def open(self, is_console: bool) -> int:
        screen = CONSOLE if is_console else next(self._terminals)
        if screen not in self.sessions:
            self.sessions[screen] = []
            self.screens.open(screen)
        return screen

    def leave(self, session: "ServiceSession") -> None:
        self.sessions[session.screen].remove(session)
        if not self.sessions[session.screen]:
            del self.sessions[session.screen]
            self.screens.close(session.screen)

    def request_line(self, session: "ServiceSession") -> None:
        readers = self.readers.setdefault(session.screen, deque())
        readers.append(session)
        if len(readers) == 1:
            self._answer(session.screen, has_asked=False)

    def _answer(self, screen: int, has_asked: bool) -> None:
        readers, again = self.readers[screen], False
        for _ in range(_LINES_AT_A_TIME):
            line = self.keyboard.read(screen)
            if line is None:
                break
            values = _parsed(line, readers[0].wanted)
            has_asked, again = False, not values
            readers[0].skipped = line if again else None
            if values:
                reader = readers.popleft()
                if not readers:
                    del self.readers[screen]
                reader.answer(values[0])
                if not readers:
                    return
        if not has_asked:
            self.keyboard.ask(screen, readers[0].wanted, again)

    def set_timer(self, due: float, alarm: Endpoint) -> None:
        heappush(self._timers, (due, next(self._timer_numbers), alarm))
        if due <= self.keyboard.clock():
            self._ring()

    def _ring(self) -> None:
        _, _, alarm = heappop(self._timers)
        self.switchboard.send(alarm, UNIT)
        alarm.peer = CLOSED

    def deliver(self) -> None:
        """Hands on the lines that have come, and rings the timers that are due."""
        for screen in list(self.readers):
            self._answer(screen, has_asked=True)
        while self._timers and self._timers[0][0] <= self.keyboard.clock():
            self._ring()

    def wait(self, patience: float) -> bool:
        """Until there may be something to deliver. False if there never will be."""
        if not self._timers and not any(map(self.keyboard.may_answer, self.readers)):
            return False
        self.screens.flush()
        self.keyboard.wait(self._timers[0][0] if self._timers else math.inf, patience)
        return True


class ServiceSession:
    """The far end of one channel to a screen."""

    def __init__(self, services: Services, screen: int, site: int, end: Endpoint) -> None:
        self._services = services
        self.screen = screen
        self.site = site
        """Where the program got the channel."""
        self.side = Side.INPUT if screen == CONSOLE else Side.OUTPUT
        self.wanted = Wanted.STRING
        self.skipped: str | None = None
        """The latest line, if it was not what is wanted."""
        self._is_reading = False
        self._due = 0.0
        self._opener = site
        self._next: Callable[[Value], None] = self._request
        """Takes the next message."""
        services.sessions[screen].append(self)
        self._hold(end)

    def _hold(self, end: Endpoint) -> None:
        self.end = end
        end.waiter = end.server = self

    def _release(self) -> None:
        self.end.waiter = self.end.server = None
        self.end.peer = CLOSED

    def wake(self, end: Endpoint) -> None:
        while self.end.inbox and self.end.server is self:
            take, self._next = self._next, self._request
            self._services.switchboard.taken(self.end)
            take(self.end.inbox.popleft())

    def awaited(self) -> None:
        if not self._is_reading:
            raise Stoppage(StopReason.NO_HANDLE, self)

    def abandoned(self) -> None:
        raise Stoppage(StopReason.NEVER_CLOSED, self)

    def answer(self, value: Value) -> None:
        self._is_reading = False
        self._services.switchboard.send(self.end, value)

    def _request(self, handle: Value) -> None:
        if not isinstance(handle, Handle):
            raise Stoppage(StopReason.NO_HANDLE, self, handle)
        if handle.service is None or handle.service.side is not self.side:
            raise Stoppage(StopReason.UNKNOWN_HANDLE, self, handle)
        name = handle.name
        self.wanted = _KINDS.get(name[:3]) or _KINDS.get(name[:4]) or Wanted.STRING
        if name.endswith("Put"):
            self._next = self._write
        elif name.endswith("Get"):
            self._is_reading = True
            self._services.request_line(self)
        elif name.endswith("Close"):
            self._release()
            self._services.leave(self)
        elif name == "Timer":
            self._next = self._start_timer
        else:
            self._next, self._opener = self._open_terminal, handle.site

    def _write(self, value: Value) -> None:
        text = "".join(items_of(value)) if self.wanted is Wanted.STRING else str(value)
        self._services.screens.write(self.screen, text + "\n")

    def _start_timer(self, microseconds: int) -> None:
        self._due = self._services.keyboard.clock() + max(microseconds, 0) / 1e6
        self._next = self._give_alarm

    def _give_alarm(self, halves: list[Endpoint]) -> None:
        self._services.set_timer(self._due, self._go_on_left(halves))

    def _open_terminal(self, halves: list[Endpoint]) -> None:
        right = self._go_on_left(halves)
        self._services.serve(right, False, self._opener).wake(right)

    def _go_on_left(self, halves: list[Endpoint]) -> Endpoint:
        """After a `split`. Gives the right half."""
        self._release()
        self._hold(halves[0])
        return halves[1]
