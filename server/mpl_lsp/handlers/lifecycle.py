"""Start-up, and the client's news of documents and files."""

from lsprotocol import types

from mpl_lsp.protocol import uris
from mpl_lsp.protocol.positions import PositionCodec
from mpl_lsp.server import Server
from mpl_lsp.workspace.folders import changed_folders, first_folders


def register(server: Server) -> None:
    _register_start(server)
    _register_documents(server)


def _register_start(server: Server) -> None:
    session = server.session

    @server.feature(types.INITIALIZE)
    def initialize(parameters: types.InitializeParams) -> None:
        encoding = server.workspace.position_encoding or "utf-16"
        session.positions = PositionCodec(getattr(encoding, "value", encoding))
        named = [folder.uri for folder in parameters.workspace_folders or ()]
        session.folders = first_folders(named, server.workspace.root_uri)
        session.settings.start(parameters.initialization_options)
        if server.publisher.is_pushing:  # a pull is still answered, but not invited
            server.connection.fm.feature_options[types.TEXT_DOCUMENT_DIAGNOSTIC] = None
        server.connection.initialized.set()

    @server.feature(types.INITIALIZED)
    async def initialized(_parameters: types.InitializedParams) -> None:
        server.unopened.start(server.connection)
        if server.capability("workspace.did_change_watched_files.dynamic_registration"):
            method = types.WORKSPACE_DID_CHANGE_WATCHED_FILES
            watch = types.Registration(
                "mpl-files", method, {"watchers": [{"globPattern": "**/*.mpl"}]}
            )
            server.client_register_capability(types.RegistrationParams([watch]))
        before = session.settings.values
        await session.settings.fetch()
        if session.settings.values != before:
            _apply_settings(server)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def settings_changed(parameters: types.DidChangeConfigurationParams) -> None:
        await session.settings.change(parameters.settings)
        _apply_settings(server)

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def folders_changed(parameters: types.DidChangeWorkspaceFoldersParams) -> None:
        session.folders = changed_folders(session.folders, parameters.event)


def _apply_settings(server: Server) -> None:
    server.publisher.changed()
    server.publisher.refresh()
    server.unopened.settings_changed()


def _register_documents(server: Server) -> None:
    session, publisher, unopened = server.session, server.publisher, server.unopened

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(parameters: types.DidOpenTextDocumentParams) -> None:
        unopened.opened(session.open(parameters.text_document))
        publisher.changed(parameters.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(parameters: types.DidChangeTextDocumentParams) -> None:
        if parameters.text_document.uri in session.documents:
            session.change(parameters)
            publisher.changed(parameters.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(parameters: types.DidSaveTextDocumentParams) -> None:
        if document := session.documents.get(parameters.text_document.uri):
            session.note_saved(document)
            unopened.saved(document)
            publisher.changed()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(parameters: types.DidCloseTextDocumentParams) -> None:
        if document := session.documents.get(parameters.text_document.uri):
            session.close(document)
            publisher.closed(document.uri)
            unopened.closed(document)

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def files_changed(parameters: types.DidChangeWatchedFilesParams) -> None:
        for change in parameters.changes:
            session.listing.touch(uris.file_path(change.uri) or "")
        unopened.disk_changed()
        publisher.changed()
