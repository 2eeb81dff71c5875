"""Below the limits everything works; above them comes one clear refusal.

Each check runs in a process of its own, under caps on memory and processor time that are far
above what it needs. They catch a blow-up, and measure nothing.
"""

import json
import os
import subprocess

import pytest

from mpl_core import limits
from mpl_core.features.hover import hover
from tests.reliability import extremes
from tests.support.editor import SERVER
from tests.support.programs import beside_examples

resource = pytest.importorskip("resource")


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if os.uname().sysname == "Linux":
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def run_check(path):
    command = [*SERVER, "check", "--format", "json", path]
    return subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, timeout=300)


@pytest.fixture
def check(tmp_path):
    def diagnostics_of(text):
        (tmp_path / "main.mpl").write_text(text, "utf-8")
        done = run_check(tmp_path / "main.mpl")
        assert done.stderr == ""
        (file,) = json.loads(done.stdout)["files"]
        return [d for d in file["diagnostics"] if d["severity"] != "hint"]

    return diagnostics_of


def codes(found):
    return [diagnostic["code"] for diagnostic in found]


@pytest.mark.parametrize("shape", extremes.NESTED)
def test_deep_nesting_is_checked_and_deeper_is_refused(check, shape):
    assert check(extremes.NESTED[shape](300)) == []
    assert codes(check(extremes.NESTED[shape](limits.NESTING + 1))) == ["limit"]


@pytest.mark.parametrize("shape", extremes.LONG)
def test_ten_thousand_in_a_row(check, shape):
    assert check(extremes.LONG[shape](10_000)) == []


@pytest.mark.parametrize("shape", extremes.WRONG)
def test_thousands_of_mistakes_give_capped_diagnostics(check, shape):
    found = codes(check(extremes.WRONG[shape](3_000)))
    assert 0 < len(found) <= limits.DIAGNOSTICS_IN_A_FILE + 1
    assert "internal" not in found
    assert ("too-many-diagnostics" in found) == (len(found) > limits.DIAGNOSTICS_IN_A_FILE)


def test_too_many_operators_or_tokens_cost_only_their_statement(check):
    wrong = "fun g = -> 1 + 'c'\n"
    too_long = extremes.LONG["sum"](limits.OPERATORS_IN_A_ROW + 1)
    assert codes(check(too_long + wrong)) == ["limit", "type-mismatch"]
    too_many = extremes.LONG["elements"](limits.TOKENS_IN_A_STATEMENT // 2)
    assert codes(check(too_many + wrong)) == ["limit", "type-mismatch"]


def test_a_file_of_ten_megabytes_is_checked(check):
    text = "".join(f'-- {"note " * 200}\nfun f{n} = -> "{"a" * 1000}"\n' for n in range(5_300))
    assert len(text) > 10 << 20
    assert codes(check(text + "fun last = -> f0 + 1\n")) == ["type-mismatch"]


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with open(tmp_path / "big.mpl", "wb") as file:
        file.truncate(4 << 30)
    done = run_check(tmp_path / "big.mpl")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "larger than the limit of 16 MiB" in done.stderr


def test_a_type_that_doubles_fifty_times_is_inferred_and_elided(check):
    text = extremes.doubling(50)
    assert check(text) == []
    (shown,) = hover(beside_examples(text), text.index("d49")).code
    assert "…" in shown and len(shown) < 1_000


def test_a_type_too_large_even_as_a_graph_is_refused(check):
    assert codes(check(extremes.squaring(50))) == ["limit"]


def test_a_match_with_exponentially_many_cases_is_refused(check):
    assert codes(check(extremes.pigeonholes(9))) == ["coverage-limit"]
    assert "coverage-limit" not in codes(check(extremes.pigeonholes(3)))


def test_a_chain_of_a_thousand_includes(check, tmp_path):
    (tmp_path / "M0.mpl").write_text("data Deep -> S = Deep :: -> S\n")
    for n in range(1, 1_001):
        (tmp_path / f"M{n}.mpl").write_text(f"include M{n - 1}\n")
    assert codes(check("include M1000\nfun f = -> Deep + 1\n")) == ["type-mismatch"]


def test_an_include_of_a_folder_a_device_or_a_pipe_is_refused(check, tmp_path):
    os.mkfifo(tmp_path / "Pipe.mpl")
    (tmp_path / "Folder.mpl").mkdir()
    found = check(f'include Pipe\ninclude Folder\ninclude "{os.devnull}" : Device\n')
    assert [diagnostic["message"].splitlines()[0] for diagnostic in found] == [
        "cannot read `Pipe.mpl`: it is not a regular file",
        "cannot read `Folder.mpl`: it is a folder",
        f"cannot read `{os.devnull}`: it is not a regular file",
    ]


@pytest.mark.parametrize("output", ["text", "json"])
def test_an_include_that_is_not_mpl_is_not_echoed(tmp_path, output):
    (tmp_path / "notes.txt").write_text("swordfish = hunter2\n")
    (tmp_path / "main.mpl").write_text('include "notes.txt" : Notes\n')
    command = [*SERVER, "check", "--format", output, tmp_path / "main.mpl"]
    shown = subprocess.run(command, capture_output=True, text=True).stdout
    assert "include-error" in shown
    assert "swordfish" not in shown and "hunter2" not in shown
