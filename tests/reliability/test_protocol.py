"""Whatever a client sends, each request gets exactly one response and the server lives on."""

import contextlib
import subprocess
import sys
from collections import Counter

import pytest

from tests.support.editor import PATIENCE
from tests.support.wire import Wire, at, changing, opening

HOVER, DEFINITION = "textDocument/hover", "textDocument/definition"
URI = "untitled:Untitled-1"


def code_of(response):
    return response["error"]["code"]


def hovered(wire, uri, character=4):
    return wire.request(HOVER, at(uri, 0, character))["result"]["contents"]["value"]


@pytest.mark.parametrize(
    "folder", ["file:///with%20space/100%25/caf%C3%A9", "file:///c%3A/Users/me", "file:///é é"]
)
def test_open_buffers_include_each_other_whatever_their_uris(wire, folder):
    wire.initialize()
    main, other = f"{folder}/main.mpl", f"{folder.replace('c%3A', 'C:')}/Other.mpl"
    wire.send(
        opening(other, "data T -> S = C :: -> S"), opening(main, "fun f = -> C\ninclude Other")
    )
    assert wire.published(main, 1) == []
    assert wire.request(DEFINITION, at(main, 0, 11))["result"]["uri"] == other


def test_an_untitled_buffer_includes_from_the_workspace_folder_if_there_is_one(wire, tmp_path):
    (tmp_path / "100% é.mpl").write_text("data T -> S = C :: -> S")
    wire.initialize(rootUri=tmp_path.as_uri())
    wire.send(opening(URI, 'fun f = -> C\ninclude "100% é.mpl" : Other'))
    assert (
        wire.request(DEFINITION, at(URI, 0, 11))["result"]["uri"]
        == (tmp_path / "100% é.mpl").as_uri()
    )


def test_an_untitled_buffer_without_a_folder(wire):
    wire.initialize()
    wire.send(opening(URI, "fun f = -> 1\ninclude Prelude"))
    assert [d["code"] for d in wire.published(URI, 1)] == ["include-missing"]
    assert hovered(wire, URI) == "fun f :: -> Int"


def test_a_buffer_opened_through_a_link_overrides_the_file(wire, tmp_path):
    (tmp_path / "real").mkdir()
    (tmp_path / "link").symlink_to(tmp_path / "real")
    (tmp_path / "real/Other.mpl").write_text("fun g = -> 1")
    main, other = (tmp_path / "real/main.mpl").as_uri(), (tmp_path / "link/Other.mpl").as_uri()
    wire.initialize()
    wire.send(
        opening(other, "fun g = -> 'c'"), opening(main, "fun f = -> Other.g()\ninclude Other")
    )
    assert hovered(wire, main) == "fun f :: -> Char"
    assert wire.request(DEFINITION, at(main, 0, 17))["result"]["uri"] == other
    again = (tmp_path / "real/Other.mpl").as_uri()
    wire.send(opening(again, "fun g = -> True"))
    assert (hovered(wire, other), hovered(wire, again)) == ("fun g :: -> Char", "fun g :: -> Bool")


def test_an_open_file_that_the_compiler_cannot_decode_gets_the_warning(wire, tmp_path):
    path = tmp_path / "main.mpl"
    path.write_text("fun f = -> 1", "utf-16")
    wire.initialize()
    wire.send(opening(path.as_uri(), "fun f = -> 1"))
    assert [d["code"] for d in wire.published(path.as_uri(), 1)] == ["unsupported"]


def test_a_document_that_is_not_open_is_read_from_disk_or_gives_null(wire, tmp_path):
    (tmp_path / "a.mpl").write_text("fun f = -> 1")
    wire.initialize()
    wire.send(changing("file:///never/opened.mpl", 2, {"text": ""}))
    assert hovered(wire, (tmp_path / "a.mpl").as_uri()) == "fun f :: -> Int"
    for uri in ("file:///never/opened.mpl", "untitled:gone", "", "file://[", "file:///a%00b"):
        assert wire.request(HOVER, at(uri))["result"] is None


def test_each_bad_request_gets_exactly_one_error(wire):
    assert code_of(wire.request(HOVER, at(URI))) == -32002
    wire.initialize()
    wire.send(opening(URI, "fun f = -> 1"), {"method": "textDocument/didChange", "params": {}})
    for parameters in (None, {}, [], "text", {"textDocument": 1}, at(URI, -1), at(URI, "one")):
        assert code_of(wire.request(HOVER, parameters)) == -32602
    assert code_of(wire.request("mpl/stats", {"textDocument": {}})) == -32602
    assert code_of(wire.request("no/such/method", {})) == -32601
    assert code_of(wire.request("initialize", {"capabilities": {}})) == -32600
    wire.send(b"{not json", b'{"id": 7, "method": "shutdown"}')
    assert (code_of(wire.response(None)), code_of(wire.response(7))) == (-32700, -32600)
    assert hovered(wire, URI) == "fun f :: -> Int"
    assert wire.request("shutdown")["result"] is None
    assert code_of(wire.request(HOVER, at(URI))) == -32600
    assert set(Counter(m["id"] for m in wire.received if "method" not in m).values()) == {1}


@pytest.mark.parametrize("shuts_down", [True, False])
@pytest.mark.parametrize("leaves_by", ["exit", "closing the pipe"])
def test_the_exit_status_says_whether_shutdown_came_first(wire, shuts_down, leaves_by):
    wire.initialize()
    if shuts_down:
        wire.request("shutdown")
    if leaves_by == "exit":
        wire.send({"method": "exit"})
    else:
        wire.process.stdin.close()
    assert wire.process.wait(PATIENCE) == (0 if shuts_down else 1)
    assert "Traceback" not in wire.log.read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="the client is watched on POSIX only")
def test_it_exits_when_the_clients_process_dies_with_the_pipes_still_open(wire):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as client:
        wire.initialize(processId=client.pid)
        wire.request(HOVER, at(URI))
        client.kill()
    assert wire.process.wait(PATIENCE) == 1


SABOTAGED = """
import sys
from mpl_core.program.analysis import solving
from mpl_lsp.cli.main import main
from mpl_lsp.handlers import definition

real = solving.check_statement
def check_statement(names, *rest):
    print("stray output")
    if any(name == "cursed" for _, name in names.declared):
        raise ZeroDivisionError
    return real(names, *rest)
solving.check_statement = check_statement
definition.definition = lambda *_: [][0]
sys.exit(main([]))
"""


def test_a_bug_costs_one_statement_or_one_request_and_is_logged(tmp_path):
    with contextlib.closing(Wire(tmp_path / "log", [sys.executable, "-c", SABOTAGED])) as wire:
        wire.initialize()
        wire.send(opening(URI, "fun f = -> 1\nfun cursed = -> 2\nfun g = -> cursed + 'c'"))
        assert [d["code"] for d in wire.published(URI, 1)] == ["internal", "type-mismatch"]
        assert code_of(wire.request(DEFINITION, at(URI, 0, 4))) == -32603
        assert hovered(wire, URI) == "fun f :: -> Int"
        wire.send({"method": "exit"})
        wire.process.wait(PATIENCE)
        log = wire.log.read_text()
    assert all(word in log for word in ("ZeroDivisionError", "IndexError", "stray output"))
