from collections.abc import Sequence

from lsprotocol import types

from mpl_core.features.semantic_tokens import NameRole, SemanticToken, semantic_tokens
from mpl_lsp.server import Server
from mpl_lsp.view import View

_CHOICES = {
    NameRole.MODULE: ("namespace",),
    NameRole.TYPE: ("type",),
    NameRole.TYPE_VARIABLE: ("typeParameter", "type"),
    NameRole.FUNCTION: ("function",),
    NameRole.VARIABLE: ("variable",),
    NameRole.PARAMETER: ("parameter", "variable"),
    NameRole.OPERATOR: ("operator",),
    NameRole.CONSTRUCTOR: ("enumMember", "function"),
    NameRole.DESTRUCTOR: ("property", "function"),
    NameRole.HANDLE: ("event", "enumMember"),
    NameRole.PROCESS: ("method", "function"),
    NameRole.INPUT: ("inputChannel", "variable.readonly"),
    NameRole.OUTPUT: ("outputChannel", "parameter.modification", "variable.modification"),
    NameRole.CHANNEL: ("variable",),
}
"""For each role, a token type and then the `type.modifier` for a client that lacks it."""
_TYPES = list(dict.fromkeys(choices[0] for choices in _CHOICES.values()))
_MODIFIERS = ["declaration", "defaultLibrary", "readonly", "modification"]
LEGEND = types.SemanticTokensLegend(_TYPES, _MODIFIERS)


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, LEGEND)
    def full(view: View, _parameters: types.SemanticTokensParams) -> types.SemanticTokens:
        return _encoded(server, view, semantic_tokens(view.snapshot))

    @server.about_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, LEGEND)
    def part(view: View, parameters: types.SemanticTokensRangeParams) -> types.SemanticTokens:
        start, end = view.offset(parameters.range.start), view.offset(parameters.range.end)
        return _encoded(server, view, semantic_tokens(view.snapshot, start, end))


def _style(choices: Sequence[str], known: Sequence[str]) -> tuple[int, int]:
    choice = next((c for c in choices if c.partition(".")[0] in known), choices[0])
    type_, _, modifier = choice.partition(".")
    return _TYPES.index(type_), 1 << _MODIFIERS.index(modifier) if modifier else 0


def _encoded(server: Server, view: View, tokens: list[SemanticToken]) -> types.SemanticTokens:
    known = server.capability("text_document.semantic_tokens.token_types") or ()
    styles = {role: _style(choices, known) for role, choices in _CHOICES.items()}
    source, length = view.snapshot.source, view.session.positions.length
    data: list[int] = []
    last_line = last_start = 0
    for start, end, role, is_definition, is_built_in in tokens:
        line, column = source.position(start)
        step = length(source.text[last_start if line == last_line else start - column : start])
        type_, modifiers = styles[role]
        modifiers |= is_definition | is_built_in << 1
        data += (line - last_line, step, length(source.text[start:end]), type_, modifiers)
        last_line, last_start = line, start
    return types.SemanticTokens(data)
