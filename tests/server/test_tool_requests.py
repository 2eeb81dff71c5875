"""Diagrams, explanations and formatting over real LSP."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

PROGRAM = """
    {- 😀 -} protocol Tick => S = { Stop :: TopBot => S }
    proc main = | => -> plug
        => a, b -> do { close a; halt b }
        a, b => -> do { close a; halt b }
"""


async def test_diagrams_are_listed_and_follow_edits(editor):
    document = editor.open(PROGRAM)
    listed = await editor.ask("mpl/diagrams", document)
    assert [
        (d["name"], d["kind"], d["index"], d["range"]["start"]["character"]) for d in listed
    ] == [
        ("Tick", "protocol", 0, document.range_of("Tick").start.character),
        ("main", "plug", 0, document.range_of("plug").start.character),
    ]
    graph = await editor.ask("mpl/graph", document, name="main", index=0)
    assert (graph.title, graph.kind) == ("plug in main, line 2", "plug")
    assert [(node.id, node.role) for node in graph.nodes] == [("n0", "process"), ("n1", "process")]
    assert [(e.source, e.target, e.label, e.onCycle) for e in graph.edges] == [
        ("n0", "n1", "a: TopBot", True),
        ("n0", "n1", "b: TopBot", True),
    ]
    assert await editor.ask("mpl/graph", document, name="main", index=1) is None
    editor.replace(document, "Stop", "Quit")
    graph = await editor.ask("mpl/graph", document, name="Tick", index=0)
    assert [edge.label for edge in graph.edges] == ["", "Quit"]
    handle = graph.edges[1]
    assert (handle.caption, handle.notes, handle.detail) == ("Quit", [], "Quit: TopBot")
    assert handle.range.start.character == document.range_of("Quit").start.character


async def test_explain_and_invalid_parameters(editor):
    document = editor.open("-- Nothing here\nfun twice = x -> [x, x]")
    found = await editor.ask("mpl/explain", document, position={"line": 1, "character": 18})
    assert found.name == "twice"
    assert "{t2 = [t1]}" in found.text and found.text.endswith("twice :: A -> [A]\n")
    assert found.result == ["twice :: A -> [A]"]
    ((list_,),) = [phrase.parts for phrase in found.tree.parts]
    assert (list_.rule, list_.source, list_.status, list_.failure) == (
        "list",
        "[x, x]",
        "solved",
        None,
    )
    assert (list_.range.start.line, list_.range.start.character) == (1, 17)
    assert [row.text for row in list_.equations] == ["∃ t3.", "t3 = t1", "t3 = t1", "t2 = [t3]"]
    assert list_.equations[1].reason == "x, as an element"
    assert (list_.free, list_.forall, list_.exists) == (["t2", "t1"], [], [])
    assert (list_.substitutions, list_.parts) == (["t2 = [t1]"], [])
    assert await editor.ask("mpl/explain", document, position={"line": 0, "character": 3}) is None
    for method, parameters in [
        ("mpl/explain", {}),
        ("mpl/explain", {"position": {"line": -1, "character": 0}}),
        ("mpl/explain", {"position": {"line": "1", "character": 0}}),
        ("mpl/graph", {"name": "twice"}),
        ("mpl/graph", {"name": "twice", "index": True}),
        ("mpl/graph", {"name": 3, "index": 0}),
    ]:
        with pytest.raises(JsonRpcInvalidParams):
            await editor.ask(method, document, **parameters)


async def test_formatting_gives_minimal_edits_and_none_for_broken_code(editor):
    document = editor.open('fun f = -> ("😀",1)')
    parameters = types.DocumentFormattingParams(document.id, types.FormattingOptions(4, True))
    at = document.range_of("1").start
    edits = await editor.client.text_document_formatting_async(parameters)
    assert list(edits) == [types.TextEdit(types.Range(at, at), " ")]
    editor.replace(document, ")", "")
    assert await editor.client.text_document_formatting_async(parameters) is None
    assert editor.client.messages == []


@pytest.mark.parametrize(
    ("inserts", "trims", "text", "expected"),
    [
        (True, False, "fun f = -> 1", ["\n"]),
        (False, True, "fun f = -> 1\n\n\n", [""]),
        (True, False, "fun f = -> 1\n\n\n", []),
        (False, True, "fun f = -> 1", []),
    ],
)
async def test_formatting_ends_the_file_as_the_editor_asks(editor, inserts, trims, text, expected):
    options = types.FormattingOptions(
        4, True, insert_final_newline=inserts, trim_final_newlines=trims
    )
    parameters = types.DocumentFormattingParams(editor.open(text).id, options)
    edits = await editor.client.text_document_formatting_async(parameters)
    assert [edit.new_text for edit in edits] == expected
