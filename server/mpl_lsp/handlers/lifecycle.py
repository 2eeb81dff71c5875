"""Start-up, settings, and the client's news of documents and files."""

import contextlib

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mpl_lsp.protocol.positions import Positions
from mpl_lsp.server import Server

_SECTION = "mpl"


def register(server: Server) -> None:
    _register_start(server)
    _register_documents(server)


def _register_start(server: Server) -> None:
    session = server.session

    def adopt(settings: object) -> None:
        if isinstance(settings, dict):
            session.settings = settings.get(_SECTION, settings)

    async def fetch_settings() -> None:
        if server.capability("workspace.configuration"):
            wanted = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
            with contextlib.suppress(JsonRpcException):
                for settings in await server.workspace_configuration_async(wanted):
                    adopt(settings or None)

    @server.feature(types.INITIALIZE)
    def initialize(parameters: types.InitializeParams) -> None:
        encoding = server.workspace.position_encoding or "utf-16"
        session.positions = Positions(getattr(encoding, "value", encoding))
        adopt(parameters.initialization_options)
        server.connection.initialized.set()

    @server.feature(types.INITIALIZED)
    async def initialized(_parameters: types.InitializedParams) -> None:
        if server.capability("workspace.did_change_watched_files.dynamic_registration"):
            method = types.WORKSPACE_DID_CHANGE_WATCHED_FILES
            watch = types.Registration(
                "mpl-files", method, {"watchers": [{"globPattern": "**/*.mpl"}]}
            )
            server.client_register_capability(types.RegistrationParams([watch]))
        await fetch_settings()

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def settings_changed(parameters: types.DidChangeConfigurationParams) -> None:
        if parameters.settings:
            adopt(parameters.settings)
        else:
            await fetch_settings()
        server.publisher.refresh()


def _register_documents(server: Server) -> None:
    session, publisher = server.session, server.publisher

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(parameters: types.DidOpenTextDocumentParams) -> None:
        session.open(parameters.text_document)
        publisher.changed(parameters.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(parameters: types.DidChangeTextDocumentParams) -> None:
        if parameters.text_document.uri in session.documents:
            session.change(parameters)
            publisher.changed(parameters.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(parameters: types.DidSaveTextDocumentParams) -> None:
        if parameters.text_document.uri in session.documents:
            session.note_saved(parameters.text_document.uri)
            publisher.changed()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(parameters: types.DidCloseTextDocumentParams) -> None:
        if parameters.text_document.uri in session.documents:
            session.close(parameters.text_document.uri)
            publisher.closed(parameters.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def files_changed(_parameters: types.DidChangeWatchedFilesParams) -> None:
        publisher.changed()
