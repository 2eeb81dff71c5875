"""A quick, seeded part of what the long fuzzers do."""

import random

import pytest

from mpl_lsp.server import create_server
from tests.diagnostics.test_snapshots import CASES
from tests.fuzz.checker import Checker
from tests.fuzz.requests import Barrage
from tests.reliability import extremes
from tests.support.damage import FRAGMENTS, damaged
from tests.support.programs import EXAMPLES


def test_the_checker_on_damaged_programs_and_on_token_soup():
    rng, checker = random.Random(0), Checker()
    for _ in range(400):
        checker.check(damaged(rng, rng.choice(list(EXAMPLES.values())), rng.randint(1, 6)).encode())
        checker.check(" ".join(rng.choices(FRAGMENTS, k=rng.randint(1, 30))).encode())


@pytest.mark.slow
def test_every_request_on_damaged_programs(wire, tmp_path):
    rng, barrage = random.Random(0), Barrage(wire, tmp_path)
    for _ in range(40):
        barrage.fire(rng)
    server = create_server()
    offered = {
        method for method in server.protocol.fm.features if "/" in method and "/did" not in method
    }
    assert set(barrage.answered) == offered


@pytest.mark.slow
def test_every_request_on_very_deep_trees_and_huge_types(wire, tmp_path):
    rng, barrage = random.Random(0), Barrage(wire, tmp_path)
    nested = [shape(300) for shape in extremes.NESTED.values()]
    for text in (*nested, extremes.LONG["conses"](10_000), extremes.doubling(50)):
        barrage.fire_at(rng, text)
    assert barrage.answered["textDocument/hover"] >= 3 * (len(nested) + 2)


def test_advice_on_damaged_misunderstandings():
    """Most proposers act only on a program that is wrong already."""
    rng, checker = random.Random(0), Checker()
    wrong = [text for file, _, text, _ in CASES if file.stem in ("idioms", "decisions")]
    assert len(wrong) > 50
    for text in wrong * 3:
        checker.check(damaged(rng, text).encode())
