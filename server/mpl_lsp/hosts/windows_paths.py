"""Windows's paths in Pyodide, which is POSIX on every system.

There `C:\\a\\b` is spelled `/c:/a/b`, as in a URI, and `\\\\host\\share` is `//host/share`.
"""

import ntpath
import os
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

_Path = str | os.PathLike[str]


def from_windows(path: str) -> str:
    return re.sub(r"^[A-Za-z]:", lambda drive: f"/{drive[0].lower()}", path.replace("\\", "/"))


def to_windows(path: _Path) -> str:
    return re.sub(r"^/(?=[A-Za-z]:)", "", os.fspath(path))


def join(path: _Path, *parts: _Path) -> str:
    """A part, such as the text of an `include`, may have backslashes or a drive."""
    return from_windows(ntpath.join(to_windows(path), *map(to_windows, parts)))


def real_path(path: _Path, resolve: Callable[[str], str]) -> str:
    """Links, junctions and case are resolved as far down as the path exists."""
    existing = ntpath.normpath(to_windows(join(os.getcwd(), path)))
    missing: list[str] = []
    while not (real := resolve(existing)) and ntpath.dirname(existing) != existing:
        existing, name = ntpath.split(existing)
        missing.insert(0, name)
    return join(real or existing, *missing)


def split(path: _Path) -> tuple[str, str]:
    """A drive or a share is a root, which has no parent."""
    folder, name = ntpath.split(to_windows(path))
    return from_windows(folder), name


def as_uri(path: _Path) -> str:
    """A share's host is the URI's."""
    quoted = quote(os.fsencode(path))
    return f"file:{quoted}" if quoted.startswith("//") else f"file://{quoted}"


def install(resolve: Callable[[str], str]) -> None:
    """The other functions on paths are right as they are."""
    vars(os.path).update(
        join=join,
        split=split,
        dirname=lambda path: split(path)[0],
        isabs=lambda path: from_windows(os.fspath(path)).startswith("/"),
        normpath=lambda path: from_windows(ntpath.normpath(to_windows(path))),
        realpath=lambda path, strict=False: real_path(path, resolve),
    )
    Path.as_uri = as_uri  # type: ignore[assignment]
