from mpl_core.features.selection import selection_ranges
from tests.support.programs import load


def check(text, *expected):
    """The last step, the whole file, goes without saying."""
    snapshot, offset, _ = load(text)
    found = [snapshot.source.text[start:end] for start, end in selection_ranges(snapshot, offset)]
    assert found == [*expected, snapshot.source.text]


def test_from_a_name_through_its_list_to_the_definition():
    check(
        "fun f = x -> g($0x * 2, 3)\n",
        *("x", "x * 2", "x * 2, 3", "g(x * 2, 3)", "x -> g(x * 2, 3)", "fun f = x -> g(x * 2, 3)"),
    )


def test_the_inside_of_a_string_comes_first():
    check('fun f = -> "a$0b"', "ab", '"ab"', '-> "ab"')


def test_a_comment():
    check("-- no$0te\nfun f = -> 1", "-- note")
    check("fun f = -> {- no$0te -} 1", "{- note -}", "-> {- note -} 1")


def test_a_where_grows_to_its_defn():
    whole = "defn\n  fun f = -> g\nwhere\n  fun g = -> 1"
    check(whole.replace("1", "$01") + "\n", "1", "-> 1", "fun g = -> 1", whole)


def test_a_half_typed_definition():
    check("fun f = x -> $0x +", "x", "x +", "x -> x +")


def test_a_long_chain_keeps_its_first_and_last_steps():
    snapshot, offset, _ = load("fun f = -> $01" + " + 1" * 3000)
    found = selection_ranges(snapshot, offset)
    assert (len(found), found[0], found[-1].start) == (100, (offset, offset + 1), 0)
