import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from tests.incremental.exactness import edit_at_random, observed
from tests.support.programs import EXAMPLES


@settings(max_examples=60)
@given(st.randoms(use_true_random=True), st.sampled_from(sorted(EXAMPLES)))
def test_after_any_edits_the_results_are_those_of_a_fresh_check(rng, name):
    edit_at_random(rng, {path: EXAMPLES[path] for path in (name, "Prelude.mpl")}, name, edits=12)


THREE = 'data T -> S = C :: Int -> S\n\nfun f = -> C(1)\n\nfun g = -> (f, "s")\n\nfun h = -> g\n'


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("fun f", "{- fun f"),
        ("C(1)", 'C("1)'),
        ("fun f", "fun e"),
        ('fun f = -> C(1)\n\nfun g = -> (f, "s")', 'fun g = -> (f, "s")\n\nfun f = -> C(1)'),
        ("C :: Int", "C :: Char"),
        ("data T", "data T -> S = D :: -> S\ndata T"),
        ("fun h", "-} fun h"),
    ],
)
def test_typing_an_edit_key_by_key_and_undoing_it(old, new):
    workspace, at = Workspace(MemoryFiles()), THREE.index(old)
    versions = [THREE[:at] + new[:size] + THREE[at + len(old) :] for size in range(len(new) + 1)]
    for text in (THREE, *versions, *reversed(versions), THREE):
        workspace.open("main.mpl", text)
        fresh = Workspace(MemoryFiles({"main.mpl": text})).analyse("main.mpl")
        assert observed(workspace.analyse("main.mpl")) == observed(fresh)
