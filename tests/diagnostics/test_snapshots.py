"""Each case in `snapshots/` is a program and what `mpl-lsp check` draws for it.

After a change of wording, run with `UPDATE_SNAPSHOTS=1` and read the diff.
"""

import os
import re
from pathlib import Path

import pytest

from mpl_core import limits
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Code
from mpl_core.program.analysis import solving
from mpl_lsp.cli.excerpts import Excerpts
from tests.support.programs import ROOT, load

FILES = sorted(Path(__file__).parent.glob("snapshots/*.txt"))
CASE = re.compile(r"(?ms)^=== (.*?)\n(.*?)^>>>\n(.*?)(?=^=== |\Z)")
CASES = [(file, *case) for file in FILES for case in CASE.findall(file.read_text("utf-8"))]
INVISIBLE = {"<TAB>": "\t", "<NBSP>": "\xa0", "<NUL>": "\0", "<CR>": "\r", "<BOM>": "\ufeff"}


def fail_on_purpose(*_arguments):
    raise KeyError


def arrange(description, monkeypatch):
    """Lower the limits that a case's description names, or plant the bug that it speaks of."""
    for name, value in re.findall(r"([A-Z_]+)=(\d+)", description):
        monkeypatch.setattr(limits, name, int(value))
    if "a bug of ours" in description:
        monkeypatch.setattr(solving, "check_statement", fail_on_purpose)


@pytest.mark.parametrize(
    ("file", "title", "source", "expected"), CASES, ids=[f"{c[0].stem}: {c[1]}" for c in CASES]
)
def test_snapshot(file, title, source, expected, monkeypatch):
    arrange(title, monkeypatch)
    text = re.sub("|".join(INVISIBLE), lambda found: INVISIBLE[found[0]], source)
    snapshot = load(text).snapshot
    shown = [d for d in diagnostics(snapshot) if d.severity != "hint" or "unused" in title]
    drawn = "".join(Excerpts().draw(snapshot, "main.mpl", found) + "\n" for found in shown)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        head = f"=== {title}\n{source}>>>\n"
        file.write_text(file.read_text("utf-8").replace(head + expected, head + drawn), "utf-8")
    else:
        assert drawn == expected
    assert drawn


def test_every_code_has_a_snapshot():
    drawn = {code for case in CASES for code in re.findall(r"(?m)^\w+\[([\w-]+)\]", case[3])}
    assert drawn == set(Code)


ENTRY = re.compile(r"(?s)### `([\w-]+)`\n\n\*(\w+)\.\*(.*?)```mpl\n(.*?)```")
ENTRIES = ENTRY.findall((ROOT / "docs/diagnostics.md").read_text("utf-8"))


@pytest.mark.parametrize(
    ("code", "severity", "text", "example"), ENTRIES, ids=[e[0] for e in ENTRIES]
)
def test_the_manuals_example_gives_its_code(code, severity, text, example, monkeypatch):
    arrange(text, monkeypatch)
    found = diagnostics(load(example).snapshot)
    assert (code, severity.lower()) in [(d.code, d.severity) for d in found]


def test_every_code_is_in_the_manual():
    assert sorted(entry[0] for entry in ENTRIES) == sorted(Code)
