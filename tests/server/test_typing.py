from lsprotocol import types

from tests.server.test_assistance import completing, completions
from tests.support.editor import start_editor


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
