"""Edits to files other than the current one. Each passes the guard on its way."""

import os
import re
from collections.abc import Sequence

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from mpl_core.features.rename_checks import Refusal
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement
from mpl_lsp.session import Session
from mpl_lsp.workspace.guard import check_may_change, check_may_create

_LONE_CR = re.compile(r"\r(?!\n)")


def edit_of(
    session: Session, path: str, name: str, source: Source, replacements: Sequence[Replacement]
) -> types.TextDocumentEdit:
    """Raises `Refusal` if the file may not change, or the editor might misplace the edits."""
    check_may_change(session, path, name)
    document = session.document_at(path)
    if document is None:
        _check_columns(session, path, source, replacements)
    identifier = types.OptionalVersionedTextDocumentIdentifier(
        session.uri_of(path, name), document.version if document else None
    )
    edits = [
        types.TextEdit(session.positions.range(source, start, end), text)
        for start, end, text in replacements
    ]
    return types.TextDocumentEdit(identifier, edits)


def can_create(server: LanguageServer) -> bool:
    """A creation can only be sent among `documentChanges`."""
    wanted = "workspace.workspace_edit.resource_operations"
    operations = get_capability(server.client_capabilities, wanted) or ()
    return takes_document_changes(server) and types.ResourceOperationKind.Create in operations


def creation_of(session: Session, path: str, text: str) -> types.WorkspaceEdit:
    """For a client that `can_create`. Raises `Refusal` if no file may be made there."""
    check_may_create(session, path, session.files.name_of(path))
    uri, start = session.uri_of(path), types.Position(0, 0)
    document = types.OptionalVersionedTextDocumentIdentifier(uri, None)
    filling = types.TextDocumentEdit(document, [types.TextEdit(types.Range(start, start), text)])
    return types.WorkspaceEdit(document_changes=[types.CreateFile(uri), filling])


def takes_document_changes(server: LanguageServer) -> bool:
    wanted = "workspace.workspace_edit.document_changes"
    return bool(get_capability(server.client_capabilities, wanted))


def workspace_edit(
    server: LanguageServer, edits: Sequence[types.TextDocumentEdit]
) -> types.WorkspaceEdit:
    if takes_document_changes(server):
        return types.WorkspaceEdit(document_changes=edits)
    changes = {
        each.text_document.uri: [edit for edit in each.edits if isinstance(edit, types.TextEdit)]
        for each in edits
    }
    return types.WorkspaceEdit(changes=changes)


def _check_columns(
    session: Session, path: str, source: Source, replacements: Sequence[Replacement]
) -> None:
    """Editors guess differently at a file that is not Unicode. They agree only on its ASCII."""
    file = os.path.basename(path)
    try:
        text, encoding = decode(session.files.read(path))
    except Unreadable as error:
        raise Refusal(f"Cannot read {file}: {error}.") from None
    if text != source.text:
        raise Refusal(f"{file} has just changed on disk. Try again.")
    lone = _LONE_CR.search(text)
    if lone and any(lone.start() < start for start, _, _ in replacements):
        raise Refusal(
            f"Line {source.line_of(lone.start()) + 1} of {file} ends in a lone CR, which not every "
            "editor takes for a line end. Open that file, or save it with LF, and try again."
        )
    if encoding.codec.startswith("utf"):
        return
    for start, end, new in replacements:
        line, column = source.position(start)
        if not (text[start - column : end] + new).isascii():
            raise Refusal(
                f"{file} is not saved as UTF-8, so the editor could misplace the change on its "
                f"line {line + 1}. Open that file, or save it as UTF-8, and try again."
            )
