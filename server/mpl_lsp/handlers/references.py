from lsprotocol import types

from mpl_core.features.occurrences import occurrence_at
from mpl_core.features.references import highlights, references
from mpl_lsp.server import Server
from mpl_lsp.view import View
from mpl_lsp.workspace.search import snapshots_naming

_KINDS = {True: types.DocumentHighlightKind.Write, False: types.DocumentHighlightKind.Read}


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_REFERENCES, searches=True)
    async def find(view: View, parameters: types.ReferenceParams) -> list[types.Location] | None:
        found = occurrence_at(view.snapshot, view.offset(parameters.position))
        if found is None:
            return None
        return [
            view.location(reference.location)
            async for snapshot in snapshots_naming(view, found.entity)
            for reference in references(snapshot, found.entity)
            if parameters.context.include_declaration or not reference.is_definition
        ]

    @server.about_document(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    def highlight(
        view: View, parameters: types.DocumentHighlightParams
    ) -> list[types.DocumentHighlight]:
        return [
            types.DocumentHighlight(view.range(found.location), _KINDS[found.is_definition])
            for found in highlights(view.snapshot, view.offset(parameters.position))
        ]
