import pytest
from lsprotocol import types

from tests.support.editor import SERVER, start_editor


def has_error(found):
    return any(d.severity == types.DiagnosticSeverity.Error for d in found)


async def test_a_squiggle_comes_with_a_mistake_and_goes_with_its_fix(editor):
    document = editor.open("fun f = x -> x + 1")
    assert await editor.diagnostics(document) == []
    editor.replace(document, "1", "'c'")
    (squiggle,) = await editor.diagnostics(document, has_error)
    assert (squiggle.code, squiggle.range) == ("type-mismatch", document.range_of("'c'"))
    editor.replace(document, "'c'", "2")
    assert await editor.diagnostics(document, lambda found: not found) == []


async def test_closing_clears_the_diagnostics(editor):
    document = editor.open("fun f = -> nothing")
    await editor.diagnostics(document, has_error)
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(document.id))
    assert await editor.diagnostics(document, lambda found: not found) == []


@pytest.mark.parametrize("arguments", [[], ["serve"], ["--stdio"], ["serve", "--stdio"]])
async def test_hover_shows_an_inferred_type(tmp_path, arguments):
    async with start_editor(tmp_path, command=SERVER + arguments) as editor:
        document = editor.open("-- Twice\nfun tw$0ice = x -> [x, x]")
        parameters = types.HoverParams(document.id, document.cursor)
        hover = await editor.client.text_document_hover_async(parameters)
        assert hover.contents.value == "```mpl\nfun twice :: A -> [A]\n```\n\n---\n\nTwice"
        assert hover.range == document.range_of("twice")


async def test_hover_is_plain_text_for_a_client_without_markdown(tmp_path):
    async with start_editor(tmp_path, types.ClientCapabilities()) as editor:
        document = editor.open("fun $0one = -> 1")
        parameters = types.HoverParams(document.id, document.cursor)
        hover = await editor.client.text_document_hover_async(parameters)
        assert hover.contents == types.MarkupContent("plaintext", "fun one :: -> Int")


async def test_definition_leads_from_a_constructor_into_an_included_file(editor):
    uri = editor.write("Light.mpl", "data Light -> S =\n    Red, Green :: -> S\n")
    document = editor.open("include Light\nfun go = -> Gr$0een")
    parameters = types.DefinitionParams(document.id, document.cursor)
    found = await editor.client.text_document_definition_async(parameters)
    assert found == types.Location(uri, types.Range(types.Position(1, 9), types.Position(1, 14)))
