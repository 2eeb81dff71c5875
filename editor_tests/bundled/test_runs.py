"""Programs run on the bundled Python as on an installed one."""

import json
import signal
import subprocess

import pytest

from tests.support.editor import PATIENCE
from tests.support.programs import ROOT

SHOWING = """coprotocol S => Console =
    IntConsolePut :: S => Get(Int | S)
    ConsoleClose :: S => TopBot
fun upTo = n -> if n == 0 then [] else n : upTo(n - 1)
fun total = sum, xs -> case xs of
    [] -> sum
    x : rest -> total(sum + x, rest)
fun endless = n -> 1 + endless(n)
proc show = n | console => -> on console do
    hput IntConsolePut
    put n
    hput ConsoleClose
    halt
proc count = n | console => -> do
    hput IntConsolePut on console
    put n on console
    count(n + 1 | console => )
proc run :: | Console => = | console => -> """
COUNTING = SHOWING + "count(0 | console => )"


@pytest.fixture
def same_run(on_both, tmp_path):
    def check(file, script):
        (tmp_path / "script.json").write_text(json.dumps(script))

        def run(command):
            words = [*command, "run", "--script", "script.json", "--format", "json", file]
            done = subprocess.run(words, input=b"", capture_output=True, cwd=tmp_path)
            return done.returncode, done.stdout, done.stderr

        installed, bundled = on_both(run)
        assert bundled == installed
        return json.loads(bundled[1])

    return check


@pytest.mark.parametrize(
    ("name", "script", "outcome"),
    [
        ("hello", {"console": "Zoë 😀\r\n"}, "ended"),
        ("quiz", {"terminals": ["Calgary\n", "Edmonton\n"]}, "ended"),
        ("quiz", {"terminals": ["", "Edmonton\n"]}, "waiting"),
        ("folds", {}, "ended"),
    ],
)
def test_the_examples(same_run, name, script, outcome):
    assert same_run(ROOT / f"examples/{name}.mpl", script)["outcome"] == outcome


@pytest.mark.parametrize(
    ("term", "outcome", "console"),
    [
        ("9223372036854775807 + total(0, upTo(100000))", "ended", ["-9223372031854725809"]),
        ("1 / total(0, [])", "fault", []),
        ("endless(0)", "limit", []),
    ],
)
def test_deep_recursion_wrapping_and_faults(same_run, tmp_path, term, outcome, console):
    (tmp_path / "main.mpl").write_text(f"{SHOWING}show({term} | console => )")
    report = same_run("main.mpl", {})
    assert (report["outcome"], report["console"]) == (outcome, console)


@pytest.mark.parametrize("status", [130, 141], ids=["Ctrl+C", "closed pipe"])
def test_an_endless_run_ends_quietly(bundled, tmp_path, status):
    (tmp_path / "main.mpl").write_text(COUNTING)
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*bundled, "run", "main.mpl"], cwd=tmp_path, **pipes) as run:
        assert run.stdout.readline() == b"0\n"
        if status == 130:
            run.send_signal(signal.SIGINT)
        else:
            run.stdout.close()
        assert (run.communicate(timeout=PATIENCE)[1], run.returncode) == (b"", status)
