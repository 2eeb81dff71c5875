"""URIs to the canonical paths that the core knows files by, and back."""

import os
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from mpl_lsp.disk import canonical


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


def path_of(uri: str, folders: list[str]) -> str:
    """A buffer that is no file counts as being in the first folder, and includes from there."""
    path = file_path(uri)
    if path is not None:
        return canonical(path)
    name = f"<{quote(uri, safe='', errors='surrogatepass')}>"
    return os.path.join(canonical(folders[0]), name) if folders else name


def uri_of(path: str, folders: list[str]) -> str:
    """A file under a folder that was opened through a link is named through that link."""
    for folder in folders:
        real = os.path.join(canonical(folder), "")
        if path.startswith(real):
            return Path(folder, path[len(real) :]).as_uri()
    return Path(path).absolute().as_uri()
