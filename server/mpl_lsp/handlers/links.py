from lsprotocol import types

from mpl_core.features.links import links
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_DOCUMENT_LINK)
    def respond(view: View, _parameters: types.DocumentLinkParams) -> list[types.DocumentLink]:
        return [
            types.DocumentLink(view.range(span), view.session.uri_of(path))
            for span, path in links(view.snapshot)
        ]
