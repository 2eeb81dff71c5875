import json
import os
import subprocess
import sys

import pytest

import mpl_core
from tests.support.editor import SERVER
from tests.support.programs import EXAMPLES, ROOT

WRONG = "fun double :: Int -> Int = x -> x * 2\nfun f = -> double('é')\n"


def run(*arguments, given=None, **options):
    command = [*SERVER, *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, encoding="utf-8", **options)


def test_the_examples_are_clean():
    done = run("check", ROOT / "examples")
    assert done.returncode == 0
    assert done.stdout.endswith(f"Checked {len(EXAMPLES)} files: no errors, 3 warnings.\n")
    assert done.stdout.count("warning[unsupported]") == done.stdout.count("folds.mpl:") == 3


def test_an_error_on_standard_input_is_drawn_without_colour():
    done = run("check", "-", given=WRONG)
    assert done.returncode == 1
    assert " 2 │ fun f = -> double('é')\n   │                   ^^^\n" in done.stdout
    assert "<stdin>:2:19" in done.stdout and "\x1b" not in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_colour():
    ours, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": ""}
    subprocess.run([*SERVER, "check", "-"], input=WRONG.encode(), stdout=theirs, env=environment)
    shown = os.read(ours, 4096)
    os.close(ours), os.close(theirs)
    assert b"\x1b[1;31merror[type-mismatch]" in shown


def test_json_has_ranges_related_places_and_definitions(tmp_path):
    (tmp_path / "Other.mpl").write_text("fun double :: Int -> Int = x -> x * 2\n")
    (tmp_path / "a.mpl").write_text("include Other\nfun (<+>) = a, _ -> Other.double('c')\n")
    (file,) = json.loads(run("check", "--format", "json", "./a.mpl", cwd=tmp_path).stdout)["files"]
    assert file["path"] == "./a.mpl"
    assert file["definitions"] == [{"kind": "fun", "name": "<+>", "type": "A, B -> Int"}]
    (error,) = file["diagnostics"]
    assert error["range"] == {
        "start": {"line": 1, "character": 33},
        "end": {"line": 1, "character": 36},
    }
    assert error["related"][0]["path"] == str((tmp_path / "Other.mpl").resolve())


def test_the_python_function_gives_the_same_report():
    (file,) = json.loads(run("check", "--format", "json", "-", given=WRONG).stdout)["files"]
    assert {"path": "-", **mpl_core.check(WRONG)} == file


def test_a_folder_check_skips_hidden_files_and_other_endings(tmp_path):
    for name in ("a.mpl", "deep/b.mpl", "._a.mpl", ".git/c.mpl", "notes.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("fun f = -> 1" if "." not in name[0] else "\0\5\26\7")
    files = json.loads(run("check", "--format", "json", ".", cwd=tmp_path).stdout)["files"]
    assert [os.path.normpath(file["path"]) for file in files] == [
        "a.mpl",
        os.path.join("deep", "b.mpl"),
    ]


@pytest.mark.parametrize("command", ["check", "types"])
def test_a_missing_file_gets_one_line(command):
    done = run(command, "nowhere.mpl")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr == "mpl-lsp: cannot read nowhere.mpl: there is no such file\n"


def test_the_other_files_are_still_checked_after_a_missing_one():
    done = run("check", "nowhere.mpl", "-", given=WRONG)
    assert done.returncode == 2 and "type-mismatch" in done.stdout


def test_types_prints_signatures():
    done = run("types", "-", given="fun (<>) = a, b -> [a, b]\nproc p = | a => b -> a |=| b")
    assert done.stdout == "fun (<>) :: A, A -> [A]\nproc p :: | A => A\n"


def test_help_version_and_misuse():
    assert "check" in run("--help").stdout
    assert run("--version").stdout.startswith("mpl-lsp 0.")
    assert run("check").returncode == run("frobnicate").returncode == 2


def test_an_ascii_locale():
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run("check", "-", given=WRONG, env=ascii_only)
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout.isascii() and " 2 | fun f = -> double('?')\n" in done.stdout


def test_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(
        [*SERVER, "check", "-"], input=WRONG.encode(), stdout=writing, stderr=subprocess.PIPE
    )
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_checking_does_not_import_the_server():
    script = (
        "import sys; from mpl_lsp.cli.main import main; main(['check', '-']); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], input="", capture_output=True, text=True)
    assert "parsy" in done.stdout.split() and "lsprotocol" not in done.stdout.split()


@pytest.mark.skipif(os.name != "posix", reason="needs a symbolic link")
def test_a_linked_file_includes_from_the_folder_of_the_link(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/real.mpl").write_text("include Other\nfun f = -> Other.g() + 1\n")
    (tmp_path / "Other.mpl").write_text("fun g = -> 1\n")
    (tmp_path / "link.mpl").symlink_to("elsewhere/real.mpl")
    assert run("check", "link.mpl", cwd=tmp_path).returncode == 0
    assert run("check", "elsewhere/real.mpl", cwd=tmp_path).returncode == 1
