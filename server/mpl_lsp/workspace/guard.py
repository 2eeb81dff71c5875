"""Which files the server may ask the editor to change."""

import os
import stat

from mpl_core.features.rename_checks import Refusal
from mpl_lsp.protocol import uris
from mpl_lsp.session import Session

_ANYONE_WRITES = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def check_may_change(session: Session, path: str, name: str) -> None:
    """Raises `Refusal` for a file that is not the user's to change. `name` led to it."""
    document = session.document_at(path)
    file = os.path.basename(name)
    if _is_read_only(document.file if document else path):
        raise Refusal(f"{file} would have to change, but it is read-only.")
    if document is None and not _is_in_workspace(session, path, name):
        raise Refusal(
            f"{file} would have to change, but it is outside the workspace, where other programs "
            "may rely on it. If it is yours to change, open it first."
        )


def check_may_create(session: Session, path: str, name: str) -> None:
    """The same for a file that does not exist yet."""
    file, folder = os.path.basename(name), os.path.dirname(path)
    if not _is_in_workspace(session, path, name):
        raise Refusal(f"{file} would be outside the workspace.")
    # Not by its mode: Windows marks folders as read-only that anyone can write in.
    if os.path.isdir(folder) and not os.access(folder, os.W_OK):
        raise Refusal(f"{file} would be in a read-only folder.")


def _is_read_only(path: str) -> bool:
    """The mode counts too, since an administrator has access to every file."""
    try:
        mode = os.stat(path).st_mode
    except (OSError, ValueError):
        return False  # a buffer that is not saved yet
    return not mode & _ANYONE_WRITES or not os.access(path, os.W_OK)


def _is_in_workspace(session: Session, path: str, name: str) -> bool:
    """Where the editor has no folder open, those of the open files are the workspace."""
    opened = [document.name for document in session.documents.values()]
    folders = session.folders or [os.path.dirname(each) for each in opened if os.path.isabs(each)]
    return uris.name_within(folders, path, name) is not None
