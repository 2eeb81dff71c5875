from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mpl_core.features.rename import Renaming, prepare_rename
from mpl_core.features.rename_checks import Refusal
from mpl_lsp.protocol.quotes import plain
from mpl_lsp.search import Unchanged, snapshots_naming
from mpl_lsp.server import Server
from mpl_lsp.session import Session
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def prepare(view: View, parameters: types.PrepareRenameParams) -> types.Range:
        with _explaining():
            return view.range(prepare_rename(view.snapshot, view.offset(parameters.position)).span)

    @server.about_document(types.TEXT_DOCUMENT_RENAME, edits=True)
    async def rename(view: View, parameters: types.RenameParams) -> types.WorkspaceEdit:
        unchanged = Unchanged(view.session)
        with _explaining(parameters.new_name):
            offset = view.offset(parameters.position)
            renaming = Renaming(view.snapshot, offset, parameters.new_name)
            async for snapshot in snapshots_naming(view, renaming.entity, renaming.new_name):
                renaming.visit(snapshot)
            await _confirm(server, renaming)
        unchanged.check()
        return _workspace_edit(server, renaming)


@contextmanager
def _explaining(new_name: str = "") -> Iterator[None]:
    """Editors show the message of an error response."""
    try:
        yield
    except Refusal as refusal:
        message = plain(str(refusal), new_name)
        raise JsonRpcException(message, types.LSPErrorCodes.RequestFailed.value) from None


async def _confirm(server: Server, renaming: Renaming) -> None:
    """A session of its own checks the result in slices, and leaves the real one's results alone."""
    trial = Session(server)
    trial.workspace = renaming.trial(server.session.workspace.files)
    for path in renaming.visited:
        await trial.analyse(path)
    server.session.has_frozen |= trial.has_frozen
    renaming.confirm(trial.workspace)


def _workspace_edit(server: Server, renaming: Renaming) -> types.WorkspaceEdit:
    session, changes, versioned = server.session, {}, []
    for path, replacements in renaming.replacements.items():
        uri, document = session.uri_of(path), session.document_at(path)
        changes[uri] = [
            types.TextEdit(session.positions.range(renaming.sources[path], start, end), text)
            for start, end, text in replacements
        ]
        version = document.version if document else None
        identifier = types.OptionalVersionedTextDocumentIdentifier(uri, version)
        versioned.append(types.TextDocumentEdit(identifier, changes[uri]))
    if server.capability("workspace.workspace_edit.document_changes"):
        return types.WorkspaceEdit(document_changes=versioned)
    return types.WorkspaceEdit(changes=changes)
