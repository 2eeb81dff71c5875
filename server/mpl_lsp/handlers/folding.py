from lsprotocol import types

from mpl_core.features.folding import folds
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_FOLDING_RANGE)
    def respond(view: View, _parameters: types.FoldingRangeParams) -> list[types.FoldingRange]:
        limit = server.capability("text_document.folding_range.range_limit")
        kinds = server.capability("text_document.folding_range.folding_range_kind.value_set")
        return [
            types.FoldingRange(
                first, last, kind=kind if kind and (kinds is None or kind in kinds) else None
            )
            for first, last, kind in folds(view.snapshot, limit)
        ]
