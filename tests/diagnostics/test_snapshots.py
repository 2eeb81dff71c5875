"""Each case in `snapshots/` is a program and what `mpl-lsp check` draws for it.

After a change of wording, run with `UPDATE_SNAPSHOTS=1` and read the diff.
"""

import os
import re
from pathlib import Path

import pytest

from mpl_core import limits
from mpl_core.reporting.report import diagnostics
from mpl_core.reporting.wording import CODES
from mpl_core.snapshot import analysis
from mpl_lsp.cli.excerpts import Excerpts
from tests.support.programs import load

FILES = sorted(Path(__file__).parent.glob("snapshots/*.txt"))
CASE = re.compile(r"(?ms)^=== (.*?)\n(.*?)^>>>\n(.*?)(?=^=== |\Z)")
CASES = [(file, *case) for file in FILES for case in CASE.findall(file.read_text("utf-8"))]
INVISIBLE = {"<TAB>": "\t", "<NBSP>": "\xa0", "<NUL>": "\0", "<CR>": "\r", "<BOM>": "\ufeff"}


def fail_on_purpose(*_arguments):
    raise KeyError


@pytest.mark.parametrize(
    ("file", "title", "source", "expected"), CASES, ids=[f"{c[0].stem}: {c[1]}" for c in CASES]
)
def test_snapshot(file, title, source, expected, monkeypatch):
    for name, value in re.findall(r"([A-Z_]+)=(\d+)", title):
        monkeypatch.setattr(limits, name, int(value))
    if "a bug of ours" in title:
        monkeypatch.setattr(analysis, "check_statement", fail_on_purpose)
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
    assert drawn == set(CODES)
