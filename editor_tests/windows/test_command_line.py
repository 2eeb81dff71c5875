"""The command line on Windows's Python."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

MPL_LSP = [sys.executable, "-m", "mpl_lsp"]
RIGHT, WRONG = b"fun g = -> 1\r\n", "-- café\r\nfun f = -> 1 + 'é'\r\n".encode()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (folder := tmp_path / "Zoë [1]").mkdir()
    monkeypatch.chdir(folder)
    return folder


def write(name, content):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content)


def run(*arguments, given=b""):
    return subprocess.run([*MPL_LSP, *map(str, arguments)], input=given, capture_output=True)


def reports(*paths):
    done = run("check", "--format", "json", *paths)
    assert done.stderr == b""
    return {file["path"]: file["diagnostics"] for file in json.loads(done.stdout)["files"]}


def test_wildcards_are_expanded(folder):
    for name in ("a.mpl", "É.MPL", "[x].mpl", "._a.mpl", "notes.txt", r"sub\b.mpl"):
        write(name, RIGHT)
    assert list(reports("*.mpl")) == ["[x].mpl", "a.mpl", "É.MPL"]
    assert list(reports(r"s?b\*.mpl", "[x].mpl")) == [r"sub\b.mpl", "[x].mpl"]
    assert list(reports(folder / r"**\b.mpl")) == [str(folder / r"sub\b.mpl")]
    done = run("check", "none*.mpl", "a.mpl")
    assert (done.returncode, done.stderr) == (2, b"mpl-lsp: no file matches none*.mpl\r\n")
    assert b"Checked 1 file" in done.stdout


def test_every_spelling_of_a_path_finds_the_file_and_its_includes(folder):
    write(r"lib\Other.mpl", RIGHT)
    write("main.mpl", b'include "LIB/other.MPL" : Other\r\nfun f = -> Other.g() + 1\r\n')
    path = str(folder / "main.mpl")
    spellings = [path, path.swapcase(), path.replace("\\", "/"), path[2:], rf"\\?\{path}"]
    spellings += [r".\lib\..\MAIN.mpl", f"{path[:2]}main.mpl"]
    assert reports(*spellings) == {spelling: [] for spelling in spellings}


def test_names_that_differ_only_in_case_are_one_module():
    write("Shapes.mpl", b"data Shape -> S = Dot :: -> S\r\n")
    write("Maker.mpl", b"include SHAPES\r\nfun make = -> Dot\r\n")
    main = b"include Shapes\r\ninclude Maker\r\nfun f :: -> Shape = -> Maker.make()\r\n"
    write("main.mpl", main)
    assert [d for d in reports("main.mpl")["main.mpl"] if d["severity"] == "error"] == []


def test_an_include_on_another_drive_is_named_in_an_error():
    prelude = (Path(__file__).parents[2] / "examples/trees.mpl").as_posix()
    assert prelude[0] != os.getcwd()[0]
    write("main.mpl", f'include "{prelude}" : T\r\nfun f = -> T.insert(1, 2)\r\n'.encode())
    done = run("check", "main.mpl")
    assert (done.returncode, done.stderr) == (1, b"")
    assert rb"\examples\trees.mpl:" in done.stdout


def test_crlf_and_accents_through_a_pipe():
    write("é λ.mpl", WRONG)
    (error,) = reports("é λ.mpl")["é λ.mpl"]
    assert error["range"]["start"] == {"line": 1, "character": 15}
    shown = run("check", "é λ.mpl").stdout.decode("mbcs")
    assert r"é \u03bb.mpl:2:16" in shown and "\r\r" not in shown
    assert reports_of_input(WRONG) == [error]


def reports_of_input(given):
    done = run("check", "--format", "json", "-", given=given)
    return json.loads(done.stdout)["files"][0]["diagnostics"]


def test_accents_on_the_console():
    write("é λ.mpl", WRONG)
    reader = [sys.executable, Path(__file__).with_name("console.py")]
    screen = subprocess.run(
        [*reader, *MPL_LSP, "check", "--color", "never", "é λ.mpl"],
        input=b"",
        capture_output=True,
        creationflags=subprocess.CREATE_NO_WINDOW,
    )
    assert screen.stderr.decode() == ""
    assert "┌─ é λ.mpl:2:16" in screen.stdout.decode()
    assert "2 │ fun f = -> 1 + 'é'" in screen.stdout.decode()


def test_format_writes_in_place_and_keeps_crlf_accents_and_the_name():
    untidy, tidy = ("-- café\r\nfun f = -> [1,  2]\r\n", "-- café\r\nfun f = -> [1, 2]\r\n")
    write("Résumé.mpl", untidy.encode())
    assert run("format", "--check", "*.mpl").returncode == 1
    assert run("format", "RÉSUMÉ.MPL").returncode == 0
    assert (os.listdir(), Path("Résumé.mpl").read_bytes()) == (["Résumé.mpl"], tidy.encode())
    assert run("format", "-", given=untidy.encode()).stdout == tidy.encode()


def test_format_loses_nothing_when_another_program_holds_the_file():
    write("a.mpl", untidy := b"fun f = -> [1,  2]\r\n")
    with open("a.mpl", "rb"):
        done = run("format", "a.mpl")
    assert done.returncode == 2 and done.stderr.startswith(b"mpl-lsp: cannot write a.mpl: ")
    assert (os.listdir(), Path("a.mpl").read_bytes()) == (["a.mpl"], untidy)


def test_a_missing_file_a_device_and_an_impossible_name_get_one_line_each():
    done = run("check", r"q:\none.mpl", "NUL", "a<b.mpl")
    assert (done.returncode, done.stderr.count(b"mpl-lsp: cannot read")) == (2, 3)
    assert done.stderr.count(b"\n") == 3
