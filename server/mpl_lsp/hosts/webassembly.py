"""Pyodide, in a worker of Node's. It has no threads, and no `select` that can wait."""

import asyncio
import math
import os
import sys

from mpl_lsp.hosts.host import CHUNK_SIZE
from mpl_lsp.hosts.node import node


class _Input:
    """Stands in for the loop's selector, with standard input as the only thing to wait for."""

    def __init__(self) -> None:
        self.reader: asyncio.StreamReader | None = None
        self._wait = node().wait_for_input

    def select(self, seconds: float | None) -> None:
        if self._wait(math.inf if seconds is None else seconds) and self.reader:
            if data := os.read(sys.stdin.fileno(), CHUNK_SIZE):
                self.reader.feed_data(data)
            else:
                self.reader.feed_eof()


class _Loop(asyncio.BaseEventLoop):
    """asyncio's own scheduling. Pyodide's loop would pay for a turn of Node's at every `await`."""

    def __init__(self, selector: _Input) -> None:
        super().__init__()
        self._selector = selector

    def _process_events(self, _events: None) -> None:
        """`select` has handed the input over already."""

    def _write_to_self(self) -> None:
        """No other thread can have work to wake the loop for."""


class WebAssembly:
    def __init__(self) -> None:
        self._input = _Input()

    def new_loop(self) -> asyncio.AbstractEventLoop:
        asyncio._set_running_loop(None)  # Pyodide's loop counts as running from the start
        return _Loop(self._input)

    def feed(self, reader: asyncio.StreamReader) -> None:
        self._input.reader = reader

    def is_alive(self, process: int) -> bool:
        return node().is_alive(process)
