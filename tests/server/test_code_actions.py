import pytest
from lsprotocol import types
from pytest_lsp import client_capabilities

from tests.support.editor import start_editor


async def ask(editor, document, diagnostics=(), only=None):
    at = types.Range(document.cursor, document.cursor)
    context = types.CodeActionContext(list(diagnostics), only)
    parameters = types.CodeActionParams(document.id, at, context)
    return await editor.client.text_document_code_action_async(parameters)


async def test_a_quick_fix_names_its_diagnostic_and_removes_it(editor):
    document = editor.open('fun f = total -> ("😀", $0totl)')
    (squiggle,) = await editor.diagnostics(document, bool)
    (action,) = await ask(editor, document, [squiggle])
    assert (action.title, action.kind, action.is_preferred) == (
        "Change ‘totl’ to ‘total’",
        "quickfix",
        True,
    )
    assert list(action.diagnostics) == [squiggle]
    (change,) = action.edit.document_changes
    assert (change.text_document.uri, change.text_document.version) == (document.uri, 1)
    assert list(change.edits) == [types.TextEdit(document.range_of("totl"), "total")]
    editor.replace(document, "totl", "total")
    assert await editor.diagnostics(document, lambda found: not found) == []


async def test_a_diagnostic_elsewhere_on_the_line_is_fixed_if_the_client_names_it(editor):
    document = editor.open("fun f = total -> $01 + totl")
    assert not await ask(editor, document)
    found = await ask(editor, document, await editor.diagnostics(document, bool))
    assert [action.title for action in found] == ["Change ‘totl’ to ‘total’"]


async def test_only_the_kinds_asked_for(editor):
    document = editor.open("fun $0f = True -> 1\nfun g = x → x")
    for only, expected in [
        (None, ["quickfix", "refactor.rewrite"]),
        (["quickfix"], ["quickfix"]),
        (["refactor"], ["refactor.rewrite"]),
        (["source"], ["source.fixAll"]),
        (["refactor.extract", "quick"], []),
    ]:
        assert [action.kind for action in await ask(editor, document, only=only)] == expected


async def test_an_include_of_a_file_on_disk(editor):
    editor.write("Light.mpl", "data Light -> S =\n    Red, Green :: -> S\n")
    (action,) = await ask(editor, editor.open("fun go = -> $0Green"))
    assert [edit.new_text for edit in action.edit.document_changes[0].edits] == [
        "include Light\n\n"
    ]


@pytest.mark.parametrize("takes_literals", [True, False])
async def test_a_modest_client_gets_only_what_it_can_read(tmp_path, takes_literals):
    literals = types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions([]))
    actions = types.CodeActionClientCapabilities(
        code_action_literal_support=literals if takes_literals else None
    )
    capabilities = types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(code_action=actions)
    )
    async with start_editor(tmp_path, capabilities) as editor:
        document = editor.open("fun f = n -> n$0-1")
        found = await ask(editor, document)
        if takes_literals:
            edits = [types.TextEdit(document.range_of("-1"), " - 1")]
            assert list(found[0].edit.changes[document.uri]) == edits
            assert (found[0].is_preferred, found[0].edit.document_changes) == (None, None)
        else:
            assert found is None


async def test_a_missing_prelude_is_created_beside_the_file(editor):
    document = editor.open(
        "include $0Prelude\nproc p :: | Console => = | c => -> on c do { hput ConsoleClose; halt }"
    )
    (action,) = await ask(editor, document, await editor.diagnostics(document, bool))
    creation, filling = action.edit.document_changes
    assert creation.uri == filling.text_document.uri == (editor.folder / "Prelude.mpl").as_uri()
    editor.write("Prelude.mpl", filling.edits[0].new_text)
    assert await editor.diagnostics(document, lambda found: not found) == []


@pytest.mark.parametrize(
    ("takes_snippets", "indent", "expected"),
    [
        (True, "  ", "do\n  put ${1:_} on c\n  put ${2:_} on c\n  halt c"),
        (False, "  ", "do\n    put _ on c\n    put _ on c\n    halt c"),
        (True, "\t", "do\n\t\tput _ on c\n\t\tput _ on c\n\t\thalt c"),
    ],
)
async def test_a_body_is_a_snippet_where_that_is_safe(tmp_path, takes_snippets, indent, expected):
    capabilities = client_capabilities("visual-studio-code")
    capabilities.workspace.workspace_edit.snippet_edit_support = takes_snippets
    async with start_editor(tmp_path, capabilities) as editor:
        text = f"proc p :: | => Put(Int | Put(Int | TopBot)) =\n{indent}| => c -> $0_\n"
        found = await ask(editor, editor.open(text))
        (action,) = [action for action in found if "Write the body" in action.title]
        (edit,) = action.edit.document_changes[0].edits
        assert (edit.snippet.value if "${" in expected else edit.new_text) == expected
