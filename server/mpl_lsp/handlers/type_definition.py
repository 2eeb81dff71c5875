from lsprotocol import types

from mpl_core.features.type_definition import type_definitions
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_TYPE_DEFINITION)
    def respond(view: View, parameters: types.TypeDefinitionParams) -> list[types.Location] | None:
        found = type_definitions(view.snapshot, view.offset(parameters.position))
        return [view.location(location) for location in found] or None
