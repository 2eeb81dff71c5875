"""Follows the tutorial as its reader does, and runs the commands that the pages show."""

import re
import shlex
import subprocess

import pytest

import mpl_core
from mpl_core.advice.report import diagnostics
from mpl_core.features.diagrams.catalogue import diagrams, graph_of
from mpl_core.features.hover import hover
from mpl_core.text.spans import replaced
from tests.support.actions import applied, offered
from tests.support.editor import SERVER
from tests.support.programs import ROOT, codes, load

BLOCK = r"(?ms)(.*?)^```(\w+)\n(.*?)^```\n"
COMMAND = r"\$ (?:echo (\w+) \| )?(?:mpl-lsp|python3 dev.py) (.*)"
TUTORIAL = re.findall(BLOCK, (ROOT / "docs/tutorial.md").read_text("utf-8"))


def edited(program, kind, block):
    """Code is added to the end of the file, and a diff is applied to it."""
    if kind == "mpl":
        return f"{program}\n{block}".lstrip()
    if kind != "diff":
        return program
    lines = block.splitlines(keepends=True)
    old, new = ("".join(line[1:] for line in lines if line[0] != other) for other in "+-")
    assert program.count(old) == 1
    return program.replace(old, new)


def steps():
    """Each block, with the words above it, and the program before and after."""
    program = ""
    for words, kind, block in TUTORIAL:
        before, program = program, edited(program, kind, block)
        yield " ".join(words.split()), kind, block, before, program


def finished():
    return list(steps())[-1][-1]


def test_the_reader_gets_the_squiggles_that_the_tutorial_quotes_and_no_other():
    quoted, met = {}, {}
    for words, kind, block, _, program in steps():
        if kind == "text" and "squiggle" in words.rpartition("## ")[2]:
            quoted[program] = block.splitlines()
        found = diagnostics(load(program).snapshot)
        if messages := [d.message.splitlines()[0] for d in found if d.severity != "hint"]:
            met[program] = messages
    assert list(met.values()) == list(quoted.values())
    assert list(met) == list(quoted) and len(met) == 2


def test_the_hover_and_the_quick_fix_are_as_told():
    tried = []
    for words, _, block, before, program in steps():
        if asked := re.search(r"Hover over `(\w+)`", words):
            shown = hover(load(program).snapshot, program.index(asked[1]))
            assert list(shown.code) == block.splitlines()
            tried.append("hover")
        if asked := re.search(r"cursor on `(.*?)`.* choose \*\*(.*?)\*\*", words):
            assert applied(before.replace(asked[1], f"$0{asked[1]}"), asked[2]) == program
            tried.append("fix")
    assert tried == ["hover", "fix"]


def test_the_finished_program_has_its_diagrams_and_its_exercises_work():
    program = finished()
    snapshot = load(program).snapshot
    drawn = {diagram.name: graph_of(snapshot, diagram) for diagram in diagrams(snapshot)}
    assert [node.label for node in drawn["run"].nodes][:2] == ["client", "server"]
    assert {"Buy", "Leave"} < {edge.label for edge in drawn["Shop"].edges}
    unsent = program.replace("put 4 on shop\n        ", "$0")
    assert codes(unsent.replace("$0", "")) == ["channel-direction"]
    first = offered(unsent)[1][0].title
    assert applied(unsent, first) == program.replace("put 4 on shop", "put _ on shop")
    wider = program.replace("    Leave ::", "    Wait :: S => S\n    Leave ::")
    assert "Wait ->" in applied(wider.replace("hcase", "$0hcase", 1), "missing")


def test_the_tutorial_ends_with_its_output():
    assert mpl_core.run(finished())["console"] == TUTORIAL[-1][2].splitlines() == ["12"]


def test_a_protocol_can_be_raced_as_the_tutorial_tells():
    racing = """
proc run = | console => -> plug
    console => ann -> do { put () on ann; client( | console => ann) }
    => bob -> do { put () on bob; hput Leave on bob; halt bob }
    counter( | ann, bob => )
"""
    assert mpl_core.run(finished() + racing)["console"] == ["12"]


def test_each_habit_is_rewritten_as_the_table_of_features_shows():
    section = (ROOT / "docs/features.md").read_text("utf-8").split("| The fix gives |")[1]
    rows = re.findall(r"(?m)^\| `(.*)` \| `(.*)` \|$", section.split("\n\n")[0])
    assert len(rows) > 3
    for written, fixed in rows:
        (error,) = diagnostics(load(written).snapshot)
        _, actions = offered(f"{written[: error.start]}$0{written[error.start :]}")
        assert replaced(written, actions[0].edits) == fixed and codes(fixed) == []


@pytest.mark.parametrize("page", ["README.md", "docs/diagrams.md", "docs/running.md"])
def test_a_command_prints_what_its_page_shows(page):
    blocks = re.findall(BLOCK, (ROOT / page).read_text("utf-8"))
    sessions = [block.split("\n", 1) for _, kind, block in blocks if kind == "console"]
    assert sessions
    for command, shown in sessions:
        typed, words = re.fullmatch(COMMAND, command).groups("")
        options = {"input": typed, "capture_output": True, "encoding": "utf-8"}
        assert subprocess.run([*SERVER, *shlex.split(words)], cwd=ROOT, **options).stdout == shown
