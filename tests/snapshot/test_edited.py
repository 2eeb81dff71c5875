"""`Snapshot.edited` answers "what if?" as a fresh check would, and leaves the original alone."""

import random

import pytest

from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.spans import Replacement
from tests.incremental.exactness import observed
from tests.incremental.test_members import PROGRAM
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES, MAIN, beside_examples, errors, load, types


def change(snapshot, old, new):
    start = snapshot.source.text.index(old)
    return [Replacement(start, start + len(old), new)]


@pytest.mark.parametrize("text", [PROGRAM, *EXAMPLES.values()], ids=["defn", *EXAMPLES])
def test_it_equals_a_fresh_check_and_changes_nothing(text):
    rng, workspace = random.Random(text), Workspace(MemoryFiles(EXAMPLES))
    workspace.open(MAIN, text)
    original = workspace.analyse(MAIN)
    before, snapshot = observed(original), original
    for _ in range(8):
        snapshot = rng.choice([original, snapshot])
        new = damaged(rng, snapshot.source.text)
        snapshot = snapshot.edited([Replacement(0, len(snapshot.source.text), new)])
        assert observed(snapshot) == observed(beside_examples(new))
    assert observed(original) == observed(workspace.analyse(MAIN)) == before
    workspace.open(MAIN, new)
    assert observed(workspace.analyse(MAIN)) == observed(snapshot)


CHAIN = "fun a = -> 1\nfun b = -> a\nfun c = -> b + 1\nfun d = -> 2\n"


def test_it_solves_only_what_the_edit_concerns():
    snapshot = load(CHAIN).snapshot
    assert snapshot.edited(change(snapshot, "-> 1", "-> 11")).stats.packages == 1
    assert snapshot.edited(change(snapshot, "-> 1", "-> 'c'")).stats.packages == 3


def test_past_its_effort_other_statements_keep_their_old_results():
    snapshot, effort = load(CHAIN).snapshot, Effort(0)
    edited = snapshot.edited(change(snapshot, "-> 1", "-> 'c'"), effort)
    assert (types(edited)["a"], types(edited)["b"], effort.was_enough) == (
        "-> Char",
        "-> Int",
        False,
    )


def test_it_can_edit_an_included_file():
    snapshot = load("include Lib\nfun f = -> Lib.one() + 1\n--- Lib.mpl\nfun one = -> 1").snapshot
    library = snapshot.included("Lib.mpl")
    edited = snapshot.edited([], elsewhere={"Lib.mpl": change(library, "1", "'c'")})
    assert [found.code for found in errors(edited)] == ["type-mismatch"]
    assert (errors(snapshot), types(library)) == ([], {"one": "-> Int"})
