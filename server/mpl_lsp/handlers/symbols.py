from lsprotocol import types

from mpl_core.features.outline import OutlineItem, SearchHit, flattened, outline, search
from mpl_core.program.snapshot.positions import Location
from mpl_lsp.protocol.symbol_kinds import symbol_kind
from mpl_lsp.server import Server
from mpl_lsp.view import View
from mpl_lsp.workspace.search import workspace_snapshots

_MOST_MATCHES = 256
_MOST_LEVELS = 32
"""Deeper symbols are listed at this level, as JSON is written and read by recursion."""


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def in_document(
        view: View, _parameters: types.DocumentSymbolParams
    ) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
        kinds = server.capability("text_document.document_symbol.symbol_kind.value_set")
        items = outline(view.snapshot)

        def nested(item: OutlineItem, level: int) -> types.DocumentSymbol:
            inner = item.children
            if level == _MOST_LEVELS:
                inner = [child._replace(children=[]) for child, _ in flattened(inner)]
            return types.DocumentSymbol(
                name=item.name,
                kind=symbol_kind(item.kind, kinds),
                range=view.range(item.span),
                selection_range=view.range(item.name_span),
                detail=item.detail or None,
                children=[nested(child, level + 1) for child in inner] or None,
            )

        if server.capability("text_document.document_symbol.hierarchical_document_symbol_support"):
            return [nested(item, 1) for item in items]
        uri = view.session.uri_of(view.snapshot.path)
        return [
            types.SymbolInformation(
                location=types.Location(uri, view.range(item.span)),
                name=item.name,
                kind=symbol_kind(item.kind, kinds),
                container_name=container or None,
            )
            for item, container in flattened(items)
        ]

    @server.feature(types.WORKSPACE_SYMBOL)
    async def in_workspace(
        parameters: types.WorkspaceSymbolParams,
    ) -> list[types.SymbolInformation]:
        session, kinds = server.session, server.capability("workspace.symbol.symbol_kind.value_set")
        found = [
            (match, Location(snapshot.path, snapshot.source, *match.item.name_span))
            async for snapshot in workspace_snapshots(session)
            for match in search(snapshot, parameters.query)
        ]
        found.sort(key=lambda pair: pair[0].rank)
        return [
            types.SymbolInformation(
                location=types.Location(
                    session.uri_of(path), session.positions.range(source, start, end)
                ),
                name=match.item.name,
                kind=symbol_kind(match.item.kind, kinds),
                container_name=_qualifier(match),
            )
            for match, (path, source, start, end) in found[:_MOST_MATCHES]
        ]


def _qualifier(match: SearchHit) -> str | None:
    """The only text that editors show beside the name, so at the top level it holds the type."""
    return match.container or match.item.detail or None
