"""`graph`, `explain` and `format` on the real command line."""

import codecs
import os
import stat
import subprocess
from argparse import Namespace

import pytest

from mpl_lsp.cli import format as format_command
from tests.support.editor import SERVER
from tests.support.programs import ROOT

ADDER = ROOT / "examples" / "adder.mpl"
UNEVEN, EVEN = "fun f =  -- é\r\n\tx->x\r\n", "fun f = -- é\r\n    x -> x\r\n"


def run(*arguments, given="", encoding="utf-8"):
    done = subprocess.run(
        [*SERVER, *map(str, arguments)],
        input=given.encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": encoding},
    )
    return done.returncode, done.stdout.decode(encoding), done.stderr.decode(encoding)


def test_graph_prints_mermaid_by_default_or_dot():
    status, mermaid, _ = run("graph", ADDER, "run")
    assert (status, mermaid.split()[0]) == (0, "flowchart")
    assert 'g0n0 -->|"numbers: Sum"| g0n1' in mermaid
    status, dot, _ = run("graph", ADDER, "Sum", "--format", "dot")
    assert (status, dot.split()[0]) == (0, "digraph")
    assert 'g0n1 -> g0n2 [label="Add"]' in dot


@pytest.mark.parametrize("command", ["graph", "explain"])
def test_an_unknown_name_or_file_is_one_line(command, tmp_path):
    for file, said in ((ADDER, "named `?[2J`"), (tmp_path / "none.mpl", "no such file")):
        status, output, error = run(command, file, "\x1b[2J")
        assert (status, output, error.count("\n")) == (2, "", 1)
        assert said in error


def test_explain_in_an_ascii_locale_with_an_escape_in_the_source():
    status, output, _ = run("explain", "-", "f", given='fun f = -> "é\x1b[2J"', encoding="ascii")
    assert status == 0
    assert "exists {}" in output and output.endswith("\nf :: -> [Char]\n")
    assert "?[2J" in output and "\x1b" not in output


def test_format_keeps_encodings_marks_permissions_and_links(tmp_path):
    saved = {"utf-8": codecs.BOM_UTF8, "utf-16-be": codecs.BOM_UTF16_BE, "cp1252": b""}
    folder = tmp_path / "links"
    folder.mkdir()
    for codec, mark in saved.items():
        (tmp_path / codec).write_bytes(mark + UNEVEN.encode(codec))
        (tmp_path / codec).chmod(0o640)
        (folder / f"{codec}.mpl").symlink_to(tmp_path / codec)
    status, output, _ = run("format", "--check", folder)
    assert (status, output.count("Would format")) == (1, 3)
    status, output, _ = run("format", folder)
    assert (status, output.count("Formatted")) == (0, 3)
    for codec, mark in saved.items():
        assert (tmp_path / codec).read_bytes() == mark + EVEN.encode(codec)
        assert stat.S_IMODE((tmp_path / codec).stat().st_mode) == 0o640
        assert (folder / f"{codec}.mpl").is_symlink()
    assert run("format", "--check", folder) == (0, "", "")


def test_format_goes_on_past_a_broken_or_missing_file(tmp_path):
    (tmp_path / "a.mpl").write_text("fun  f = (")
    (tmp_path / "b.mpl").write_bytes(UNEVEN.encode())
    status, _, error = run("format", tmp_path)
    assert status == 1 and error.endswith("a.mpl: there is a syntax error on line 1\n")
    assert (tmp_path / "a.mpl").read_text() == "fun  f = ("
    assert (tmp_path / "b.mpl").read_bytes() == EVEN.encode()
    assert run("format", tmp_path / "none.mpl", tmp_path / "b.mpl")[0] == 2


def test_format_as_a_filter():
    assert run("format", "-", given=UNEVEN) == (0, EVEN, "")
    assert run("format", "-", given="fun  (")[:2] == (1, "fun  (")


def test_a_failed_write_leaves_the_file_whole_and_nothing_beside_it(tmp_path, monkeypatch, capsys):
    def disk_full(_descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.mpl"
    path.write_bytes(UNEVEN.encode())
    monkeypatch.setattr(os, "fsync", disk_full)
    assert format_command.run(Namespace(paths=[str(path)], check=False)) == 2
    assert "no space left" in capsys.readouterr().err
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (UNEVEN.encode(), [path])
