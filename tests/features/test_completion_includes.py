"""Completion of included files and their names."""

import pytest

from tests.support.completion import completions

LIBRARY = """
--- Lib.mpl
data Colour -> C = Red :: -> C
-- Twice as much.
fun double = n -> n * 2
fun zero = -> 0
fun (<+>) = a, b -> a
proc stop = | c => -> halt c
defn
    fun shown = -> hidden
where
    fun hidden = -> 1
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("include Lib\nfun f = -> Lib.$0", "double zero shown"),
        ("include Lib\nproc p = | c => -> Lib.s$0", "stop"),
        ("include Lib\nfun f = -> Other.$0", ""),
        ("include Lib (zero, $0", "double shown"),
        ("include Lib (zero | $0)", "stop"),
        ("include $0", "Lib"),
        ("include Lib\ninclude $0", ""),
        ('include "$0', "Lib.mpl sub/"),
        ('include "sub/$0" : Deep', "deep.mpl"),
        ('include "sub\\\\d$0', "deep.mpl"),
        ('include "sub/deep.mpl" : $0', "Deep"),
    ],
)
def test_includes(text, expected):
    others = "--- sub/deep.mpl\n--- notes.txt\n--- .hidden.mpl\n"
    assert [item.label for item in completions(text + LIBRARY + others).items] == expected.split()


def test_included_names_are_bare_only_if_listed():
    found = {
        i.label: i for i in completions("include Lib (double | )\nfun f = -> $0" + LIBRARY).items
    }
    assert {"double", "Lib.zero", "Red", "Lib"} <= set(found)
    assert not {"zero", "Lib.double", "Lib.hidden", "<+>"} & set(found)
    assert (found["double"].comment, found["Lib.zero"].plain) == ("Twice as much.", "Lib.zero()")
