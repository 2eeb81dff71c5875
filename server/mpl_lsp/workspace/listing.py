"""The list of the workspace's MPL files. It is made once, and then only checked for changes."""

import asyncio
import contextlib
import os
import time
from collections import deque
from collections.abc import Awaitable, Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from mpl_lsp.disk import is_program
from mpl_lsp.workspace.identity import below, canonical

MOST_FOLDERS = 50_000
MOST_FILES = 10_000
_SKIPPED = frozenset({"node_modules", "__pycache__"})
_FOLDERS_IN_A_SWEEP = 500
_SLICE_SECONDS = 0.002

Rest = Callable[[], Awaitable[None]]


class _Folder(NamedTuple):
    real: str
    inode: int
    version: int | None
    """Its time of change, or None if that cannot be trusted yet."""


async def next_turn() -> None:
    await asyncio.sleep(0)


class Listing:
    """Folders and files go by their names in the workspace, which may lead through links.

    The work happens inside the callers of `files`, who share it. So cancelling them stops it, and
    the next one goes on from there.
    """

    def __init__(self) -> None:
        self._start(())

    def _start(self, roots: Sequence[str]) -> None:
        self.is_complete = True
        """False once a limit has left something out."""
        self._roots = list(roots)
        self._folders: dict[str, _Folder] = {}
        """The one that was checked longest ago comes first."""
        self._reals: set[str] = set()
        self._programs: dict[str, list[str]] = {}
        self._count = 0
        self._links: set[str] = set()
        self._due: dict[str, None] = {}
        self._new = deque([(root, canonical(root)) for root in roots])
        self._new_links: deque[str] = deque()
        self._work: Iterator[None] | None = None

    async def files(
        self, roots: Sequence[str], *, thorough: bool = False, rest: Rest = next_turn
    ) -> list[str]:
        """Nearest the roots first.

        It checks the folders that lead to a program, and a share of the others; `thorough`, all.
        """
        if roots != self._roots:
            self._start(roots)
        self._new += [(root, canonical(root)) for root in roots if root not in self._folders]
        self._due |= dict.fromkeys(roots)
        for folder in self._programs:
            self.touch(folder)
        await self.sweep(rest, len(self._folders) if thorough else _FOLDERS_IN_A_SWEEP)
        return [path for paths in self._programs.values() for path in paths]

    def touch(self, path: str) -> None:
        """Have the folders that lead to this path checked next time."""
        while True:
            if path in self._folders:
                self._due[path] = None
            if path == (path := os.path.dirname(path)):
                return

    async def sweep(self, rest: Rest, count: int = _FOLDERS_IN_A_SWEEP) -> None:
        """Check the folders whose turn it is, and read those that are new."""
        self._due |= dict.fromkeys(islice(self._folders, count))
        while True:
            deadline = time.perf_counter() + _SLICE_SECONDS
            work = self._work = self._work or self._steps()
            if not any(time.perf_counter() > deadline for _ in work):
                self._work = None
                return
            await rest()

    def _steps(self) -> Iterator[None]:
        """Breadth first, and links last, so that a folder goes by its own name if it can."""
        while self._due or self._new or self._new_links:
            if self._due:
                yield from self._check(self._due.popitem()[0])
            elif self._new:
                yield from self._add(*self._new.popleft())
            else:
                link = self._new_links.popleft()
                real = canonical(link)
                if not any(below(real, canonical(root)) for root in self._roots):
                    yield from self._add(link, real)
            yield

    def _check(self, name: str) -> Iterator[None]:
        known = self._folders.pop(name, None)
        if known is None:
            return
        status = _status(name)
        if status is None or status.st_ino != known.inode:
            self._reals.discard(known.real)
            self._count -= len(self._programs.pop(name, ()))
            if status is not None:
                self._new.append((name, canonical(name)))
            if not self._new_links:  # one of them may now be the only way to that folder
                self._new_links += sorted(self._links)
        elif status.st_mtime_ns == known.version:
            self._folders[name] = known
        else:
            yield from self._read(name, known.real, status)

    def _add(self, name: str, real: str) -> Iterator[None]:
        if name in self._folders or real in self._reals:
            return
        if len(self._folders) >= MOST_FOLDERS or self._count >= MOST_FILES:
            self.is_complete = False
        elif status := _status(name):
            self._reals.add(real)
            yield from self._read(name, real, status)
        else:
            self._links.discard(name)

    def _read(self, name: str, real: str, status: os.stat_result) -> Iterator[None]:
        self._folders[name] = _Folder(
            real, status.st_ino, status.st_mtime_ns if _is_settled(status) else None
        )
        programs, children = [], []
        with contextlib.suppress(OSError), os.scandir(name) as entries:
            for found in entries:
                yield
                if found.name.startswith(".") or found.name in _SKIPPED:
                    continue
                with contextlib.suppress(OSError):  # a loop of links
                    if not found.is_dir():
                        programs += [found.path] if is_program(found.name) else []
                    elif found.is_symlink():
                        self._links.add(found.path)
                        self._new_links.append(found.path)
                    else:
                        children.append((found.path, os.path.join(real, found.name)))
        self._new += sorted(child for child in children if child[0] not in self._folders)
        self._count -= len(self._programs.get(name, ()))
        if len(programs) > MOST_FILES - self._count:
            self.is_complete = False
        if programs := sorted(programs)[: MOST_FILES - self._count]:
            self._programs[name] = programs
            self._count += len(programs)
        else:
            self._programs.pop(name, None)


def _is_settled(status: os.stat_result) -> bool:
    """Within one tick of the file system's clock, a folder may change again and keep its time."""
    tick = 0.05 if status.st_mtime_ns % 1_000_000_000 else 2.0
    return abs(time.time() - status.st_mtime) > tick


def _status(name: str) -> os.stat_result | None:
    try:
        return os.stat(name)
    except (OSError, ValueError):
        return None
