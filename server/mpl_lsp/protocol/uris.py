"""URIs to the names of files, and back."""

import os
import re
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from mpl_lsp.workspace.identity import below, canonical, entry

_FUGITIVE_REVISION = re.compile(r"/\.git//[^/]+/")


def file_path(uri: str) -> str | None:
    """The path as the client spells it, or None if the URI is no file's."""
    if not uri.lower().startswith("file:"):
        return None
    try:
        parts = urlsplit(uri.replace("#", "%23").replace("?", "%3F"))
    except ValueError:
        return None
    path = unquote(parts.path, errors="surrogateescape")
    if path[2:3] == ":":
        path = path[:2].lower() + path[2:]  # clients disagree on the case of a drive letter
        path = path[1:] if os.name == "nt" else path
    return f"//{parts.netloc}{path}" if parts.netloc not in ("", "localhost") else path


def is_editable(uri: str) -> bool:
    """Other schemes are views, such as a file's copy in the history of a repository."""
    return uri.lower().startswith(("file:", "untitled:"))


def name_of(uri: str, folders: list[str]) -> str:
    """A file's path. Any other buffer gets a name in the folder that it includes from.

    That is the folder of the file that it is a copy of, or else the workspace's first.
    """
    path = file_path(uri)
    if path is not None:
        return path
    spelled = uri.partition(":")[2].partition("?")[0]
    original = file_path("file:" + _FUGITIVE_REVISION.sub("/", spelled)) or ""
    folder = os.path.dirname(original)
    if not (os.path.isabs(folder) and os.path.isdir(folder)) or folder == os.path.dirname(folder):
        folder = folders[0] if folders else ""
    return private_name(uri, folder)


def private_name(uri: str, folder: str) -> str:
    """One that no file has, so that nothing includes this buffer."""
    return os.path.join(folder, f"<{quote(uri, safe='', errors='surrogatepass')}>")


def uri_of(path: str, name: str, folders: list[str]) -> str:
    """Inside the workspace if it can be, as the client spells that. `name` led to the file."""
    return (name_within(folders, path, name) or Path(name).absolute()).as_uri()


def name_within(folders: list[str], path: str, name: str) -> Path | None:
    """The file's name under one of the folders, if it has one. `name` led to the file."""
    # A file that is a link has its own includes, so it is opened as that link.
    for candidate in (entry(name), name, path):
        for folder in folders:
            rest = below(canonical(folder), candidate) or below(folder, candidate)
            if rest and ".." not in Path(rest).parts:
                return Path(folder, rest)
    return None
