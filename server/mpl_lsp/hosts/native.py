"""An installed Python."""

import asyncio
import contextlib
import os
import sys
import threading

from mpl_lsp.hosts.host import CHUNK_SIZE

_SECONDS_THE_READER_WAITS = 0.0005
"""For the interpreter's lock. Each slice of work restarts the wait, so it must be the shorter."""


class Native:
    def new_loop(self) -> asyncio.AbstractEventLoop:
        return asyncio.new_event_loop()

    def feed(self, reader: asyncio.StreamReader) -> None:
        loop, descriptor = asyncio.get_running_loop(), sys.stdin.fileno()

        def pump() -> None:
            with contextlib.suppress(RuntimeError):  # the loop has closed
                with contextlib.suppress(OSError):
                    while data := os.read(descriptor, CHUNK_SIZE):
                        loop.call_soon_threadsafe(reader.feed_data, data)
                loop.call_soon_threadsafe(reader.feed_eof)

        sys.setswitchinterval(_SECONDS_THE_READER_WAITS)
        # A thread, as the event loop cannot watch standard input on Windows.
        threading.Thread(target=pump, daemon=True).start()

    def is_alive(self, process: int) -> bool:
        try:
            return _is_running(process)
        except PermissionError:
            return True
        except (OSError, OverflowError):
            return False


if sys.platform == "win32":
    import _winapi

    def _is_running(process: int) -> bool:
        """Not by signal 0, which is Ctrl+C here."""
        handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)

else:

    def _is_running(process: int) -> bool:
        os.kill(process, 0)
        return True
