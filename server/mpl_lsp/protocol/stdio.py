"""Runs the server on a pair of pipes, until `exit` or until its client goes away."""

import asyncio
import contextlib
import gc
import os
import threading
from typing import BinaryIO

from pygls.io_ import run_async

from mpl_lsp.protocol.connection import Connection
from mpl_lsp.server import Server

_SECONDS_BETWEEN_CHECKS = 1.0


class _Reader(asyncio.StreamReader):
    """Hands over all the messages that have arrived in one go, so that edits are merged."""

    def __init__(self, descriptor: int, connection: Connection) -> None:
        super().__init__()
        self._connection = connection
        loop = asyncio.get_running_loop()
        # A thread, as the event loop cannot watch standard input on Windows.
        threading.Thread(target=self._pump, args=(descriptor, loop), daemon=True).start()

    def _pump(self, descriptor: int, loop: asyncio.AbstractEventLoop) -> None:
        with contextlib.suppress(RuntimeError):  # the loop has closed
            with contextlib.suppress(OSError):
                while data := os.read(descriptor, 1 << 20):
                    loop.call_soon_threadsafe(self.feed_data, data)
            loop.call_soon_threadsafe(self.feed_eof)

    async def readline(self) -> bytes:
        if self._connection.has_new_request:
            # It starts before the next edit is applied, so it sees the text that it was sent for.
            self._connection.has_new_request = False
            await asyncio.sleep(0)
        line = await super().readline()
        name, colon, value = line.partition(b":")
        is_length = colon and name.lower() == b"content-length"
        return b"Content-Length: %b\r\n" % value.strip() if is_length else line


class _Writer:
    def __init__(self, output: BinaryIO, connection: Connection) -> None:
        self._output = output
        self._connection = connection

    def write(self, data: bytes) -> None:
        try:
            rest = memoryview(data)
            while rest:
                rest = rest[self._output.write(rest) :]
        except OSError:
            self._connection.finished.set()

    def close(self) -> None:
        self._connection.finished.set()


def serve(server: Server, descriptor: int, output: BinaryIO) -> int:
    """The exit status: 0 only if the client asked for `shutdown`."""
    gc.freeze()
    asyncio.run(_run(server, descriptor, output))
    return 0 if server.connection.is_shut_down else 1


async def _run(server: Server, descriptor: int, output: BinaryIO) -> None:
    connection = server.connection
    connection.set_writer(_Writer(output, connection))
    reader = _Reader(descriptor, connection)
    work = [
        run_async(threading.Event(), reader, connection, error_handler=connection.reject_garbage),
        server.publisher.run(),
        _outlive_client(server),
        connection.finished.wait(),
    ]
    tasks = [asyncio.ensure_future(job) for job in work]
    done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    for task in done:
        with contextlib.suppress(EOFError, ValueError):  # the input ended or broke mid-message
            task.result()


async def _outlive_client(server: Server) -> None:
    """Returns once the client's process has died, even if something still holds its pipes."""
    was_alive = False  # a client in another container never looks alive
    while True:
        await server.connection.initialized.wait()
        is_alive = _is_alive(server.process_id)
        if was_alive and not is_alive:
            return
        was_alive = is_alive
        await asyncio.sleep(_SECONDS_BETWEEN_CHECKS)


def _is_alive(process: int | None) -> bool:
    if not process or process < 0 or os.name != "posix":  # on Windows, signal 0 is Ctrl+C
        return False
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass
    return True
