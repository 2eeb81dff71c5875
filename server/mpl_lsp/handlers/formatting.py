import os

from lsprotocol import types

from mpl_core.features.formatting.ending import Ending
from mpl_core.features.formatting.formatter import LeftAlone, Unsound, formatted
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_FORMATTING, edits=True)
    def respond(
        view: View, parameters: types.DocumentFormattingParams
    ) -> list[types.TextEdit] | None:
        """There is one style, the command line's, so the editor's tab settings play no part."""
        options = parameters.options
        ending = Ending(bool(options.insert_final_newline), bool(options.trim_final_newlines))
        try:
            edits = formatted(view.snapshot, ending).edits
        except Unsound:  # with format on save, a message would pop up at each save
            return None
        except LeftAlone as reason:
            name = os.path.basename(view.snapshot.path)
            view.session.tell(types.MessageType.Warning, f"Cannot format {name}: {reason}.")
            return None
        return [types.TextEdit(view.range(edit), edit.text) for edit in edits]
