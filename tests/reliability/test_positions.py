"""The server's text and positions agree with a client's, in each encoding."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol import types
from pygls.workspace import Workspace

from mpl_core.text.source import Source
from mpl_core.text.spans import Replacement
from mpl_lsp.protocol.positions import PositionCodec
from mpl_lsp.server import Server
from tests.support.wire import at, changing, opening

URI = "file:///nowhere/main.mpl"
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
every_encoding = pytest.mark.parametrize("encoding", CODECS)

texts = st.lists(
    st.sampled_from(["a", "é", "😀", "\u2028", "\f", "\r", "\n", "\r\n"]), max_size=8
).map("".join)
places = st.tuples(st.integers(0, 5), st.integers(0, 12))


def units(text, encoding):
    codec, size = CODECS[encoding]
    return len(text.encode(codec)) // size


def client_offset(text, place, encoding):
    """The specification read literally, one character at a time."""
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]*\Z", text)
    if place[0] >= len(lines):
        return len(text)
    line = lines[place[0]].rstrip("\r\n")
    fitting = [n for n in range(len(line) + 1) if units(line[:n], encoding) <= place[1]]
    return len("".join(lines[: place[0]])) + fitting[-1]


@every_encoding
@settings(max_examples=150)
@given(texts, st.lists(st.tuples(places, places, texts), max_size=8))
def test_the_servers_text_equals_the_clients_after_random_edits(encoding, text, edits):
    server = Server()
    server.protocol._workspace = Workspace(None)
    session = server.session
    session.positions = PositionCodec(encoding)
    session.open(types.TextDocumentItem(URI, "mpl", 0, text))
    for version, (one, other, new) in enumerate(edits, 1):
        first, last = sorted([one, other])
        span = types.Range(types.Position(*first), types.Position(*last))
        change = types.TextDocumentContentChangePartial(span, new)
        document = types.VersionedTextDocumentIdentifier(version, URI)
        session.change(types.DidChangeTextDocumentParams(document, [change]))
        text = (
            text[: client_offset(text, first, encoding)]
            + new
            + text[client_offset(text, last, encoding) :]
        )
        source = session.documents[URI].source
        assert (source.text, source.line_starts) == (text, Source(text).line_starts)


@given(texts, texts, texts, texts, texts)
def test_a_trials_lines_equal_those_of_a_fresh_text(before, old, between, new, added):
    original, end = Source(before + old + between), len(before + old + between)
    edits = [Replacement(len(before), len(before + old), new), Replacement(end, end, added)]
    edited = original.edited(edits)
    assert edited.text == before + new + between + added
    assert edited.line_starts == Source(edited.text).line_starts


def test_an_edit_may_split_or_join_a_crlf():
    split = Source("a\r\nb").replaced(2, 2, "x")
    assert (split.text, split.line_starts) == ("a\rx\nb", [0, 2, 4])
    assert split.replaced(2, 3, "").line_starts == [0, 3]


@every_encoding
def test_ranges_hovers_and_edits_after_emoji_and_line_separators(wire, encoding):
    before = 'fun f = x -> {- \u2028😀 -} ("😀é\u2028", '
    column = units(before, encoding)
    result = wire.initialize({"general": {"positionEncodings": [encoding]}})
    assert result["capabilities"]["positionEncoding"] == encoding
    wire.send(opening(URI, f"-- 😀\u2028\f\r\n{before}y)"))
    span = {"start": {"line": 1, "character": column}, "end": {"line": 1, "character": column + 1}}
    assert [d["range"] for d in wire.published(URI, 1)] == [span]
    wire.send(changing(URI, 2, {"range": span, "text": "x"}))
    assert wire.published(URI, 2) == []
    assert wire.request("textDocument/hover", at(URI, 1, column))["result"]["range"] == span
    assert wire.request("textDocument/definition", at(URI, 99, 99))["result"] is None
    beyond = {"line": 1, "character": 9_999}
    wire.send(changing(URI, 3, {"range": {"start": beyond, "end": beyond}, "text": " +"}))
    assert wire.published(URI, 3)[0]["range"]["end"]["character"] == column + 4
