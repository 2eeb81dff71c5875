"""What Node lends to the bundled Python: files, input, and news of other processes."""

import contextlib
import os
import shutil
import subprocess
import sys

import pytest

from benchmarks.generate import units
from tests.support.editor import PATIENCE
from tests.support.programs import ROOT
from tests.support.wire import Wire, at, changing, opening

HOVER = "textDocument/hover"
URI = "untitled:Untitled-1"


def test_an_include_is_followed_through_every_change_on_disk(wire, tmp_path):
    other, main = tmp_path / "é 100%/Other.mpl", (tmp_path / "é 100%/main.mpl").as_uri()
    other.parent.mkdir()

    def becomes(*messages):
        """Unprompted: no client has told it of the change."""

        def is_wanted(message):
            found = message.get("params", {}).get("diagnostics")
            return (
                found is not None
                and all(
                    any(wanted in f"{d['code']} {d['message']}" for d in found[:1])
                    for wanted in messages
                )
                and bool(found) == bool(messages)
            )

        wire.wait_for(is_wanted)
        wire.received.clear()

    wire.initialize()
    wire.send(opening(main, "include Other\nfun f = -> Other.g() + 1"))
    becomes("no such file")
    other.mkdir()
    becomes("it is a folder")
    other.rmdir()
    os.mkfifo(other)
    becomes("not a regular file")
    other.unlink()
    other.write_text("fun g = -> 111")
    becomes()
    other.write_text("fun g = -> 'c'")  # of the same size
    becomes("type-mismatch")
    (tmp_path / "Linked.mpl").write_text("fun g = -> 1")
    other.unlink()
    other.symlink_to("../Linked.mpl")
    becomes()
    shutil.rmtree(other.parent)
    becomes("no such file")


def test_a_request_is_cancelled_in_the_middle_of_a_long_check(wire):
    wire.initialize({"window": {"workDoneProgress": True}})
    wire.send(opening(URI, units(100_000)), {"id": 1, "method": HOVER, "params": at(URI, 0, 4)})
    wire.wait_for(lambda message: message.get("method") == "$/progress")
    wire.send({"method": "$/cancelRequest", "params": {"id": 1}})
    assert wire.response(1)["error"]["code"] == -32800
    wire.send(changing(URI, 2, {"text": "fun f = -> 1"}))
    assert wire.published(URI, 2) == []


def test_it_imports_nothing_from_the_current_folder_or_pythonpath(bundled, tmp_path):
    for name in ("json", "parsy", "sitecustomize"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    environment = {**os.environ, "PYTHONPATH": str(tmp_path), "PYTHONHOME": str(tmp_path)}
    command = [*bundled, "check", "--format", "json", "-"]
    done = subprocess.run(command, input=b"", capture_output=True, cwd=tmp_path, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("shuts_down", [True, False])
def test_it_ends_on_exit_and_when_its_input_closes(wire, shuts_down):
    wire.initialize()
    if shuts_down:
        wire.request("shutdown")
        wire.send({"method": "exit"})
    else:
        wire.process.stdin.close()
    assert (wire.process.wait(PATIENCE), wire.log.read_text()) == (int(not shuts_down), "")


def test_it_ends_when_the_editor_dies_with_the_pipes_still_open(wire):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        wire.initialize(processId=editor.pid)
        wire.request(HOVER, at(URI))
        editor.kill()
    assert wire.process.wait(PATIENCE) == 1


@pytest.fixture
def capped(bundled):
    """As on a shared server. Node's WebAssembly usually reserves more addresses than that."""
    return ["sh", "-c", 'ulimit -v 4000000 && exec "$@"', "sh", *bundled]


def test_it_serves_under_a_cap_on_addresses(capped, tmp_path):
    with contextlib.closing(Wire(tmp_path / "server.log", capped)) as wire:
        wire.initialize()
        wire.send(opening(URI, "fun f = -> 1 + 'c'"))
        assert [found["code"] for found in wire.published(URI, 1)] == ["type-mismatch"]
        wire.process.stdin.close()
        assert (wire.process.wait(PATIENCE), wire.log.read_text()) == (1, "")


def test_it_runs_a_program_under_a_cap_on_addresses(capped):
    words = [*capped, "run", ROOT / "examples/hello.mpl"]
    done = subprocess.run(words, input=b"Ann\n", capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.endswith(b"Hello, Ann!\n")
