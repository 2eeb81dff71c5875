import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pytest_lsp import client_capabilities

from mpl_lsp.handlers.semantic_tokens import LEGEND
from tests.support.editor import start_editor

LIBRARY = "data Light -> S =\n    Red :: -> S\nfun go = 0 -> Red\n         _ -> Red\n"
MAIN = "include Lib (go |)\nfun f = -> ({- 😀 -} g$0o(1), Lib.go(2))\n"
OTHER = 'include "../Lib.mpl" : L\nfun g = -> L.go(3)\n'


def set_up(editor):
    """One open file, what it includes, and a file that nothing leads to."""
    uris = editor.write("Lib.mpl", LIBRARY), editor.write("far/other.mpl", OTHER)
    return editor.open(MAIN), *uris


def start(range_):
    return range_.start.line, range_.start.character


async def rename(editor, document, new_name):
    parameters = types.RenameParams(document.id, document.cursor, new_name)
    return await editor.client.text_document_rename_async(parameters)


async def tokens(editor, document, range_=None):
    """Each as its line, column, length, and `type.modifier`."""
    client = editor.client
    if range_:
        parameters = types.SemanticTokensRangeParams(document.id, range_)
        answer = await client.text_document_semantic_tokens_range_async(parameters)
    else:
        parameters = types.SemanticTokensParams(document.id)
        answer = await client.text_document_semantic_tokens_full_async(parameters)
    found, line, column = [], 0, 0
    for index in range(0, len(answer.data), 5):
        down, right, length, type_, bits = answer.data[index : index + 5]
        line, column = line + down, right if down else column + right
        modifiers = [name for bit, name in enumerate(LEGEND.token_modifiers) if bits >> bit & 1]
        found.append((line, column, length, ".".join([LEGEND.token_types[type_], *modifiers])))
    return found


async def test_references_and_highlights(editor):
    document, library, other = set_up(editor)
    editor.write("far/unrelated.mpl", "include Missing\nfun go = -> 1")
    uses = {(document.uri, 0, 13), (document.uri, 1, 21), (document.uri, 1, 32), (other, 1, 13)}
    for with_definition, expected in ((False, uses), (True, uses | {(library, 2, 4)})):
        context = types.ReferenceContext(with_definition)
        parameters = types.ReferenceParams(context, document.id, document.cursor)
        found = await editor.client.text_document_references_async(parameters)
        assert sorted((each.uri, *start(each.range)) for each in found) == sorted(expected)
    parameters = types.DocumentHighlightParams(document.id, document.cursor)
    found = await editor.client.text_document_document_highlight_async(parameters)
    assert [start(each.range) for each in found] == [(0, 13), (1, 21), (1, 32)]


async def test_rename_edits_closed_files_and_shifts_their_lines(editor):
    document, library, other = set_up(editor)
    parameters = types.PrepareRenameParams(document.id, document.cursor)
    assert start(await editor.client.text_document_prepare_rename_async(parameters)) == (1, 21)
    changes = (await rename(editor, document, "move")).document_changes
    found = {
        (change.text_document.uri, change.text_document.version): [
            (*start(edit.range), edit.new_text) for edit in change.edits
        ]
        for change in changes
    }
    assert found == {
        (document.uri, 1): [(0, 13, "move"), (1, 21, "move"), (1, 32, "move")],
        (library, None): [(2, 4, "move"), (3, 0, " " * 11)],
        (other, None): [(1, 13, "move")],
    }


async def test_a_refused_rename_gives_its_reason(editor):
    document, _, _ = set_up(editor)
    with pytest.raises(JsonRpcException, match="would be captured by the function ‘f’") as refusal:
        await rename(editor, document, "f")
    assert refusal.value.code == types.LSPErrorCodes.RequestFailed


async def test_symbols(editor):
    _, library, other = set_up(editor)
    parameters = types.DocumentSymbolParams(types.TextDocumentIdentifier(library))
    light, go = await editor.client.text_document_document_symbol_async(parameters)
    assert [(red.name, red.kind) for red in light.children] == [
        ("Red", types.SymbolKind.EnumMember)
    ]
    assert (go.detail, start(go.range), start(go.selection_range)) == (
        "Int -> Light",
        (2, 0),
        (2, 4),
    )
    found = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("g"))
    assert [(each.name, each.location.uri, each.container_name) for each in found] == [
        ("g", other, "-> Light"),
        ("go", library, "Int -> Light"),
        ("Light", library, "data Light"),
    ]


async def test_type_definition_and_call_hierarchy(editor):
    (document, library, other), client = set_up(editor), editor.client
    parameters = types.TypeDefinitionParams(document.id, document.cursor)
    (found,) = await client.text_document_type_definition_async(parameters)
    assert (found.uri, start(found.range)) == (library, (0, 5))
    parameters = types.CallHierarchyPrepareParams(document.id, document.cursor)
    (go,) = await client.text_document_prepare_call_hierarchy_async(parameters)
    f, g = await client.call_hierarchy_incoming_calls_async(
        types.CallHierarchyIncomingCallsParams(go)
    )
    assert (f.from_.name, len(f.from_ranges), g.from_.uri) == ("f", 2, other)
    parameters = types.CallHierarchyOutgoingCallsParams(g.from_)
    (call,) = await client.call_hierarchy_outgoing_calls_async(parameters)
    assert (call.to, [start(each) for each in call.from_ranges]) == (go, [(1, 13)])


async def test_folding_selection_and_links(editor):
    (document, library, _), client = set_up(editor), editor.client
    parameters = types.FoldingRangeParams(types.TextDocumentIdentifier(library))
    folds = await client.text_document_folding_range_async(parameters)
    assert [(fold.start_line, fold.end_line) for fold in folds] == [(0, 1), (2, 3)]
    parameters = types.SelectionRangeParams(document.id, [document.cursor])
    (selection,) = await client.text_document_selection_range_async(parameters)
    assert selection.parent.range == document.range_of("go(1)")
    (link,) = await client.text_document_document_link_async(types.DocumentLinkParams(document.id))
    assert (link.range, link.target) == (document.range_of("Lib"), library)


CHANNELS = "proc p =\n  | a {- 😀 -} => b -> a |=| b"


async def test_channels_fall_back_to_standard_tokens_that_differ(editor):
    assert await tokens(editor, editor.open(CHANNELS)) == [
        (0, 5, 1, "method.declaration"),
        (1, 4, 1, "variable.declaration.readonly"),
        (1, 18, 1, "parameter.declaration.modification"),
        (1, 23, 1, "variable.readonly"),
        (1, 29, 1, "parameter.modification"),
    ]


async def test_channels_have_their_own_tokens_for_a_client_that_lists_them(tmp_path):
    capabilities = client_capabilities("visual-studio-code")
    supported = capabilities.text_document.semantic_tokens
    supported.token_types = [*supported.token_types, "inputChannel", "outputChannel"]
    async with start_editor(tmp_path, capabilities) as editor:
        document = editor.open(CHANNELS)
        found = await tokens(editor, document, document.range_of("a |=| b"))
        assert found == [(1, 23, 1, "inputChannel"), (1, 29, 1, "outputChannel")]


async def test_a_client_with_no_capabilities_gets_the_plain_forms(tmp_path):
    async with start_editor(tmp_path, types.ClientCapabilities()) as editor:
        document, library, other = set_up(editor)
        assert set((await rename(editor, document, "to")).changes) == {document.uri, library, other}
        parameters = types.DocumentSymbolParams(types.TextDocumentIdentifier(library))
        found = await editor.client.text_document_document_symbol_async(parameters)
        assert [(each.name, each.kind.name, each.container_name) for each in found] == [
            ("Light", "Enum", None),
            ("Red", "Constructor", "Light"),
            ("go", "Function", None),
        ]
