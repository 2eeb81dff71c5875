import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from tests.server.test_assistance import completing, completions
from tests.support.editor import position_of, start_editor


async def offers(folder, capabilities, text, label):
    async with start_editor(folder, capabilities) as editor:
        found = await completions(editor, editor.open(text))
        return [item for item in found if item.label == label]


async def test_a_snippet_links_its_gaps(tmp_path):
    snippet, keyword = await offers(tmp_path, completing(snippet_support=True), "da$0", "data")
    assert snippet.insert_text_format == types.InsertTextFormat.Snippet
    assert snippet.text_edit.new_text.splitlines() == [
        "data ${1:Name} -> ${2:S} =",
        "    ${3:Empty} :: -> ${2}",
        "    ${4:More} :: ${5:Int}, ${2} -> ${2}",
    ]
    assert keyword.text_edit.new_text == "data"


async def test_a_client_without_snippets_gets_plain_text_after_the_keyword(tmp_path):
    keyword, snippet = await offers(tmp_path, types.ClientCapabilities(), "defn\n  f$0", "fun")
    assert keyword.text_edit.new_text == "fun"
    assert snippet.insert_text_format is None
    assert snippet.text_edit.new_text == "fun name :: Int -> Int =\n      x -> x"


async def test_a_space_ends_the_list_of_commands(tmp_path):
    text = "proc p :: | => Put(Int | TopBot) =\n    | => c -> on c do\n        pu$0"
    (item,) = await offers(tmp_path, None, text, "put _")
    assert item.filter_text == "put"


async def edits_on_typing(folder, text, key, options):
    async with start_editor(folder) as editor:
        opened = editor.open(text)
        edits = await editor.client.text_document_on_type_formatting_async(
            types.DocumentOnTypeFormattingParams(
                types.TextDocumentIdentifier(opened.uri), position_of(text, len(text)), key, options
            )
        )
        return [(e.range.start.line, e.range.end.character, e.new_text) for e in edits]


async def test_enter_settles_one_line_and_places_the_next(tmp_path):
    text = "defn\n  fun f =\n    x -> x\n    where\n"
    edits = await edits_on_typing(tmp_path, text, "\n", types.FormattingOptions(2, True))
    assert edits == [(3, 4, ""), (4, 0, "  ")]


async def test_a_tab_counts_as_eight_columns_however_wide_it_is_drawn(tmp_path):
    text = "defn\n\tfun f =\n\t\t0 -> 1\n\t\tfun "
    edits = await edits_on_typing(tmp_path, text, " ", types.FormattingOptions(4, False))
    assert edits == [(3, 2, "\t")]


async def test_enter_that_is_reported_as_a_blank_indents_but_blanks_by_hand_do_not(editor):
    async def press(text, key):
        opened = editor.open("x")
        editor.replace(opened, "x", text)
        options = types.FormattingOptions(4, key == " ")
        parameters = types.DocumentOnTypeFormattingParams(
            opened.id, position_of(text, len(text)), key, options
        )
        edits = await editor.client.text_document_on_type_formatting_async(parameters)
        return [edit.new_text for edit in edits]

    above = "proc p =\n    | c => -> do\n"
    assert await press(above + "    ", " ") == [" " * 8]
    assert await press(above.replace("    ", "\t") + "\t", "\t") == ["\t\t"]
    for count in range(1, 7):
        assert await press(above + " " * count, " ") == []


async def test_pasted_lines_are_indented_on_request(editor):
    document = editor.open("fun f =\n    0 -> 1\n1 -> 2")
    pasted = {"start": {"line": 1, "character": 4}, "end": {"line": 2, "character": 6}}
    options = {"tabSize": 4, "insertSpaces": True}
    (edit,) = await editor.ask("mpl/indentPasted", document, range=pasted, options=options)
    assert (edit["range"]["start"]["line"], edit["newText"]) == (2, "    ")
    with pytest.raises(JsonRpcInvalidParams):
        await editor.ask("mpl/indentPasted", document, range=3, options=options)
