"""`check` and `run` print the same JSON on both Pythons."""

import json
import os
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from mpl_core import limits
from tests.reliability import extremes
from tests.support.conformance import cases, needs_the_suite
from tests.support.programs import MAIN


@pytest.fixture
def same_codes_for(on_both, tmp_path):
    """Checks the texts on both, and gives each one's errors and warnings by its name."""

    def check(texts):
        for name, text in texts.items():
            (tmp_path / name).write_text(text, "utf-8")

        def run(command):
            words = [*command, "check", "--format", "json", *texts]
            return subprocess.run(words, capture_output=True, cwd=tmp_path, timeout=1800)

        installed, bundled = on_both(run)
        assert (bundled.returncode, bundled.stderr) == (installed.returncode, b"")
        ours, theirs = (json.loads(done.stdout)["files"] for done in (installed, bundled))
        assert [a["path"] for a, b in zip(ours, theirs, strict=True) if a != b] == []
        is_identical = installed.stdout == bundled.stdout  # not for pytest to draw a diff of
        assert is_identical and len(ours) == len(texts)
        return {
            file["path"]: [d["code"] for d in file["diagnostics"] if d["severity"] != "hint"]
            for file in ours
        }

    return check


@needs_the_suite
def test_the_conformance_programs(bundled):
    """The installed Python's reports are those that it gave the suite's scorer."""
    batches = Path(os.environ["MPL_SCORED"], "reports").read_text("utf-8").splitlines()
    scored = {file["path"]: file for batch in batches for file in json.loads(batch)["files"]}
    assert len(scored) > 4_000
    command = [*bundled, "check", "--format", "json", *scored]
    done = subprocess.run(command, capture_output=True, timeout=1800)
    assert (done.returncode, done.stderr) == (1, b"")
    files = json.loads(done.stdout)["files"]
    assert [file["path"] for file in files] == list(scored)
    assert [f["path"] for f in files if json.dumps(f) != json.dumps(scored[f["path"]])] == []


@needs_the_suite
def test_some_of_the_conformance_runs(on_both, tmp_path):
    """A few for each outcome, since each run needs a start of the bundled Python."""
    by_outcome = defaultdict(list)
    for case, text, files in cases("runs"):
        by_outcome[case["outcome"][0]].append((case, text, files))
    chosen = [each for alike in by_outcome.values() for each in alike[::25]]
    outcomes = set()
    for number, (case, text, files) in enumerate(chosen):
        folder = tmp_path / str(number)
        for name, content in {**files, MAIN: text, "input": json.dumps(case["input"])}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode())

        def run(command, folder=folder):
            words = [*command, "run", "--script", "input", "--format", "json", MAIN]
            done = subprocess.run(words, capture_output=True, cwd=folder, timeout=600)
            return done.returncode, done.stdout, done.stderr

        installed, bundled = on_both(run)
        assert installed == bundled, case["name"]
        outcomes.add(json.loads(bundled[1])["outcome"])
    assert outcomes >= {"ended", "waiting", "deadlock", "fault"}


def test_nesting_at_the_limit_and_past_it(same_codes_for, deepest):
    past = {f"past {shape}": text(limits.NESTING + 1) for shape, text in extremes.NESTED.items()}
    found = same_codes_for(deepest | past)
    assert found == {name: ["limit"] * (name in past) for name in found}


def test_operators_in_a_row_at_the_limit_and_past_it(same_codes_for):
    most = limits.OPERATORS_IN_A_ROW
    texts = {shape: extremes.LONG[shape](most) for shape in ("sum", "conses", "appends")}
    found = same_codes_for({**texts, "past": extremes.LONG["sum"](most + 1)})
    assert found == {"sum": [], "conses": [], "appends": [], "past": ["limit"]}


def test_tokens_and_bytes_at_the_limit(same_codes_for):
    elements = limits.TOKENS_IN_A_STATEMENT // 2
    texts = {
        "tokens": extremes.LONG["elements"](elements - 10),
        "past": extremes.LONG["elements"](elements),
        "bytes": "fun f = -> 1 + 'c' --".ljust(limits.FILE_SIZE, "-"),
    }
    assert same_codes_for(texts) == {"tokens": [], "past": ["limit"], "bytes": ["type-mismatch"]}


def test_ten_thousand_in_a_row(same_codes_for):
    found = same_codes_for({shape: text(10_000) for shape, text in extremes.LONG.items()})
    assert not any(found.values())


def test_many_mistakes_and_huge_types(same_codes_for):
    texts = {shape: text(3_000) for shape, text in extremes.WRONG.items()}
    texts |= {"type": extremes.squaring(50), "match": extremes.pigeonholes(9)}
    found = same_codes_for({**texts, "doubling": extremes.doubling(50)})
    assert (found["type"], found["match"]) == (["limit"], ["coverage-limit"])
    assert not any("internal" in codes for codes in found.values())


def test_a_chain_of_a_thousand_includes(same_codes_for, tmp_path):
    (tmp_path / "M0.mpl").write_text("data Deep -> S = Deep :: -> S\n")
    for n in range(1, 1_001):
        (tmp_path / f"M{n}.mpl").write_text(f"include M{n - 1}\n")
    found = same_codes_for({"main": "include M1000\nfun f = -> Deep + 1\n"})
    assert found == {"main": ["type-mismatch"]}
