"""The traces in `docs/inference.md` are what `explain` prints. `UPDATE_SNAPSHOTS=1` renews them."""

import os
import re

import pytest

from mpl_core.features.explain.explanation import explain_named
from tests.support.programs import ROOT, load

PAGE = ROOT / "docs/inference.md"
TRACED = re.compile(r"(?s)```mpl\n(\w+ (\w+).*?)```\n\n```text\n(.*?)```")
CASES = TRACED.findall(PAGE.read_text("utf-8"))


def test_the_page_follows_a_function_and_a_process():
    assert [source.split()[0] for source, _, _ in CASES] == ["fun", "proc"]


@pytest.mark.parametrize(("source", "name", "trace"), CASES, ids=[case[1] for case in CASES])
def test_a_trace(source, name, trace):
    (explanation,) = explain_named(load(source).snapshot, name)
    printed = explanation.as_text().split("\n\n", 2)[2]  # without the title and the legend
    if os.environ.get("UPDATE_SNAPSHOTS"):
        PAGE.write_text(PAGE.read_text("utf-8").replace(trace, printed), "utf-8")
    else:
        assert trace == printed
