from mpl_core.features.links import links
from tests.support.programs import load


def test_includes_link_to_the_files_that_exist():
    snapshot = load("""
        include Lib (one |)
        include "sub/Deep.mpl" : D
        include Missing
        include "main.mpl" : Cycle
        include
        --- Lib.mpl
        --- sub/Deep.mpl
        """).snapshot
    found = [(snapshot.source.text[start:end], path) for (start, end), path in links(snapshot)]
    assert found == [("Lib", "Lib.mpl"), ("sub/Deep.mpl", "sub/Deep.mpl"), ("main.mpl", "main.mpl")]
