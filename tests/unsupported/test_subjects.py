"""One file of `cases/` for each subject of `mpl_core/checks/unsupported`, so that both go together.

A case is a right program with «» around each `unsupported` warning, and then their words. One with
no marks is a near miss, or the rewrite that a message advises. All are model-labelled. After a
change of wording, run with `UPDATE_SNAPSHOTS=1` and read the diff.
"""

import os
import re
from pathlib import Path

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.checks.unsupported.problems import RUNS_HERE
from tests.support.programs import MAIN, errors, files_of, load, marked

CASE = re.compile(r"(?ms)^=== (.*?)\n(.*?)(?:^>>>\n(.*?))?(?=^=== |\Z)")
CASES = {
    f"{file.stem}/{name}": (file, name, source, words)
    for file in sorted(Path(__file__).parent.glob("cases/*.txt"))
    for name, source, words in CASE.findall(file.read_text("utf-8"))
}


def words_of(found):
    """Without the sentence that they all end in."""
    advice, _, rest = found.advice.partition(f" {RUNS_HERE}")
    assert advice != found.advice and rest == ""
    lines = [found.headline, found.detail, advice]
    lines += [f"{note.message}: {marked(note.location)}" for note in found.related]
    return "\n  ".join(filter(None, lines)) + "\n"


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    file, name, source, words = CASES[case]
    snapshot = load(re.sub("[«»]", "", source)).snapshot
    assert [error.headline for error in errors(snapshot)] == []
    found = [each for each in diagnostics(snapshot) if each.code == "unsupported"]
    text = snapshot.source.text
    for each in reversed(found):
        text = f"{text[: each.start]}«{text[each.start : each.end]}»{text[each.end :]}"
    assert text == files_of(source)[MAIN]
    said = "".join(map(words_of, found))
    if os.environ.get("UPDATE_SNAPSHOTS"):
        old, new = (f"=== {name}\n{source}" + (w and f">>>\n{w}") for w in (words, said))
        file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")
    else:
        assert said == words
