"""Runs the server on a pair of pipes, until `exit` or until its client goes away."""

import asyncio
import contextlib
import gc
import threading
from typing import BinaryIO

from pygls.io_ import run_async

from mpl_lsp.hosts.host import Host
from mpl_lsp.protocol.connection import Connection
from mpl_lsp.server import Server

_SECONDS_BETWEEN_CHECKS = 1.0


class _Reader(asyncio.StreamReader):
    """Hands over all the messages that have arrived in one go, so that edits are merged."""

    def __init__(self, connection: Connection) -> None:
        super().__init__()
        self._connection = connection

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


def serve(server: Server, host: Host, output: BinaryIO) -> int:
    """The exit status: 0 only if the client asked for `shutdown`."""
    gc.freeze()
    with asyncio.Runner(loop_factory=host.new_loop) as runner:
        runner.run(_run(server, host, output))
    return 0 if server.connection.is_shut_down else 1


async def _run(server: Server, host: Host, output: BinaryIO) -> None:
    connection = server.connection
    connection.set_writer(_Writer(output, connection))
    reader = _Reader(connection)
    host.feed(reader)
    work = [
        run_async(threading.Event(), reader, connection, error_handler=connection.reject_garbage),
        server.publisher.run(),
        _outlive_client(server, host),
        connection.finished.wait(),
    ]
    tasks = [asyncio.ensure_future(job) for job in work]
    done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    for task in done:
        with contextlib.suppress(EOFError, ValueError):  # the input ended or broke mid-message
            task.result()


async def _outlive_client(server: Server, host: Host) -> None:
    """Returns once the client's process has died, even if something still holds its pipes."""
    was_alive = False  # a client in another container never looks alive
    while True:
        await server.connection.initialized.wait()
        process = server.process_id or 0
        is_alive = process > 0 and host.is_alive(process)
        if was_alive and not is_alive:
            return
        was_alive = is_alive
        await asyncio.sleep(_SECONDS_BETWEEN_CHECKS)
