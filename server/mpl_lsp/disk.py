"""The real file system, as the core sees it."""

import errno
import os
import stat
from collections.abc import Hashable, Iterator

from mpl_core import limits
from mpl_core.text.files import Unreadable
from mpl_lsp.workspace.identity import beside, canonical

_REASONS = {
    errno.ENOENT: "there is no such file",
    errno.ENOTDIR: "there is no such file",
    errno.EACCES: "permission is denied",
    errno.EISDIR: "it is a folder",
}


class DiskFiles:
    """A file has one canonical path, but its includes are relative to the name that led to it."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def reach(self, name: str, path: str | None = None) -> str:
        """The canonical path of the file with this absolute name, unless it is given."""
        path = path or canonical(name)
        if name == path:
            self._names.pop(path, None)
        else:
            self._names[path] = name
        return path

    def name_of(self, path: str) -> str:
        """The name by which the file was last reached."""
        return self._names.get(path, path)

    def locate(self, including: str, relative: str) -> str:
        return self.reach(self._beside(including, relative))

    def _beside(self, including: str, relative: str) -> str:
        if not os.path.isabs(including):
            raise Unreadable("this buffer is not saved in a folder yet")
        return beside(self.name_of(including), relative)

    def read(self, path: str) -> bytes:
        """Only regular files are opened: a device or a pipe could block, or never end."""
        try:
            status = os.stat(path)
            if stat.S_ISDIR(status.st_mode):
                raise Unreadable(_REASONS[errno.EISDIR])
            if not stat.S_ISREG(status.st_mode):
                raise Unreadable("it is not a regular file")
            with open(path, "rb") as file:
                return within_limit(file.read(limits.FILE_SIZE + 1))
        except OSError as error:
            reason = _REASONS.get(error.errno or 0) or str(error.strerror).lower()
            raise Unreadable(reason) from error
        except ValueError as error:
            raise Unreadable("that is not a valid path") from error

    def stamp(self, path: str) -> Hashable:
        try:
            status = os.stat(path)
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

    def entries(self, including: str, folder: str) -> list[str]:
        try:
            with os.scandir(self._beside(including, folder)) as found:
                return sorted(f"{entry.name}/" if entry.is_dir() else entry.name for entry in found)
        except (OSError, ValueError, Unreadable):
            return []


def within_limit(content: bytes) -> bytes:
    if len(content) > limits.FILE_SIZE:
        raise Unreadable(f"it is larger than the limit of {limits.FILE_SIZE >> 20} MiB")
    return content


def is_program(name: str) -> bool:
    return name.lower().endswith(".mpl") and not name.startswith(".")


def mpl_files(folder: str, unreadable: list[str] | None = None) -> Iterator[str]:
    """The `.mpl` files under a folder, in order, without hidden files and folders.

    The folders that cannot be listed are added to `unreadable`.
    """
    failed = [] if unreadable is None else unreadable
    for parent, folders, names in os.walk(
        folder, onerror=lambda error: failed.append(error.filename)
    ):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if is_program(name):
                yield os.path.join(parent, name)
