"""Standard input for a run, which cannot block while its processes or timers can go on."""

import os
import sys
import time

_CHUNK_SIZE = 1 << 16
_LONGEST_WAIT = 3600.0

if sys.platform == "emscripten":
    from mpl_lsp.hosts.node import node

    def _read(seconds: float) -> bytes | None:
        return os.read(0, _CHUNK_SIZE) if node().wait_for_input(seconds) else None

    def _sleep(seconds: float) -> None:
        node().sleep(seconds)

elif sys.platform == "win32":
    import io
    import queue
    import threading
    from functools import cache

    _SECONDS_DEAF_TO_CTRL_C = 0.1
    _SECONDS_FOR_A_FIRST_READ = 0.05

    def _pump(chunks: queue.Queue[bytes]) -> None:
        """The raw stream gives UTF-8 from a console, and holds no lock at exit."""
        assert isinstance(sys.stdin.buffer, io.BufferedReader)
        try:
            while data := sys.stdin.buffer.raw.read(_CHUNK_SIZE):
                chunks.put(data)
        except OSError:
            pass
        chunks.put(b"")

    @cache
    def _chunks() -> queue.Queue[bytes]:
        """From a thread, as `select` takes only sockets here."""
        chunks: queue.Queue[bytes] = queue.Queue(maxsize=4)
        thread = threading.Thread(target=_pump, args=[chunks], daemon=True)
        thread.start()
        thread.join(_SECONDS_FOR_A_FIRST_READ)  # what is there already must not seem to come later
        return chunks

    def _read(seconds: float) -> bytes | None:
        try:
            return _chunks().get(timeout=min(seconds, _SECONDS_DEAF_TO_CTRL_C))
        except queue.Empty:
            return None

    _sleep = time.sleep

else:
    import select

    def _read(seconds: float) -> bytes | None:
        return os.read(0, _CHUNK_SIZE) if select.select([0], [], [], seconds)[0] else None

    _sleep = time.sleep


def read_input(seconds: float) -> bytes | None:
    """What has come: empty at the end, and None if nothing has. It may give up early."""
    try:
        return _read(min(max(seconds, 0), _LONGEST_WAIT)) if sys.stdin else b""
    except BlockingIOError:
        return None
    except OSError:
        return b""


def sleep(seconds: float) -> None:
    """It may wake early."""
    _sleep(min(max(seconds, 0), _LONGEST_WAIT))
