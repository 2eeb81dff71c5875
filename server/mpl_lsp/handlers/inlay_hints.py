from lsprotocol import types

from mpl_core.features.inlay_hints import Hint, HintOptions
from mpl_core.features.steady_hints import SteadyHints
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    shown: dict[str, SteadyHints] = {}

    @server.about_document(types.TEXT_DOCUMENT_INLAY_HINT, edits=True)
    def respond(view: View, parameters: types.InlayHintParams) -> list[types.InlayHint]:
        setting, default = view.session.setting, HintOptions()
        options = HintOptions(
            setting("inlayHints.signatures", default.signatures),
            setting("inlayHints.received", default.received),
            setting("inlayHints.channels", default.channels),
            setting("inlayHints.maxLength", default.max_length),
            view.session.settings.channel_style,
        )
        start, end = view.offset(parameters.range.start), view.offset(parameters.range.end)
        for closed in shown.keys() - view.session.documents.keys():
            del shown[closed]
        steady = shown.setdefault(parameters.text_document.uri, SteadyHints())
        hints = steady.hints(view.snapshot, start, end, options)
        # A hint belongs to the character before it, so ranges that meet do not share one.
        return [_to_lsp(view, hint) for hint in hints if start < hint.offset <= end]


def _to_lsp(view: View, hint: Hint) -> types.InlayHint:
    return types.InlayHint(
        view.position(hint.offset),
        hint.label,
        types.InlayHintKind.Type,
        text_edits=[types.TextEdit(view.range(hint.edit), hint.edit.text)] if hint.edit else None,
        tooltip=hint.tooltip or None,
        padding_left=True,
    )
