"""The console and all the terminals, on the one screen and keyboard of a command line."""

import errno
import re
import sys
import time
from collections import defaultdict, deque

from mpl_core.running.world import CONSOLE, Screens, Wanted
from mpl_lsp.cli.running.typed_lines import TypedLines
from mpl_lsp.cli.terminal import obeys_escapes
from mpl_lsp.hosts.standard_input import sleep

_MARKED = re.compile(r"\[([0-9]{1,9})\] ?(.*)", re.DOTALL)
_MOST_BUFFERED = 1 << 16
_ERASE_LINE = "\r\x1b[K"
_NOUNS = {Wanted.STRING: "", Wanted.INT: "a number", Wanted.CHAR: "a character"}
_HOW_TO_CHOOSE = "To answer another, start the line with its mark, as in `[{}] text`."


class MarkedOutput:
    """The program's lines go to standard output, and the prompt under them to standard error."""

    def __init__(self) -> None:
        self.prompt = ""
        self.shown_prompt = ""
        self._buffer: list[str] = []
        self._size = 0

    def open(self, screen: int) -> None:
        """A terminal shows only by its lines."""

    def close(self, screen: int) -> None:
        """A terminal shows only by its lines."""

    def write(self, screen: int, text: str) -> None:
        if screen != CONSOLE:
            text = "".join([f"[{screen}] {line}\n" for line in text[:-1].split("\n")])
        self._buffer.append(text)
        self._size += len(text)
        if self._size > _MOST_BUFFERED:
            self.flush()

    def remark(self, text: str) -> None:
        self.prompt = ""
        self.flush()
        print(text, file=sys.stderr)

    def flush(self) -> None:
        if self.shown_prompt and (self._buffer or self.prompt != self.shown_prompt):
            self.shown_prompt = ""
            print(
                end=_ERASE_LINE if obeys_escapes(sys.stderr) else "\n", file=sys.stderr, flush=True
            )
        if self._buffer:
            text, self._buffer, self._size = "".join(self._buffer), [], 0
            put_out(text)
        if self.prompt != self.shown_prompt:
            self.shown_prompt = self.prompt
            print(end=self.prompt, file=sys.stderr, flush=True)


def put_out(text: str) -> None:
    try:
        print(end=text, flush=True)
    except OSError as error:
        if error.errno == errno.EINVAL:  # Windows's word for it
            raise BrokenPipeError from error
        raise


class SharedKeyboard:
    """A line goes to the screen that its mark names, and else to the one that the prompt shows.

    It stands between the program and its `screens`, to learn which terminals there are.
    """

    def __init__(self, screens: Screens, output: MarkedOutput) -> None:
        self._output = output
        self._open, self.write, self.close = screens.open, screens.write, screens.close
        self._input = TypedLines()
        self._is_interactive = bool(sys.stdin and sys.stdin.isatty())
        self._terminals = 0
        self._typed_ahead: dict[int, deque[str]] = defaultdict(deque)
        self._waiting: dict[int, Wanted] = {}
        self._chosen = CONSOLE
        """The screen that the latest mark named."""
        self._has_explained = False

    def open(self, screen: int) -> None:
        self._terminals = max(self._terminals, screen)
        self._open(screen)

    def _default(self, otherwise: int) -> int:
        return (
            self._chosen if self._chosen in self._waiting else next(iter(self._waiting), otherwise)
        )

    def _fill(self, seconds: float) -> None:
        if not self._input.lines:
            self._input.fill(seconds)
            if self._input.lines:
                self._output.prompt = self._output.shown_prompt = ""  # Enter has left that line

    def read(self, screen: int) -> str | None:
        """Lines go out in the order of typing, unless that would hold up a waiting screen."""
        own, lines = self._typed_ahead[screen], self._input.lines
        if not own:
            self._fill(0)
        while lines and not own:
            mark = _MARKED.fullmatch(lines[0]) if self._terminals else None
            target, text = self._default(screen), lines[0]
            if mark and int(mark[1]) <= self._terminals:
                target, text = int(mark[1]), mark[2]
                self._chosen = target
            if target != screen and (target in self._waiting or screen not in self._waiting):
                return None
            lines.popleft()
            self._typed_ahead[target].append(text)
        if not own:
            return None
        self._waiting.pop(screen, None)
        return own.popleft()

    def ask(self, screen: int, wanted: Wanted, again: bool) -> None:
        self._waiting[screen] = wanted
        if again and self._is_interactive:
            self._chosen = screen
            self._output.remark(f"That is not {_NOUNS[wanted]}.")

    def may_answer(self, screen: int) -> bool:
        return bool(self._typed_ahead[screen] or self._input.lines or not self._input.has_ended)

    def clock(self) -> float:
        return time.monotonic()

    def wait(self, until: float, patience: float) -> None:
        seconds = min(until - self.clock(), patience)
        if any(map(self.may_answer, self._waiting)):
            self._fill(seconds)
        else:
            sleep(seconds)

    def attend(self) -> None:
        """Input is read only when the program wants some."""

    def flush(self) -> None:
        self._output.prompt = self._prompt() if self._is_interactive and self._waiting else ""
        self._output.flush()

    def _prompt(self) -> str:
        screen = self._default(CONSOLE)
        noun = _NOUNS[self._waiting[screen]]
        if not self._terminals:
            return noun and f"{noun}> "
        others = [other for other in sorted(self._waiting) if other != screen]
        if others and not self._has_explained:
            self._has_explained = True
            self._output.remark(_HOW_TO_CHOOSE.format(others[0]))
        also = " ".join([f"[{other}]" for other in others])
        prompt = f"[{screen}] {noun}".rstrip() + "> "
        return f"({also} waiting too) {prompt}" if others else prompt
