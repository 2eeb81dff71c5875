from lsprotocol import types

from mpl_core.features.hover import hover
from mpl_lsp.protocol.markup import markup
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_HOVER)
    def respond(view: View, parameters: types.HoverParams) -> types.Hover | None:
        found = hover(view.snapshot, view.offset(parameters.position))
        if found is None:
            return None
        formats = server.capability("text_document.hover.content_format")
        return types.Hover(
            markup(formats, found.code, found.notes, found.comment), view.range(found.span)
        )
