import pytest
from lsprotocol import types

from tests.support.editor import start_editor

FEED = "protocol Feed => S =\n    Item :: Put(Int | S) => S\n    Stop :: TopBot => S\n"
SINK = "include Lib\nproc sink :: | Feed => =\n    | feed => -> do\n        hc$0"
EVERYTHING = types.Range(types.Position(0, 0), types.Position(99, 0))


def completing(**item_options):
    options = types.ClientCompletionItemOptions(**item_options)
    completion = types.CompletionClientCapabilities(completion_item=options)
    return types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(completion=completion)
    )


async def completions(editor, document, trigger=None):
    context = trigger and types.CompletionContext(
        types.CompletionTriggerKind.TriggerCharacter, trigger
    )
    parameters = types.CompletionParams(document.id, document.cursor, context)
    found = await editor.client.text_document_completion_async(parameters)
    return sorted(found.items, key=lambda item: item.sort_text)


async def first_command(folder, capabilities):
    async with start_editor(folder, capabilities) as editor:
        editor.write("Lib.mpl", FEED)
        document = editor.open(SINK)
        item = (await completions(editor, document))[0]
        assert item.text_edit.range == document.range_of("hc")
        return item.text_edit.new_text, item.insert_text_format, item.insert_text_mode


async def test_hcase_expands_in_the_way_that_the_client_can_take(tmp_path):
    snippet, as_is = types.InsertTextFormat.Snippet, types.InsertTextMode.AsIs
    expansion = "hcase feed of\n{0}    Item -> {1}\n{0}    Stop -> {2}"
    found = await first_command(tmp_path, types.ClientCapabilities())
    assert found == (expansion.format(" " * 8, "_", "_"), None, None)
    found = await first_command(tmp_path, completing(snippet_support=True))
    assert found == (expansion.format("", "${1:_}", "${2:_}"), snippet, None)
    modes = types.ClientCompletionItemInsertTextModeOptions([as_is])
    capabilities = completing(snippet_support=True, insert_text_mode_support=modes)
    found = await first_command(tmp_path, capabilities)
    assert found == (expansion.format(" " * 8, "${1:_}", "${2:_}"), snippet, as_is)
    adjusted = types.InsertTextMode.AdjustIndentation
    modes = types.ClientCompletionItemInsertTextModeOptions([adjusted])
    found = await first_command(tmp_path, completing(insert_text_mode_support=modes))
    assert found == (expansion.format("", "_", "_"), None, adjusted)
    capabilities = completing()
    capabilities.text_document.completion.insert_text_mode = adjusted
    assert await first_command(tmp_path, capabilities) == (
        expansion.format("", "_", "_"),
        None,
        None,
    )


async def test_completion_of_names_and_files(editor):
    editor.write("sub/${1:odd}.mpl", "")
    document = editor.open('-- [a](b)\nfun one = -> 1\nfun f = -> ("😀", 2 / on$0x)')
    item = (await completions(editor, document))[0]
    assert (item.label, item.detail) == ("one", "-> Int")
    assert item.documentation.value.endswith(r"\[a\]\(b\)")
    assert item.text_edit.replace == document.range_of("onx")
    assert item.text_edit.insert.end == document.cursor
    assert await completions(editor, document, "/") == []
    (file,) = await completions(editor, editor.open('include "sub/$0', "other.mpl"), "/")
    assert (file.text_edit.new_text, file.insert_text_format) == ("${1:odd}.mpl", None)


async def test_signature_help(tmp_path):
    text = "proc p :: Int | TopBot => = _ | c => -> p(1 | $0"
    for capabilities, expected in [(None, (16, 22)), (types.ClientCapabilities(), "TopBot")]:
        async with start_editor(tmp_path, capabilities) as editor:
            document = editor.open(text)
            parameters = types.SignatureHelpParams(document.id, document.cursor)
            found = await editor.client.text_document_signature_help_async(parameters)
            (signature,) = found.signatures
            assert signature.label == "proc p :: Int | TopBot =>"
            assert signature.parameters[found.active_parameter].label == expected


async def test_hints_follow_the_settings(editor):
    document = editor.open("proc p =\n    | c => -> do\n        get 1 : xs on c\n        halt c")
    parameters = types.InlayHintParams(document.id, EVERYTHING)
    signature, *others = await editor.client.text_document_inlay_hint_async(parameters)
    place = types.Position(0, 6)
    edit = types.TextEdit(types.Range(place, place), " :: | Put([Int] | TopBot) =>")
    assert (signature.position, list(signature.text_edits)) == (place, [edit])
    assert [hint.label for hint in others] == [":: [Int]", "▸ close"]
    assert others[1].tooltip == "c :: TopBot, an input. Next: end it with close or halt."
    settings = {"mpl": {"inlayHints": {"channelStyle": "type"}}}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    assert (await editor.client.text_document_inlay_hint_async(parameters))[2].label == "▸ TopBot"
    settings = {"mpl": {"inlayHints": {"received": False, "channels": False, "maxLength": 9}}}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    (hint,) = await editor.client.text_document_inlay_hint_async(parameters)
    assert (hint.label, hint.tooltip) == (":: | Put…", ":: | Put([Int] | TopBot) =>")


async def test_ranges_that_meet_share_no_hint(editor):
    lines = ["proc p =", "  | c => -> do", "    get x on c", "    get y on c", "    halt c"]
    document = editor.open("\n".join(lines))

    async def places(start, end):
        parameters = types.InlayHintParams(document.id, types.Range(start, end))
        hints = await editor.client.text_document_inlay_hint_async(parameters)
        return [hint.position for hint in hints]

    whole = await places(EVERYTHING.start, EVERYTHING.end)
    assert len(whole) == 5
    for cut in [types.Position(3, 0), types.Position(2, 11), *whole]:
        assert await places(EVERYTHING.start, cut) + await places(cut, EVERYTHING.end) == whole


async def test_a_channel_on_hover_and_at_a_hole(editor):
    document = editor.open("proc p :: | Put(Int | TopBot) => = | $0c => -> _")
    parameters = types.HoverParams(document.id, document.cursor)
    hover = await editor.client.text_document_hover_async(parameters)
    assert "receive an `Int` with `get`" in hover.contents.value
    (hole,) = await editor.diagnostics(document)
    assert "receive an ‘Int’ with ‘get’" in hole.message


@pytest.mark.parametrize("preselects", [True, False])
async def test_the_likeliest_item_sorts_first_and_no_key_accepts_it(tmp_path, preselects):
    text = "fun f :: Int, Int, Int -> Int = a, middle, z -> a + z + $0"
    options = types.ClientCompletionItemOptions(preselect_support=preselects)
    completion = types.CompletionClientCapabilities(completion_item=options)
    document = types.TextDocumentClientCapabilities(completion=completion)
    async with start_editor(tmp_path, types.ClientCapabilities(text_document=document)) as editor:
        items = await completions(editor, editor.open(text))
        assert items[0].label == "middle"
        assert [item.label for item in items if item.preselect] == ["middle"] * preselects
        assert not any(item.commit_characters for item in items)
