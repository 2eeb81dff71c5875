import os

from lsprotocol import types

from mpl_core.features.formatting.formatter import LeftAlone, formatted
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_FORMATTING, edits=True)
    def respond(
        view: View, _parameters: types.DocumentFormattingParams
    ) -> list[types.TextEdit] | None:
        """There is one style, the command line's, so the editor's tab settings play no part."""
        try:
            edits = formatted(view.snapshot).edits
        except LeftAlone as reason:
            # VS Code makes a link of `[text](target)` in a message, even in a file's name.
            name = os.path.basename(view.snapshot.path).replace("](", "] (")
            message = f"Cannot format {name}: {reason}."
            server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))
            return None
        return [types.TextEdit(view.range(edit), edit.text) for edit in edits]
