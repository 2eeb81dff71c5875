"""Indentation. It waits for no analysis: an editor drops an answer that follows the next key."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.indentation.on_type import after_enter, after_space, looks_like_enter
from mpl_core.features.indentation.pasting import after_paste
from mpl_core.features.indentation.reindenting import TAB, Reindent, Style
from mpl_core.text.source import Source
from mpl_core.text.spans import Span
from mpl_lsp.server import Server

_KEYS = ("\n", " ", "\t", ")", "]")
"""An editor may put a closing bracket under the start of its opener's line, which ends the item."""
_OPTIONS = types.DocumentOnTypeFormattingOptions(_KEYS[0], _KEYS[1:])
_WIDEST_STEP = 16


def register(server: Server) -> None:
    session = server.session
    text_at_last_key = ""

    @server.feature(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, _OPTIONS)
    def respond(parameters: types.DocumentOnTypeFormattingParams) -> list[types.TextEdit] | None:
        nonlocal text_at_last_key
        document = session.documents.get(parameters.text_document.uri)
        if document is None or parameters.ch not in _KEYS:
            return None
        source = document.source
        offset = session.positions.offset(source, parameters.position)
        is_enter = parameters.ch == "\n" or _is_enter_in_disguise(source, offset, text_at_last_key)
        text_at_last_key = source.text
        after = after_enter if is_enter else after_space
        return _edits(after(source, offset, _style(parameters.options)))

    @server.feature("mpl/indentPasted")
    def indent_pasted(parameters: Any) -> list[types.TextEdit] | None:
        """Only for our own extension, which sends it just after a paste."""
        try:
            document = session.documents.get(parameters["textDocument"]["uri"])
            ends = [types.Position(**parameters["range"][end]) for end in ("start", "end")]
            given = parameters["options"]
            options = types.FormattingOptions(given["tabSize"], given["insertSpaces"])
        except (KeyError, TypeError, ValueError) as error:
            needs = "the parameters need a `textDocument`, a `range` and `options`"
            raise JsonRpcInvalidParams(needs) from error
        if document is None:
            return None
        span = Span(*sorted(session.positions.offset(document.source, end) for end in ends))
        copied_after = parameters.get("copiedAfter")
        if not isinstance(copied_after, str):
            copied_after = None
        return _edits(after_paste(document.source, span, copied_after, _style(options)))


def _is_enter_in_disguise(source: Source, offset: int, text_at_last_key: str) -> bool:
    """Kate reports the last character that a key put in, and Enter ends with the indentation."""
    if not looks_like_enter(source, offset):
        return False
    is_indented_by_hand = source.text[: offset - 1] + source.text[offset:] == text_at_last_key
    return not is_indented_by_hand


def _edits(changes: list[Reindent]) -> list[types.TextEdit]:
    return [
        types.TextEdit(types.Range(types.Position(line, 0), types.Position(line, len(old))), new)
        for line, old, new in changes
    ]


def _style(options: types.FormattingOptions) -> Style:
    """However wide the editor draws a tab, the layout rule counts it as 8."""
    if not options.insert_spaces:
        return Style(TAB, uses_tabs=True)
    return Style(min(max(options.tab_size, 1), _WIDEST_STEP))
