"""What the server needs of the Python that runs it."""

import asyncio
from typing import Protocol

CHUNK_SIZE = 1 << 20


class Host(Protocol):
    def new_loop(self) -> asyncio.AbstractEventLoop:
        """The loop that the server will run on."""

    def feed(self, reader: asyncio.StreamReader) -> None:
        """From now on, give the reader standard input as it arrives. Called on the loop."""

    def is_alive(self, process: int) -> bool:
        """Whether a process with this positive id is running."""
