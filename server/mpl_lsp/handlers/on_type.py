from lsprotocol import types

from mpl_core.features.indentation.on_type import TAB, Style, after_enter, after_space
from mpl_lsp.server import Server

_AFTER = {"\n": after_enter, " ": after_space}
_OPTIONS = types.DocumentOnTypeFormattingOptions("\n", [" "])
_WIDEST_STEP = 16


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, _OPTIONS)
    def respond(parameters: types.DocumentOnTypeFormattingParams) -> list[types.TextEdit] | None:
        """Waits for no analysis: an editor drops an answer that comes after the next key."""
        document = server.session.documents.get(parameters.text_document.uri)
        if document is None or parameters.ch not in _AFTER:
            return None
        offset = server.session.positions.offset(document.source, parameters.position)
        changes = _AFTER[parameters.ch](document.source, offset, _style(parameters.options))
        return [
            types.TextEdit(
                types.Range(types.Position(line, 0), types.Position(line, len(old))), new
            )
            for line, old, new in changes
        ]


def _style(options: types.FormattingOptions) -> Style:
    """However wide the editor draws a tab, the layout rule counts it as 8."""
    if not options.insert_spaces:
        return Style(TAB, uses_tabs=True)
    return Style(min(max(options.tab_size, 1), _WIDEST_STEP))
