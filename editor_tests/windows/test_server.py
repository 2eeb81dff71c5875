"""The server on Windows: on its Python, and on the extension's own under Windows's Node."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import quote, unquote

import pytest

from editor_tests.windows.pythons import EXTENSION, PYTHONS
from mpl_core import limits
from tests.reliability import extremes
from tests.support.editor import PATIENCE
from tests.support.wire import Wire, at, changing, opening

SHARE = Path(os.environ["MPL_SHARE"])
OTHER = "-- café\r\nfun g = -> 1\r\n"
MAIN = "include Other\r\nfun f = -> Other.g() + 1\r\n"
USE = (1, 17)


def uri_of(path):
    """As VS Code spells it."""
    name = path.as_posix()
    return "file:" + quote(name if name.startswith("//") else f"///{name[0].lower()}{name[1:]}")


def file_of(uri):
    """Clients take either case of a drive letter, escaped or not, but no other difference."""
    name = unquote(uri).removeprefix("file:")
    assert not name.startswith("////"), uri
    return str(Path(name[3].upper() + name[4:] if name.startswith("///") else name))


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return tmp_path_factory.mktemp("Workspace")


@pytest.fixture(scope="module", params=PYTHONS)
def wire(request, root):
    with contextlib.closing(Wire(root / "log", PYTHONS[request.param])) as started:
        folders = [{"uri": uri_of(folder), "name": ""} for folder in (root, SHARE)]
        started.initialize({"workspace": {"applyEdit": True}}, workspaceFolders=folders)
        yield started
        started.request("shutdown")
        started.send({"method": "exit"})
        assert (started.process.wait(PATIENCE), started.log.read_text()) == (0, "")


def project(parent):
    folder = Path(tempfile.mkdtemp(prefix="Zoë λ #1 ", dir=parent))
    (folder / "Other.mpl").write_bytes(OTHER.encode())
    (folder / "main.mpl").write_bytes(MAIN.encode())
    return folder


def ask(wire, method, uri, place=USE, **more):
    return wire.request(f"textDocument/{method}", {**at(uri, *place), **more})["result"]


@pytest.mark.parametrize("spelling", ["c%3A", "C%3A", "c:", "C:"])
def test_a_drive_letter_in_either_case(wire, root, spelling):
    folder = project(root)
    main = uri_of(folder / "main.mpl").replace("c%3A", spelling)
    wire.send(opening(main, MAIN))
    assert wire.published(main, 1) == []
    found = ask(wire, "definition", main)
    assert file_of(found["uri"]) == str(folder / "Other.mpl")
    assert found["range"]["start"] == {"line": 1, "character": 4}


@pytest.mark.parametrize("place", [EXTENSION.parent, SHARE], ids=["drive", "share"])
def test_another_drive_and_a_network_share(wire, place):
    folder = project(place)
    main = uri_of(folder / "main.mpl")
    wire.send(opening(main, MAIN))
    assert wire.published(main, 1) == []
    assert file_of(ask(wire, "definition", main)["uri"]) == str(folder / "Other.mpl")


def test_includes_with_backslashes_drives_and_another_case(wire, root):
    folder = project(root)
    other, main = folder / "Other.mpl", uri_of(folder / "sub/new.mpl")
    (folder / "sub").mkdir()
    wire.send(opening(main, ""))
    names = [r"..\Other.mpl", "../OTHER.MPL", str(other), other.as_posix().lower(), str(other)[2:]]
    for version, name in enumerate(names, 2):
        literal = name.replace("\\", "\\\\")
        text = MAIN.replace("Other", f'"{literal}" : Other', 1)
        wire.send(changing(main, version, {"text": text}))
        assert [d for d in wire.published(main, version) if d["severity"] == 1] == [], name
        assert file_of(ask(wire, "definition", main)["uri"]) == str(other), name


def test_a_buffer_opened_in_another_case_overrides_the_file(wire, root):
    folder = project(root)
    main, other = uri_of(folder / "main.mpl"), uri_of(Path(str(folder / "Other.mpl").upper()))
    wire.send(opening(other, "fun g = -> 'c'"), opening(main, MAIN))
    assert [d["code"] for d in wire.published(main, 1)] == ["type-mismatch"]
    assert ask(wire, "definition", main)["uri"] == other


def test_rename_reaches_closed_files_once_each(wire, root):
    folder = project(root)
    (folder / "sub").mkdir()
    (folder / "sub/Far.MPL").write_bytes(
        MAIN.replace("Other", '"../other.mpl" : Other', 1).encode()
    )
    main = uri_of(folder / "main.mpl")
    wire.send(opening(main, MAIN))
    changes = ask(wire, "rename", main, newName="h")["changes"]
    assert sorted((file_of(uri), len(edits)) for uri, edits in changes.items()) == [
        (str(folder / name), 1) for name in ("Other.mpl", "main.mpl", "sub/Far.MPL")
    ]


def test_an_edit_across_crlf_and_a_change_on_disk(wire, root):
    folder = project(root)
    main = uri_of(folder / "main.mpl")
    line_end = {"start": {"line": 0, "character": 13}, "end": {"line": 1, "character": 0}}
    wire.send(opening(main, MAIN), changing(main, 2, {"range": line_end, "text": "\r\n\r\n"}))
    assert wire.published(main, 2) == []
    wire.received.clear()
    (folder / "Other.mpl").write_bytes(b"fun g = -> 'c'\r\n")
    (error,) = wire.published(main, 2)
    assert error["range"]["start"] == {"line": 2, "character": 11}


def test_the_files_beside_are_offered_after_include(wire, root):
    main = uri_of(project(root) / "main.mpl")
    wire.send(opening(main, "include "))
    found = ask(wire, "completion", main, (0, 8))
    assert "Other" in [item["label"] for item in found["items"]]


def test_deep_input_does_not_overflow_the_stack(wire):
    texts = [extremes.NESTED[shape](limits.NESTING - 10) for shape in ("brackets", "lists")]
    texts.append(extremes.LONG["conses"](limits.OPERATORS_IN_A_ROW))
    for number, text in enumerate(texts):
        wire.send(opening(uri := f"untitled:{number}", text))
        assert wire.published(uri, 1) == []
        assert "fun f ::" in ask(wire, "hover", uri, (0, 4))["contents"]["value"]
        wire.send(changing(uri, 2, {"text": ""}))  # freeing a tree goes as deep as making it
        assert wire.published(uri, 2) == []


@pytest.mark.parametrize("server", PYTHONS)
def test_it_ends_when_the_editor_dies_with_the_pipes_still_open(server, tmp_path):
    with contextlib.closing(Wire(tmp_path / "log", PYTHONS[server])) as wire:
        with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
            wire.initialize(processId=editor.pid)
            wire.request("textDocument/hover", at("untitled:none"))
            editor.kill()
        assert wire.process.wait(PATIENCE) == 1


def test_a_comment_is_evaluated_in_a_second_process(wire, root):
    main = uri_of(project(root) / "main.mpl")
    wire.answers["workspace/applyEdit"] = {"applied": True}
    wire.send(opening(main, f"{MAIN}-- >>> (f(), 'é')\r\n"))
    (lens,) = wire.request("textDocument/codeLens", {"textDocument": {"uri": main}})["result"]
    assert "error" not in wire.request("workspace/executeCommand", lens["command"])
    applying = wire.wait_for(lambda message: message.get("method") == "workspace/applyEdit")
    (edit,) = applying["params"]["edit"]["changes"][main]
    assert edit["newText"] == "\r\n-- (2, 'é')"
