"""One path for a file, whatever it is called: through links, `..` or in another case."""

import os
import stat
import unicodedata
from functools import lru_cache

_hard_links: dict[tuple[int, int], str] = {}
"""The first name met of each file that has several, by device and inode."""


def canonical(path: str) -> str:
    try:
        real = _as_on_disk(os.path.realpath(path))
    except (OSError, ValueError):
        return path
    try:
        status = os.stat(real)
    except (OSError, ValueError):
        return real
    if status.st_nlink < 2 or not status.st_ino or not stat.S_ISREG(status.st_mode):
        return real
    key = status.st_dev, status.st_ino
    if key not in _hard_links or not _is_same_entry(_hard_links[key], real):
        _hard_links[key] = real
    return _hard_links[key]


def entry(path: str) -> str:
    """Canonical but for a link at its end, which stays a link."""
    folder, name = os.path.split(path)
    try:
        return _as_on_disk(os.path.join(canonical(folder), name))
    except (OSError, ValueError):
        return path


def beside(name: str, relative: str) -> str:
    """What the file called `name` calls `relative`, keeping the links on the way where it can."""
    joined = os.path.join(os.path.dirname(name), relative)
    tidy = os.path.normpath(joined)
    # After a link, `..` leads to the parent of its target.
    return tidy if ".." not in relative or entry(tidy) == entry(joined) else entry(joined)


def below(folder: str, path: str) -> str | None:
    """The rest of `path`, if it is inside `folder`."""
    prefix = os.path.join(folder, "")
    return path[len(prefix) :] if path.startswith(prefix) else None


def _as_on_disk(path: str) -> str:
    """Where the file system ignores case, `realpath` keeps the caller's, except on Windows."""
    folder, name = os.path.split(path)
    if not name:
        return path
    folder = _as_on_disk(folder)
    if name != name.swapcase() and _is_same_entry(os.path.join(folder, name.swapcase()), path):
        name = _spelling(folder, name, os.stat(folder).st_mtime_ns)
    return os.path.join(folder, name)


@lru_cache(maxsize=4096)
def _spelling(folder: str, name: str, _folder_version: int) -> str:
    try:
        names = os.listdir(folder)
    except OSError:
        return name
    folded = _folded(name)
    return name if name in names else next((n for n in names if _folded(n) == folded), name)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFD", name).casefold()


def _is_same_entry(first: str, second: str) -> bool:
    try:
        return os.path.samestat(os.lstat(first), os.lstat(second))
    except OSError:
        return False
