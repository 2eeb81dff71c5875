from lsprotocol import types

from mpl_core.features.completion.complete import complete
from mpl_core.features.completion.items import Gap, Item, Offer
from mpl_core.inference.names.symbols import Kind
from mpl_core.syntax.layout.columns import indentation_of
from mpl_core.text.spans import Span
from mpl_lsp.protocol.markup import markup
from mpl_lsp.protocol.snippets import snippet
from mpl_lsp.server import Server
from mpl_lsp.view import View

_PATH_TRIGGERS = ('"', "/")
_OPTIONS = types.CompletionOptions(trigger_characters=[".", *_PATH_TRIGGERS])
_CLIENT = "text_document.completion.completion_item"
_Kind = types.CompletionItemKind
_KINDS: dict[Kind | Offer, _Kind] = {
    **dict.fromkeys((Kind.FUNCTION, Kind.PROCESS, Kind.FIELD_FUNCTION), _Kind.Function),
    **dict.fromkeys((Kind.VARIABLE, Kind.CHANNEL), _Kind.Variable),
    **dict.fromkeys((Kind.DATA, Kind.CODATA, Kind.BUILT_IN_TYPE), _Kind.Class),
    **dict.fromkeys((Kind.PROTOCOL, Kind.COPROTOCOL), _Kind.Interface),
    Kind.CONSTRUCTOR: _Kind.Constructor,
    Kind.DESTRUCTOR: _Kind.Field,
    Kind.HANDLE: _Kind.EnumMember,
    Kind.TYPE_VARIABLE: _Kind.TypeParameter,
    Kind.MODULE: _Kind.Module,
    Offer.KEYWORD: _Kind.Keyword,
    **dict.fromkeys((Offer.COMMAND, Offer.SNIPPET), _Kind.Snippet),
    Offer.FILE: _Kind.File,
    Offer.FOLDER: _Kind.Folder,
}
_MODES = (types.InsertTextMode.AsIs, types.InsertTextMode.AdjustIndentation)
"""The better one first."""
_OLDER_KINDS = {_Kind.EnumMember: _Kind.Value, _Kind.TypeParameter: _Kind.Class}
"""For a client that does not list the later additions to the protocol."""


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_COMPLETION, _OPTIONS)
    def respond(view: View, parameters: types.CompletionParams) -> types.CompletionList:
        offset = view.offset(parameters.position)
        word, items, is_incomplete = complete(view.snapshot, offset, view.session.workspace.files)
        if parameters.context and parameters.context.trigger_character in _PATH_TRIGGERS:
            # Elsewhere these characters divide, or open a string.
            items = [item for item in items if item.kind in (Offer.FILE, Offer.FOLDER)]
        if not server.capability(f"{_CLIENT}.snippet_support"):
            # Gaps that cannot be tabbed through are more work than the bare keyword.
            items = sorted(items, key=lambda item: item.kind is Offer.SNIPPET)
        writer = _Writer(server, view, word, offset)
        written = [writer.item(position, item) for position, item in enumerate(items)]
        return types.CompletionList(is_incomplete, written)


class _Writer:
    """Puts items in the terms that this client understands."""

    def __init__(self, server: Server, view: View, word: Span, offset: int) -> None:
        self._has_snippets = bool(server.capability(f"{_CLIENT}.snippet_support"))
        self._preselects = bool(server.capability(f"{_CLIENT}.preselect_support"))
        self._formats = server.capability(f"{_CLIENT}.documentation_format")
        self._kinds = server.capability("text_document.completion.completion_item_kind.value_set")
        modes = server.capability(f"{_CLIENT}.insert_text_mode_support.value_set") or ()
        usual_mode = server.capability("text_document.completion.insert_text_mode")
        self._mode = next((mode for mode in _MODES if mode in modes), None)
        """How we ask the client to indent an item's later lines, if it can be asked."""
        self._always_indents = (self._mode or usual_mode) == types.InsertTextMode.AdjustIndentation
        self._typed = view.range(Span(word.start, offset))
        has_choice = offset < word.end and server.capability(f"{_CLIENT}.insert_replace_support")
        self._whole = view.range(word) if has_choice else None
        source = view.snapshot.source
        line = source.line_of(offset)
        text = source.line_text(line)
        self._indentation = indentation_of(text)
        is_after_crlf = source.text.endswith("\r\n", 0, source.line_starts[line])
        self._line_end = "\r\n" if is_after_crlf else "\n"
        self._margin = types.Range(
            types.Position(line, 0), types.Position(line, len(self._indentation))
        )

    def item(self, position: int, item: Item) -> types.CompletionItem:
        is_snippet = self._has_snippets and any(isinstance(part, Gap) for part in item.template)
        text = snippet(item.template) if is_snippet else item.plain
        has_lines = "\n" in text
        if has_lines:
            # Unless told not to, a client indents a snippet's later lines by itself.
            is_indented_by_client = self._always_indents or (is_snippet and self._mode is None)
            margin = "" if is_indented_by_client else self._indentation
            level = "\t" if "\t" in self._indentation else "    "
            text = text.replace("\t", level).replace("\n", self._line_end + margin)
        edit: types.TextEdit | types.InsertReplaceEdit = types.TextEdit(self._typed, text)
        if self._whole:
            edit = types.InsertReplaceEdit(text, self._typed, self._whole)
        outdent = None
        if item.indentation is not None:
            outdent = [types.TextEdit(self._margin, item.indentation)]
        return types.CompletionItem(
            item.label,
            kind=self._kind(item),
            detail=item.detail or None,
            documentation=self._documentation(item),
            preselect=True if self._preselects and position == 0 else None,
            sort_text=f"{position:04}",
            filter_text=item.filter_text if item.filter_text != item.label else None,
            insert_text_format=types.InsertTextFormat.Snippet if is_snippet else None,
            insert_text_mode=self._mode if has_lines else None,
            text_edit=edit,
            additional_text_edits=outdent,
        )

    def _documentation(self, item: Item) -> types.MarkupContent | str | None:
        if not item.note and not item.comment:
            return None
        content = markup(self._formats, [], [item.note], item.comment)
        return content if self._formats else content.value

    def _kind(self, item: Item) -> _Kind:
        kind = _KINDS.get(item.kind, _Kind.Text)
        is_known = kind <= _Kind.Reference or kind in (self._kinds or ())
        return kind if is_known else _OLDER_KINDS.get(kind, _Kind.File)
