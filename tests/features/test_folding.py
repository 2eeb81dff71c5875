from mpl_core.features.folding import folds
from tests.support.programs import load

NESTED = """
    proc p =
        | c => -> hcase c of
            A -> do
                get x on c
                halt c
            B -> halt c

    fun f = -> [
                1,
                2]
    """


def check(text, *expected, limit=None):
    found = folds(load(text).snapshot, limit)
    assert [f"{first}-{last} {kind}".strip() for first, last, kind in found] == list(expected)


def test_definitions_branches_and_brackets():
    check(NESTED, "0-5", "1-5", "2-4", "7-9")


def test_a_limit_keeps_the_outermost():
    check(NESTED, "0-5", "1-5", "7-9", limit=3)


def test_comments_and_includes():
    check(
        """
        -- one
        -- two
        include A
        include B
        {- three
           -- four -}
        fun f = -> 1 -- not
        -- a run
        fun g = -> "
        -- in a
        -- string"
        """,
        *("0-1 comment", "2-3 imports", "4-5 comment", "8-10"),
    )


def test_a_where_folds_on_its_own():
    check("defn\n  fun f = -> g\nwhere\n  fun g =\n    -> 1\n  fun h = -> 2", "0-1", "2-5", "3-4")


def test_a_line_that_ends_one_fold_and_starts_another_stays_in_sight():
    check("fun f =\n -> (\n  [1,\n  2,\n  3], [4,\n  5])", "0-5", "1-5", "2-3", "4-5")


def test_a_half_typed_definition():
    check("fun f =\n  0 -> 1 +\n  n -> n\nfun g = -> 1", "0-2")
    check("fun f = -> [\n  1,\n  2", "0-2")
