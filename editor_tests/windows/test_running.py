"""`run` on Windows's Python, and on the extension's own under Windows's Node."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from editor_tests.windows.pythons import PYTHONS
from mpl_lsp.hosts.memory import memory_used

EXAMPLES = Path(__file__).parents[2] / "examples"
PIPES = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)


@pytest.fixture(params=PYTHONS)
def run(request):
    return [*PYTHONS[request.param], "run"]


@pytest.fixture
def folder(tmp_path):
    copy = tmp_path / "Zoë [1]"
    shutil.copytree(EXAMPLES, copy, copy_function=shutil.copyfile)  # Wine lacks the usual one
    return copy


def events_until(process, is_last):
    events = [json.loads(process.stdout.readline())]
    while not is_last(events[-1]):
        events.append(json.loads(process.stdout.readline()))
    return events


def test_a_piped_line_loses_its_crlf(run, folder):
    done = subprocess.run([*run, folder / "hello.mpl"], input=b"Ann\r\n", capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.splitlines() == [b"What is your name?", b"Hello, Ann!"]


def test_the_editor_answers_one_terminal_while_another_waits(run, folder):
    words = [*run, "--editor", "--chart", folder / "quiz.mpl"]
    with subprocess.Popen(words, **PIPES) as process:
        events = events_until(process, lambda e: (e["event"], e.get("screen")) == ("wait", 2))
        process.stdin.write(b'{"event": "line", "screen": 2, "text": "Edmonton"}\n')
        process.stdin.flush()
        events += events_until(process, lambda e: "Right, and first!" in e.get("text", ""))
        process.stdin.close()
        events += events_until(process, lambda e: e["event"] == "end")
        assert (events[-1]["outcome"], process.stderr.read()) == ("stopped", b"")
    steps = [step for event in events for step in event.get("steps", [])]
    assert {Path(step["at"]["path"]) for step in steps if step["at"]} == {folder / "quiz.mpl"}


def test_the_memory_that_limits_a_run_is_measured():
    held = b"x" * (200 << 20)
    assert len(held) < memory_used() < 4 * len(held)
