"""Each case in `hovers.txt` is a program with a cursor, and its hover drawn under the source.

After a change, run with `UPDATE_SNAPSHOTS=1` and read the diff.
"""

import os
import re
from pathlib import Path

import pytest

from mpl_core.features.hover import hover
from tests.support.programs import MAIN, load

FILE = Path(__file__).with_name("hovers.txt")
CASES = re.findall(r"(?ms)^=== (.*?)\n(.*?)^>>>\n(.*?)(?=^=== |\Z)", FILE.read_text("utf-8"))


def drawn(snapshot, offset):
    found = hover(snapshot, offset)
    if found is None:
        return "no hover\n"
    line, column = snapshot.source.position(offset)
    before, after = offset - found.span.start, found.span.end - offset
    marks = " " * (column - before) + "▔" * before + "↑" + "▔" * (after - 1)
    comment = [f"> {text}" for text in found.comment.splitlines()]
    notes = [f"* {note}" for note in found.notes]
    return "\n".join([snapshot.source.line_text(line), marks, *found.code, *notes, *comment]) + "\n"


@pytest.mark.parametrize(("title", "source", "expected"), CASES, ids=[case[0] for case in CASES])
def test_snapshot(title, source, expected):
    """A program may have several cursors, which are tried in turn."""
    parts = source.split("$0")
    programs = ["".join(parts[:n]) + "$0" + "".join(parts[n:]) for n in range(1, len(parts))]
    actual = "".join(drawn(*load(program)[:2]) + "\n" for program in programs)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        head = f"=== {title}\n{source}>>>\n"
        FILE.write_text(FILE.read_text("utf-8").replace(head + expected, head + actual), "utf-8")
    else:
        assert actual == expected
    assert actual


@pytest.mark.parametrize(
    "half_typed",
    ["fun f = x -> (", "fun f = x ->", "fun f =", "fun f :: Int -> = x -> x", "fun f = x, -> ["],
)
def test_the_last_good_type_serves_callers_while_a_definition_is_half_typed(half_typed):
    caller = "\nfun g = -> f(1)"
    workspace = load("fun f = x -> [x + 1]" + caller).workspace
    for text in ("fun f = x -> [x +" + caller, half_typed + caller):
        workspace.open(MAIN, text)
        found = hover(workspace.analyse(MAIN), text.rindex("f("))
        assert found.code == ["fun f :: Int -> [Int]"]
    workspace.open(MAIN, text := "fun f = _ -> 'c'" + caller)
    assert hover(workspace.analyse(MAIN), text.rindex("f(")).code == ["fun f :: A -> Char"]


def test_a_type_that_doubles_is_elided():
    steps = "".join(f"fun f{n + 1} = x -> (f{n}(x), f{n}(x))\n" for n in range(50))
    (code,) = hover(*load(f"fun f0 = x -> x\n{steps}fun g = -> $0f50(1)")[:2]).code
    assert "…" in code and len(code) < 1000
