"""The workspace's folders, as the client spells them."""

import os
from collections.abc import Iterable

from lsprotocol import types

from mpl_lsp.protocol import uris


def first_folders(workspace_folders: Iterable[str], root: str | None) -> list[str]:
    """From URIs. The root counts only for a client that names no folder."""
    return _paths(workspace_folders) or _paths([root or ""])


def changed_folders(folders: list[str], event: types.WorkspaceFoldersChangeEvent) -> list[str]:
    """A folder that is both removed and added stays: only its name has changed."""
    removed = _paths(folder.uri for folder in event.removed)
    kept = [folder for folder in folders if folder not in removed]
    return list(dict.fromkeys(kept + _paths(folder.uri for folder in event.added)))


def _paths(folders: Iterable[str]) -> list[str]:
    paths = [path for path in map(uris.file_path, folders) if path and os.path.isabs(path)]
    return [os.path.normpath(path) for path in paths]
