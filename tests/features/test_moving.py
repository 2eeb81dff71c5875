import pytest

from mpl_core import check
from mpl_core.features.moving import mended
from mpl_core.program.includes.spelling import includes_in
from mpl_core.text.spans import replaced

LIBRARY = "fun one :: -> Int = -> 1"


def moved(text, **files):
    wanted = {i: files[i.module.text] for i in includes_in(text) if i.module.text in files}
    return replaced(text, mended(text, wanted))


def test_only_real_includes_are_found():
    text = r"""
        -- include Comment
        include A (f | )
        fun f = -> "include Text" {- include Block -}
        include
        include "lib\\b \"c\".mpl" {- why -} : B
        include "unfinished.mpl"
        include C
        fun included = -> 1
    """
    found = [(include.file, include.module.text) for include in includes_in(text)]
    assert found == [("A.mpl", "A"), ('lib/b "c".mpl', "B"), ("C.mpl", "C")]


@pytest.mark.parametrize(
    ("before", "file", "after"),
    [
        ("include Lib (one | )", "Util.mpl", "include Util (one | )"),
        ("include Lib", "lib/Lib.mpl", 'include "lib/Lib.mpl" : Lib'),
        ("include Lib", "util.mpl", 'include "util.mpl" : Lib'),
        ("include Lib", "Store.mpl", 'include "Store.mpl" : Lib'),
        ("include Lib", "Util", 'include "Util" : Lib'),
        ("include Lib", 'a "b".mpl', r'include "a \"b\".mpl" : Lib'),
        ('include "x/Lib.mpl" : Lib', "Util.mpl", 'include "Util.mpl" : Lib'),
    ],
)
def test_the_include_names_the_new_file(before, file, after):
    body = "\nfun two = -> Lib.one() + 1"
    result = moved(before + body, Lib=file)
    assert result.split("\n")[0] == after
    assert check(result, {file: LIBRARY})["diagnostics"] == []


def test_a_name_that_is_taken_is_not_used():
    text = 'include Lib\ninclude "other.mpl" : Util\n'
    assert moved(text, Lib="Util.mpl") == text.replace("Lib", '"Util.mpl" : Lib')


def test_a_longer_qualifier_keeps_the_layout_and_leaves_constructors_alone():
    text = (
        "include Lib\ndata T -> S = Lib, No :: -> S\n"
        "fun f = t -> Lib.one() + case t of Lib -> 1\n"
        "                                   No -> Lib.one()\n"
    )
    assert check(text, {"Lib.mpl": LIBRARY})["diagnostics"] == []
    result = moved(text, Lib="Library.mpl")
    assert (result.count("Library"), result.count("Lib ->")) == (3, 1)
    assert check(result, {"Library.mpl": LIBRARY})["diagnostics"] == []
