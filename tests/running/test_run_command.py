"""`mpl-lsp run` as a process: its input, its flags, and how it ends."""

import json
import os
import signal
import subprocess
import sys

import pytest

from mpl_core.text.files import Unreadable
from mpl_lsp.cli.running.script_file import read_script
from mpl_lsp.cli.running.typed_lines import TypedLines
from tests.running.programs import saved
from tests.support.editor import SERVER
from tests.support.programs import ROOT

HELLO, QUIZ = ROOT / "examples/hello.mpl", ROOT / "examples/quiz.mpl"
LOUD = 'proc run = | c => -> do { hput ConsolePut on c; put "y" on c; run( | c => ) }'
BUSY = """
    fun spin = n -> spin(n + 1)
    proc run = | c => -> do { hput ConsolePut on c; put "busy" on c; report(spin(0) | c => ) }
"""
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def run(*arguments, given=""):
    command = [*SERVER, "run", *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, encoding="utf-8")


def test_the_console_is_standard_input_and_output():
    done = run(HELLO, given="Zoë\r\n")
    assert (done.returncode, done.stdout, done.stderr) == (
        0,
        "What is your name?\nHello, Zoë!\n",
        "",
    )
    done = run(HELLO)
    assert (done.returncode, done.stdout) == (1, "What is your name?\n")
    assert done.stderr.startswith("error[waiting]") and "get name on console" in done.stderr


def test_an_ascii_locale_loses_no_text():
    locale = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*SERVER, "run", HELLO], input="Zoë".encode(), env=locale, capture_output=True
    )
    assert "Hello, Zoë!" in done.stdout.decode()


def test_marks_choose_among_terminals_in_the_order_of_typing():
    lines = run(QUIZ, given="[2] Edmonton\nEdmonton\n").stdout.splitlines()
    assert lines[2:] == ["[2] Right, and first!", "[1] Right, but second.", "Player 2 wins."]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("size", [1, 100])
def test_input_is_read_as_any_shell_gives_it(codec, line_end, size):
    data, typed = line_end.join(["Zoë €", "", "last"]).encode(codec), TypedLines()
    for start in range(0, len(data), size):
        typed.take(data[start : start + size])
    typed.take(b"")
    assert list(typed.lines) == ["Zoë €", "", "last"]


def test_a_script_gives_json(tmp_path):
    (tmp_path / "in.json").write_text('{"terminals": ["Banff\\n"]}', "utf-16")
    done = run("--script", tmp_path / "in.json", "--format", "json", QUIZ)
    result = json.loads(done.stdout)
    assert (done.returncode, result["outcome"], result["console"]) == (1, "waiting", [])
    assert [lines[1:] for lines in result["terminals"]] == [["Wrong."], []]


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("", "not JSON at line 1"),
        ('{"console": "a",\n}', "not JSON at line"),
        ('["a"]', "must be an object"),
        ('{"terminal": ["a"]}', "`terminal` is neither"),
        ('{"console": ["a"]}', "`console` must be one string"),
        ('{"terminals": "a"}', "`terminals` must be a list"),
        ('{"console": "a", "console": "b"}', "`console` twice"),
    ],
)
def test_a_wrong_script_is_refused(tmp_path, script, said):
    (tmp_path / "in.json").write_text(script)
    with pytest.raises(Unreadable, match=said):
        read_script(str(tmp_path / "in.json"))


def test_misuse_exits_with_2(tmp_path):
    (tmp_path / "deep.json").write_text("[" * 200_000)
    for words in (["--script", tmp_path / "deep.json"], ["--time-limit", "0"], ["--trace", QUIZ]):
        done = run(*words, HELLO)
        assert (done.returncode, done.stdout) == (2, "") and "Traceback" not in done.stderr


def test_the_time_limit_also_ends_a_wait():
    with subprocess.Popen([*SERVER, "run", "--time-limit", "0.3", HELLO], **PIPES) as process:
        assert process.wait() == 1 and b"error[limit]" in process.stderr.read()


def test_a_closed_pipe_ends_it_quietly(tmp_path):
    with subprocess.Popen([*SERVER, "run", saved(tmp_path, LOUD)], **PIPES) as process:
        assert process.stdout.readline().strip() == b"y"
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_output_shows_while_a_function_is_busy_and_ctrl_c_ends_it_quietly(tmp_path):
    def obey_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a job in the background ignores it

    command = [*SERVER, "run", saved(tmp_path, BUSY)]
    with subprocess.Popen(command, preexec_fn=obey_ctrl_c, **PIPES) as process:
        assert process.stdout.readline() == b"busy\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_real_terminal_says_what_it_wants_while_timers_go_on(tmp_path):
    program = """
        proc run = | c => t -> do
            hput IntTerminalGet on t
            on c do { hput Timer; put 1000; split into d, alarm }
            on alarm do { get _; close }
            on d do { hput ConsolePut; put "rung" }
            on t do { get n; hput StringTerminalClose; close }
            report(n + 1 | d => )
    """
    ours, theirs = os.openpty()
    command = [*SERVER, "run", saved(tmp_path, program)]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)

        def expect(*texts):
            shown = b""
            while not (all(text in shown for text in texts) and shown.endswith(texts[-1])):
                shown += os.read(ours, 1000)

        expect(b"rung", b"[1] a number> ")
        os.write(ours, b"x\n")
        expect(b"That is not a number.", b"[1] a number> ")
        os.write(ours, b"41\n")
        expect(b"42\r\n")
        assert process.wait() == 0
    os.close(ours)


def events_until(process, kind):
    events = []
    while not events or events[-1]["event"] != kind:
        events.append(json.loads(process.stdout.readline()))
    return events


def test_an_editor_drives_a_run_and_gets_its_chart():
    with subprocess.Popen([*SERVER, "run", "--editor", "--chart", HELLO], **PIPES) as process:
        events = events_until(process, "wait")
        assert events[0] == {"event": "open", "screen": 0}
        assert events[-1] == {"event": "wait", "screen": 0, "wants": "string", "again": False}
        process.stdin.write('{"event": "line", "screen": 0, "text": "Zoë"}\n'.encode())
        process.stdin.flush()
        events += events_until(process, "end")
    assert "".join(e.get("text", "") for e in events) == "What is your name?\nHello, Zoë!\n"
    steps = [step for event in events for step in event.get("steps", [])]
    assert [step["number"] for step in steps] == list(range(1, 12))
    (answer,) = [step for step in steps if step.get("text") == '"Zoë"']
    assert answer["at"] is None and answer["taken"]["path"] == str(HELLO)
    assert answer["taken"]["variables"] == [["name", '"Zoë"']]
    assert answer["taken"]["channels"] == [["console", "Console"]]
    assert (events[-1]["outcome"], process.returncode) == ("ended", 0)


def test_an_editor_stops_a_busy_function_by_closing_the_input(tmp_path):
    with subprocess.Popen([*SERVER, "run", "--editor", saved(tmp_path, BUSY)], **PIPES) as process:
        events_until(process, "write")
        process.stdin.close()
        assert events_until(process, "end")[-1]["outcome"] == "stopped"


def test_a_trace_is_written_beside_the_usual_output(tmp_path):
    done = run("--trace", tmp_path / "run.mmd", HELLO, given="Ann")
    assert done.stdout == "What is your name?\nHello, Ann!\n"
    chart = (tmp_path / "run.mmd").read_text("utf-8")
    assert chart.startswith("sequenceDiagram\n") and '    p0->>p1: console: "Ann"\n' in chart
    assert run("--trace", HELLO, given="Ann").stdout == done.stdout + chart


def test_a_check_loads_nothing_of_the_runner():
    script = "import sys, mpl_lsp.cli.check; sys.exit('mpl_core.running' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
