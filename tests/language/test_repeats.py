"""Where something is given twice, the warning is true of the one that counts."""

import re

import pytest

from mpl_core.advice.report import diagnostics
from tests.support.programs import load

STOP = "protocol P => S = Stop :: TopBot => S\n"
BOX = "codata S -> Box = Open :: S -> Int\n"


def warnings_of(text):
    return [found for found in diagnostics(load(text).snapshot) if found.severity != "hint"]


@pytest.mark.parametrize(
    "source",
    [
        STOP + "proc p = | c => -> hcase c of\n"
        "    «Stop» -> halt c\n    «Stop» -> halt c\n    ‹Stop› -> halt c\n",
        BOX + "fun f = -> («Open» := -> 1, «Open» := -> 2, ‹Open› := -> 3)\n",
        BOX + "fun f = (‹Open› := a, «Open» := b) -> a + b\n",
    ],
    ids=["the last branch runs", "the last field counts", "a pattern repeats a field"],
)
def test_each_needless_one_is_marked_and_points_to_the_one_to_keep(source):
    def offsets(mark):
        return [len(re.sub("[«»‹›]", "", source[: m.start()])) for m in re.finditer(mark, source)]

    found = warnings_of(re.sub("[«»‹›]", "", source))
    assert [each.start for each in found] == offsets("«")
    for each in found:
        assert [note.location.start for note in each.related] == offsets("‹")


@pytest.mark.parametrize(
    ("source", "among_members"),
    [
        ("defn\n    fun f = -> 1\n    fun f = -> 2\n", True),
        (
            "fun g =\n  -> let\n      defn\n"
            "        fun f = -> 1\n        fun f = -> 2\n    in f()\n",
            True,
        ),
        ("fun g =\n  -> let\n      fun f = -> 1\n      fun f = -> 2\n    in f()\n", False),
        ("defn\n  fun g = -> f()\nwhere\n  fun f = -> 1\n  fun h = -> 1\n  fun f = -> 2\n", False),
        ("defn\n    data T -> S = { A :: -> S; A :: -> S }\n    fun f = -> A\n", False),
    ],
    ids=["defn", "local defn", "let", "where", "one declaration"],
)
def test_only_the_members_of_a_defn_see_the_last_definition(source, among_members):
    (found,) = warnings_of(source)
    assert found.code == "duplicate"
    assert found.finding.problem.among_members is among_members
