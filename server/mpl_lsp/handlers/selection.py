from lsprotocol import types

from mpl_core.features.selection import selection_ranges
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_SELECTION_RANGE)
    def respond(view: View, parameters: types.SelectionRangeParams) -> list[types.SelectionRange]:
        return [_chain(view, position) for position in parameters.positions]


def _chain(view: View, position: types.Position) -> types.SelectionRange:
    *inner, outermost = selection_ranges(view.snapshot, view.offset(position))
    chain = types.SelectionRange(view.range(outermost))
    for span in reversed(inner):
        chain = types.SelectionRange(view.range(span), chain)
    return chain
