from lsprotocol import types

from mpl_core.features.definition import definition
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_DEFINITION)
    def respond(view: View, parameters: types.DefinitionParams) -> types.Location | None:
        found = definition(view.snapshot, view.offset(parameters.position))
        return None if found is None else view.location(found)
