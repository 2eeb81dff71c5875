"""The language server: pygls, a session, and the handlers."""

import pkgutil
from collections.abc import Awaitable, Callable
from importlib import import_module
from inspect import isawaitable
from typing import Any, TypeVar

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from mpl_core.text.files import Unreadable
from mpl_lsp import __version__, handlers
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.connection import Connection
from mpl_lsp.protocol.tolerance import tolerant_converter
from mpl_lsp.publisher import Publisher
from mpl_lsp.session import Session
from mpl_lsp.view import View
from mpl_lsp.workspace.unopened import Unopened

Handler = TypeVar("Handler", bound=Callable[[View, Any], object | Awaitable[object]])


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__(
            "mpl-lsp", __version__, protocol_cls=Connection, converter_factory=tolerant_converter
        )
        assert isinstance(self.protocol, Connection)
        self.connection = self.protocol
        self.session = Session(self)
        self.publisher = Publisher(self, self.session)
        self.unopened = Unopened(self, self.session, self.publisher)

    def capability(self, path: str) -> Any:
        """One of the client's, as in `text_document.hover.content_format`. None if absent."""
        return get_capability(self.client_capabilities, path)

    def about_document(
        self, method: str, options: object = None, *, edits: bool = False, searches: bool = False
    ) -> Callable[[Handler], Handler]:
        """Register `handler(view, parameters)` for a request that has a `textDocument`.

        It runs once the document is analysed, never on text older than the request. A document
        that is not open is read from disk, and the answer is null if that fails. A handler that
        `edits` is refused if the text has changed since, as its positions would be wrong, and gives
        null for a buffer that is only a view. One that `searches` other files has them see this
        buffer, should its file be open twice.
        """

        def register(handler: Handler) -> Handler:
            async def respond(parameters: Any) -> object:
                uri = _uri_in(parameters)
                document = self.session.documents.get(uri)
                source = document.source if document else None
                if edits and not uris.is_editable(uri):
                    return None
                if searches:
                    self.session.prefer(uri)
                try:
                    snapshot = await self.session.analyse_document(uri)
                except Unreadable:
                    return None
                if edits and source is not None and snapshot.source.text != source.text:
                    raise JsonRpcContentModified
                answer = handler(View(self.session, snapshot), parameters)
                return await answer if isawaitable(answer) else answer

            self.feature(method, options)(respond)
            return handler

        return register

    def report_server_error(self, error: Exception, source: Any) -> None:
        """A log entry for the editor, and no pop-up."""
        self.window_log_message(types.LogMessageParams(types.MessageType.Error, str(error)))


def _uri_in(parameters: Any) -> str:
    """Our own requests carry plain JSON; the standard ones, lsprotocol's classes."""
    if hasattr(parameters, "text_document"):
        return str(parameters.text_document.uri)
    document = parameters.get("textDocument") if isinstance(parameters, dict) else None
    uri = document.get("uri") if isinstance(document, dict) else None
    if not isinstance(uri, str):
        raise JsonRpcInvalidParams("the parameters need a `textDocument` with a `uri`")
    return uri


def create_server() -> Server:
    server = Server()
    for module in pkgutil.iter_modules(handlers.__path__):
        import_module(f"{handlers.__name__}.{module.name}").register(server)
    return server
