"""Writing phrases, splitting a variable, and filling a hole."""

import pytest

from tests.support.actions import applied, check, titles
from tests.support.programs import ROOT

TREE = """
    data Tree(A) -> T =
        Leaf :: -> T
        Node :: T, A, T -> T
"""


def having(word, text):
    return [title for title in titles(text) if title.startswith(word)]


def test_phrases_are_offered_for_each_argument_that_has_cases():
    assert having("Write", "fun $0f :: Int, [A], Bool -> A") == [
        "Write the phrases of `f` for each case of argument 2, `[A]`",
        "Write the phrases of `f` for each case of argument 3, `Bool`",
        "Write one phrase for `f`",
    ]


def test_one_phrase_for_each_constructor_with_names_from_the_types():
    check(
        "each case",
        """
        fun insert :: Int, Tree(Int) -> Tree(Int)$0  -- keeps it sorted
        fun next = -> 1
        """,
        """
        fun insert :: Int, Tree(Int) -> Tree(Int) =  -- keeps it sorted
            n, Leaf -> _
            n, Node(tree, n2, tree2) -> _
        fun next = -> 1
        """,
        TREE,
    )


def test_phrases_of_a_local_function_hide_no_name():
    check(
        "each case",
        """
        fun f =
            rest -> let fun $0g :: [A] -> Int =
                    in g(rest)
        """,
        """
        fun f =
            rest -> let fun g :: [A] -> Int =
                            [] -> _
                            first : rest2 -> _
                    in g(rest)
        """,
    )


def test_phrases_in_a_defn_with_tabs_and_crlf():
    text = "defn\r\n\tfun $0f :: Bool -> Int =\r\n\tfun g = -> f(True)\r\n"
    assert applied(text, "each case") == (
        "defn\r\n\tfun f :: Bool -> Int =\r\n\t\tTrue -> _\r\n\t\tFalse -> _\r\n"
        "\tfun g = -> f(True)\r\n"
    )


def test_no_cases_are_written_with_a_hidden_constructor_or_over_existing_phrases():
    hidden = "data A -> S = C, D :: -> S\ndata B -> S = C :: -> S\nfun $0f :: A -> Int"
    assert having("Write", hidden) == ["Write one phrase for `f`"]
    assert having("Write", "fun $0f :: Bool -> Int = b -> 1") == []


def test_the_manual_shows_what_is_written():
    text = applied("fun $0last :: [Int] -> Int", "each case")
    text = applied(text.replace("rest", "$0rest"), "Split")
    assert f"```mpl\n{text}\n```" in (ROOT / "docs/features.md").read_text("utf-8")


def test_a_split_copies_the_phrase_and_rebuilds_the_value_at_each_use():
    check(
        "Split `xs`",
        """
        fun f :: [Int], Int -> [Int] =
            x$0s, n -> (n : xs) ++ xs  -- twice
        """,
        """
        fun f :: [Int], Int -> [Int] =
            [], n -> (n : []) ++ []  -- twice
            n2 : rest, n -> (n : n2 : rest) ++ (n2 : rest)
        """,
    )


def test_a_split_leaves_out_the_cases_that_earlier_phrases_match():
    check(
        "Split `_`",
        """
        fun size =
            Leaf -> 0
            $0_ -> _
        """,
        """
        fun size =
            Leaf -> 0
            Node(tree, value, tree2) -> _
        """,
        TREE,
    )


def test_a_split_inside_a_pattern_keeps_the_blocks_of_the_body_aligned():
    check(
        "Split `row`",
        """
        fun f :: [[Bool]], Int -> Int =
            [], _ -> 0
            $0row : _, n -> case n of 0 -> 1
                                    _ -> 2
        """,
        """
        fun f :: [[Bool]], Int -> Int =
            [], _ -> 0
            [] : _, n -> case n of 0 -> 1
                                   _ -> 2
            (flag : rest) : _, n -> case n of 0 -> 1
                                              _ -> 2
        """,
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f :: (Int, A) -> Int = $0p -> _", "fun f :: (Int, A) -> Int = (n, value) -> _"),
        (
            "fun f = -> case True of { $0b -> b }",
            "fun f = -> case True of { True -> True;\n" + " " * 26 + "False -> False }",
        ),
        (
            "proc p :: Bool | TopBot => =\n  $0b | c => -> halt c",
            "proc p :: Bool | TopBot => =\n  True | c => -> halt c\n  False | c => -> halt c",
        ),
        (
            "fun f :: Bool -> Int =\n  $0b -> case 1 of b -> b",
            "fun f :: Bool -> Int =\n  True -> case 1 of b -> b\n  False -> case 1 of b -> b",
        ),
    ],
)
def test_a_split_of_a_tuple_in_braces_in_a_process_and_under_a_namesake(text, expected):
    assert applied(text, "Split") == expected


@pytest.mark.parametrize(
    "text",
    [
        "fun f = $0n -> n + 1",
        "fun f = $0x -> x",
        "fun f :: Bool -> Bool = b -> $0b",
        "proc p :: | Put(Bool | TopBot) => = | c => -> do { get $0b on c; halt c }",
    ],
)
def test_no_split_without_cases_or_without_room_for_another_phrase(text):
    assert having("Split", text) == []


def test_a_hole_is_offered_what_fits_nearest_first():
    text = TREE + "    fun f :: Tree(Int), Tree(Char), Int -> Tree(Int) = t, u, n -> $0_"
    assert having("Fill", text) == [
        f"Fill the hole with `{term}`" for term in ("t", "f(_, _, _)", "Leaf", "Node(_, _, _)")
    ]


def test_a_hole_is_filled_from_an_include_but_never_with_a_bare_loop():
    text = "include M\nfun f :: -> Char = -> $0_\n--- M.mpl\nfun space = -> ' '"
    assert having("Fill", text) == ["Fill the hole with `M.space()`"]
    assert applied(text, "Fill").endswith("-> M.space()\n")


def test_a_name_that_fits_the_hole_but_breaks_a_caller_is_not_offered():
    text = "fun f = a, b -> if b then a else $0_\nfun g = -> f(1, True) + 1"
    assert having("Fill", text) == ["Fill the hole with `a`"]


def test_filling_a_hole_keeps_the_layout():
    check(
        "with `flag`",
        """
        fun f :: Bool -> Int =
            flag -> case $0_ of True -> 1
                              False -> 0
        """,
        """
        fun f :: Bool -> Int =
            flag -> case flag of True -> 1
                                 False -> 0
        """,
    )
