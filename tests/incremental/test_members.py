"""A keystroke in one member of a `defn` lexes, parses and solves that member alone."""

import random

import pytest

from mpl_core.program.analysis import concluding
from mpl_core.program.incremental import reparsing
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from tests.incremental.exactness import edit_at_random, observed
from tests.support.programs import types

PROGRAM = """\
fun before = -> 1

defn
    data Tree -> T =
        Leaf :: -> T
        Node :: Forest -> T
    data Forest -> F =
        Trees :: [Tree] -> F
    fun even =
        n -> if n == 0 then True else odd(n - 1)
    fun odd =
        n -> if n == 0 then False else even(n - helper)
    fun same :: A -> A =
        x -> pass(x)
    fun pass =
        x -> x
    proc count =
        t | => c -> do
            put size(t) on c
            halt c
    fun size =
        Leaf -> 0
        Node(Trees(_)) -> before
where
    fun helper = -> 1
    defn
        fun inner = -> helper
        fun other = -> inner

fun after = -> (odd(3), pass('c'))
"""


class Watched:
    def __init__(self, monkeypatch):
        self.text, self.workspace = PROGRAM, Workspace(MemoryFiles())
        self.workspace.open("main.mpl", self.text)
        self.workspace.analyse("main.mpl")
        self.lexed, self.combinations = "", 0
        split, combine = reparsing.split_statements, concluding.combine_members

        def lexing(text, offset=0, *rest):
            for piece in split(text, offset, *rest):
                self.lexed += text[piece.start : piece.end]
                yield piece

        def combining(members):
            self.combinations += 1
            return combine(members)

        monkeypatch.setattr(reparsing, "split_statements", lexing)
        monkeypatch.setattr(concluding, "combine_members", combining)

    def edit(self, old, new):
        assert self.text.count(old) == 1
        self.text, self.lexed, self.combinations = self.text.replace(old, new), "", 0
        self.workspace.open("main.mpl", self.text)
        snapshot = self.workspace.analyse("main.mpl")
        work = self.lexed, snapshot.stats.packages, self.combinations
        fresh = Workspace(MemoryFiles({"main.mpl": self.text})).analyse("main.mpl")
        assert observed(snapshot) == observed(fresh)
        return snapshot, *work


@pytest.mark.parametrize(
    ("old", "new", "member", "packages", "combinations"),
    [
        ("odd(n - 1)", "odd(n - 11)", "fun even", 1, 0),
        ("Leaf -> 0", "Leaf -> before + 1", "fun size", 1, 0),
        ("fun odd =", "fun odd  =", "fun odd", 1, 0),
        ("x -> pass(x)", "y -> pass(y)", "fun same", 1, 0),
        ("x -> x\n", "x -> (x, x)\n", "fun pass", 2, 1),
        ("then True", "then 'c'", "fun even", 1, 1),
        ("Trees :: [Tree]", "Trees :: [[Tree]]", "data Forest", 1, 0),
        ("        x -> x\n", "        x -> x\n    fun added = -> 1\n", "fun pass", 1, 1),
    ],
)
def test_the_cost_of_an_edit(monkeypatch, old, new, member, packages, combinations):
    _, lexed, *work = Watched(monkeypatch).edit(old, new)
    assert work == [packages, combinations]
    assert member in lexed
    assert len(lexed) < len(PROGRAM) / 3


def test_a_changed_package_changes_the_types_of_the_other_members(monkeypatch):
    watched = Watched(monkeypatch)
    watched.edit("Leaf -> 0", "Leaf -> _")
    snapshot, _, packages, _ = watched.edit("-> before\n", "-> 'c'\n")
    assert (types(snapshot)["count"], packages) == ("Tree | => Put(Char | TopBot)", 1)


@pytest.mark.parametrize("seed", range(40))
def test_after_any_edits_of_a_defn_the_results_are_those_of_a_fresh_check(seed):
    edit_at_random(random.Random(seed), {"main.mpl": PROGRAM}, "main.mpl", edits=15)
