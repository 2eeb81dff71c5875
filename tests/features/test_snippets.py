import pytest

from mpl_core.features.completion.complete import complete
from tests.support.programs import beside_examples, errors, load

MEMBERS = "fun operator proc data codata protocol coprotocol"
ALL = f"{MEMBERS} defn include console terminal run"


def offered(text):
    snapshot, offset, workspace = load(text)
    return complete(snapshot, offset, workspace.files).items


def snippets(text):
    return {item.label: item for item in offered(text) if item.kind == "snippet"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$0", ALL),
        ("ru$0", ALL),
        ("fun f = -> 1\n\nru$0\n\nfun g = -> 2", ALL),
        ("proc p =\n    | c => -> do\n        halt c\nconso$0", ALL),
        ("include Lib\nr$0", ALL),
        ("defn\n    f$0", MEMBERS),
        ("defn\n    fun f = -> 1\n    op$0", MEMBERS),
        ("defn\n    fun f = -> 1\nwhere\n    $0", f"{MEMBERS} defn"),
        ("fun f =\n    x -> let\n        f$0", f"{MEMBERS} defn"),
        ("fun$0 f = -> 1", ""),
        ("fun f =\n    x -> r$0", ""),
        ("fun f =\n    x -> 1\n    d$0", ""),
        ("proc p =\n    | c => -> do\n        r$0", ""),
        ("-- r$0", ""),
        ("{-\nr$0\n-}", ""),
    ],
)
def test_a_snippet_is_offered_only_where_it_can_start(text, expected):
    assert list(snippets(text)) == expected.split()


def test_a_snippet_comes_before_its_keyword():
    assert [item.kind for item in offered("fun$0") if item.label == "fun"] == ["snippet", "keyword"]


@pytest.mark.parametrize("prefix", ALL.split())
def test_a_snippet_is_sound_as_it_stands(prefix):
    needs = "include Prelude\n" if prefix == "run" else ""
    assert errors(beside_examples(needs + snippets("$0")[prefix].plain)) == []
