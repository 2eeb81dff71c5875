"""The core's only way to files."""

import posixpath
from collections.abc import Hashable, Mapping
from typing import Protocol


def file_name(path: str) -> str:
    """The path without its folder, whichever slashes the system uses."""
    return path.replace("\\", "/").rpartition("/")[2]


class Unreadable(Exception):
    """The message completes "cannot read FILE: ", as in "it is a folder"."""


class Files(Protocol):
    def locate(self, including: str, relative: str) -> str:
        """The one canonical path of the file that `including` calls `relative`.

        Ask again in each analysis, from the root down: a file's includes are relative to the name
        by which it was last reached, which may be a link in another folder.
        """

    def read(self, path: str) -> bytes:
        """The file's content. Raises `Unreadable`."""

    def stamp(self, path: str) -> Hashable:
        """A cheap value that changes whenever the file changes, appears or goes."""

    def entries(self, including: str, folder: str) -> list[str]:
        """The names in `folder`, relative to `including`. Those of folders end in `/`."""


class MemoryFiles:
    """Files held in a dictionary from POSIX paths to contents."""

    def __init__(self, contents: Mapping[str, str | bytes] | None = None) -> None:
        self.contents = dict(contents or {})

    def locate(self, including: str, relative: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(including), relative))

    def read(self, path: str) -> bytes:
        content = self.contents.get(path)
        if content is None:
            raise Unreadable("there is no such file")
        return content.encode() if isinstance(content, str) else content

    def stamp(self, path: str) -> Hashable:
        return self.contents.get(path)

    def entries(self, including: str, folder: str) -> list[str]:
        base = self.locate(including, folder)
        prefix = "" if base == "." else base.rstrip("/") + "/"
        inside = [path[len(prefix) :] for path in self.contents if path.startswith(prefix)]
        splits = [path.partition("/") for path in inside]
        return sorted({name + slash for name, slash, _ in splits})
