"""Signatures, suggested names, includes, and the small repairs."""

import pytest

from mpl_core.features.actions.finder import ActionKind, code_actions
from mpl_core.text.spans import Span, replaced
from tests.support.actions import after, applied, check, offered, titles
from tests.support.programs import MAIN, errors, load

LIBRARY = """
--- Lists.mpl
data Maybe(A) -> M =
    Nothing :: -> M
    Just :: A -> M
protocol Ping => S =
    Done :: TopBot => S
fun size = _ -> 0
fun zero = -> 0
fun (!!) = a, _ -> a
proc stop = | c => -> halt c
"""


@pytest.mark.parametrize(
    ("title", "text", "expected"),
    [
        ("Add the sig", "fun $0f = x -> [x]", "fun f :: A -> [A] = x -> [x]"),
        (
            "Add the sig",
            "$0fun (<>) = a, b -> a + b",
            "fun (<>) :: Int, Int -> Int = a, b -> a + b",
        ),
        ("Add the sig", "proc p$0 = | c => -> halt c", "proc p :: | TopBot => = | c => -> halt c"),
        (
            "Add the sig",
            "fun f =\n -> let fun $0g = x -> x + 1\n  in g(1)",
            "fun f =\n -> let fun g :: Int -> Int = x -> x + 1\n  in g(1)",
        ),
        ("`totl` to `total`", "fun f = total -> $0totl", "fun f = total -> total"),
        ("to `total` in 2", "fun f = total -> $0totl+totl", "fun f = total -> total+total"),
        ("to `True`", "fun f = -> $0Ture", "fun f = -> True"),
        ("to `f`", "fun $0F = -> 1", "fun f = -> 1"),
        (
            "to `feed` in 2",
            "proc p = | feed => -> do { get x on $0fed; halt fed }",
            "proc p = | feed => -> do { get x on feed; halt feed }",
        ),
        (
            "Change `other` to `b`",
            "proc p = | a, b => -> do { close a; halt $0other }",
            "proc p = | a, b => -> do { close a; halt b }",
        ),
        ("Write the sub", "fun f = n -> n$0-1", "fun f = n -> n - 1"),
        ("Write the sub", "fun f = n -> n $0-1", "fun f = n -> n - 1"),
        ("Put a space", "fun f = n -> f(n$0-1) + f(n-2)", "fun f = n -> f(n - 1) + f(n - 2)"),
        (
            "Change `String`",
            'fun f :: String -> String = s -> s ++ $0"!"',
            'fun f :: [Char] -> [Char] = s -> s ++ "!"',
        ),
        ("Change `String`", "fun f :: $0String -> Int = _ -> 1", "fun f :: [Char] -> Int = _ -> 1"),
        ("Change `Unit`", "fun f :: -> $0Unit = -> ()", "fun f :: -> () = -> ()"),
        ("to `Bool`", "fun f :: -> Bol = -> $0True", "fun f :: -> Bool = -> True"),
        ("to `[Char]`", "data T -> S = C :: $0String -> S", "data T -> S = C :: [Char] -> S"),
        ("Rewrite", "fun f = a, b -> a + 1 $0> b * 2", "fun f = a, b -> b * 2 < a + 1"),
        ("Rewrite", "fun f = _a -> _a$0>1", "fun f = _a -> 1 < _a"),
        ("Rewrite", "fun f = a -> True &&a $0> -1", "fun f = a -> True && -1 < a"),
        ("Rewrite", "fun f = a -> a {- x -} $0> 1", "fun f = a -> 1 {- x -} < a"),
        ("Rewrite", "fun f = a -> ($0>)(a, 1)", "fun f = a -> (<)(1, a)"),
        ("Rewrite", "fun f = a -> a $0/= 1 && True", "fun f = a -> (a == 1) == False && True"),
        ("Rewrite", "fun f = a -> ($0/=)(a, 1)", "fun f = a -> ((==)(a, 1) == False)"),
    ],
)
def test_a_repair(title, text, expected):
    assert applied(text, title) == expected


@pytest.mark.parametrize(
    "text",
    [
        "fun $0f :: Int -> Int = x -> x",
        "fun f = x -> $0x",
        "fun $0f = x -> x + 'c'",
        "fun f = -> 1\n$0\n",
        "fun f :: Char -> Int = total -> $0totl",
        "fun f = total -> $0totl\nfun g = -> f('c') + 1",
        "fun f = total -> $0totl\nfun g = x -> f(x)\nfun h = -> g('c') + 1",
        "fun f :: $0String -> Int = _ -> 1\nfun g = -> f(1)",
        "fun f :: $0Elem -> Elem = x -> x",
        "fun f :: Int -> () = _ -> ()\nfun g = -> (f('a'), f('b'))\nfun h = n -> f(n$0-1)",
        'fun f = s -> s $0/= "text"',
        "fun f = x -> 1 $0> case x of y -> y",
        "defn\n  fun f = -> C\nwhere\n  data T -> S = C :: -> S\nfun $0g = -> f()",
    ],
)
def test_nothing_is_offered_that_would_not_work(text):
    assert titles(text) == []


def test_a_new_name_moves_the_block_that_follows_it():
    check(
        "to `total`",
        """
        fun f = total -> case $0tot of 0 -> 1
                                     _ -> 2
        """,
        """
        fun f = total -> case total of 0 -> 1
                                       _ -> 2
        """,
    )


def test_a_signature_keeps_phrases_that_line_up_after_the_equals_sign():
    text = applied("fun $0f = 0 -> 1\n        _ -> 2\n", "Add the signature")
    assert text.startswith("fun f :: Int -> Int =")
    assert len(load(text).snapshot.statement_before(0).tree.phrases) == 2


def test_a_fix_inside_a_where():
    check(
        "Write the sub",
        "defn fun f = -> g(1)\nwhere fun g = n -> case n$0-1 of 0 -> 1\n" + " " * 31 + "_ -> 2\n",
        "defn fun f = -> g(1)\nwhere fun g = n -> case n - 1 of 0 -> 1\n" + " " * 33 + "_ -> 2\n",
    )


def test_the_only_suggestion_is_preferred():
    assert [a.is_preferred for a in offered("fun f = total -> $0totl")[1]] == [True]
    assert [a.is_preferred for a in offered("fun f = item1, item2 -> $0item")[1]] == [False] * 3


@pytest.mark.parametrize(
    ("title", "text", "expected"),
    [
        ("Write", "include Lists\nfun f = -> $0size(1)", "include Lists\nfun f = -> Lists.size(1)"),
        ("Write", "include Lists\nfun f = -> $0zero", "include Lists\nfun f = -> Lists.zero()"),
        ("List `", "include Lists\nfun f = -> $0zero", "include Lists (zero | )\nfun f = -> zero"),
        (
            "List `",
            "include Lists (size | )\nfun f = -> $0zero",
            "include Lists (size, zero | )\nfun f = -> zero",
        ),
        (
            "List `",
            "include Lists (size | )\nproc p = | c => -> $0stop( | c => )",
            "include Lists (size | stop)\nproc p = | c => -> stop( | c => )",
        ),
        ("Add", "fun f = -> $0Just(1)", "include Lists\n\nfun f = -> Just(1)"),
        ("Add", "fun f = -> 1 $0!! 2", "include Lists\n\nfun f = -> 1 !! 2"),
        ("Add", "fun f = -> $0Lists.zero()", "include Lists\n\nfun f = -> Lists.zero()"),
        ("Add `include Lists (", "fun f = -> $0zero", "include Lists (zero | )\n\nfun f = -> zero"),
        (
            "Add `include Lists` and",
            "fun f = -> $0zero",
            "include Lists\n\nfun f = -> Lists.zero()",
        ),
        (
            "Add",
            "-- File\n\n-- Doc\nfun f = -> $0Nothing",
            "-- File\n\ninclude Lists\n\n-- Doc\nfun f = -> Nothing",
        ),
        (
            "Add",
            "proc p :: | Ping => = | c => -> hcase c of $0Done -> _",
            "include Lists\n\nproc p :: | Ping => = | c => -> hcase c of Done -> _",
        ),
    ],
)
def test_reaching_another_file(title, text, expected):
    assert applied(text + LIBRARY, title) == expected + "\n"


def test_an_include_follows_the_last_one_and_names_an_odd_file():
    text = (
        "include A -- first\nfun f = -> $0C\n--- A.mpl\n--- my-types.mpl\ndata T -> S = C :: -> S"
    )
    expected = 'include A -- first\ninclude "my-types.mpl" : MyTypes\nfun f = -> C\n'
    assert applied(text, "Add") == expected


@pytest.mark.parametrize(
    "text",
    [
        "fun f = -> $0other\n--- B.mpl\nfun other = -> 1 + 'c'",
        'fun f = -> $0other\n--- B.mpl\ninclude "main.mpl" : M\nfun other = -> 1',
        "stray\nfun f = -> $0other\n--- B.mpl\nfun other = -> 1",
        "fun f = -> $0other + 1\n--- B.mpl\nfun other = -> 'c'",
        "fun f = -> $0other\n--- B.mpl\n-- fun other = -> 1",
        "fun f = -> $0C\nfun g :: T -> T = x -> x\nfun h = -> g(1)\n"
        "--- B.mpl\ndata T -> S = C :: -> S",
    ],
)
def test_no_include_that_would_bring_an_error(text):
    assert errors(load(text).snapshot)
    assert [title for title in titles(text) if "include" in title] == []


def test_an_unsaved_definition_can_be_included():
    program = load("fun f = -> $0C\n--- B.mpl\n")
    program.workspace.open("B.mpl", "data T -> S = C :: -> S")
    spans = [Span(program.offset, program.offset)]
    found = code_actions(program.snapshot, spans)
    assert [action.title for action in found] == ["Add `include B`"]


@pytest.mark.parametrize(
    ("title", "text", "expected"),
    [
        ("Write plain", "fun f = -> $0“a – b”", 'fun f = -> "a – b"'),
        ("Write plain", 'fun f = -> $0"a”', 'fun f = -> "a"'),
        ("Write plain", "fun f = -> $0«a»", 'fun f = -> "a"'),
        ("Write plain", "fun f = -> $0‘a’", "fun f = -> 'a'"),
        ("Replace U+00A0", "fun f =$0\xa0\xa0-> 1", "fun f =  -> 1"),
        ("Remove the invisible", "fun f = -> $0\u200b1", "fun f = -> 1"),
        ("Replace `−`", "fun f = n -> n $0− 1", "fun f = n -> n - 1"),
        ("Replace `→`", "fun f = _x $0→_x", "fun f = _x -> _x"),
    ],
)
def test_a_look_alike_character(title, text, expected):
    assert applied(text, title) == expected


def test_all_look_alikes_outside_strings_and_comments():
    text = (
        "-- “a” → b\r\nfun f =\r\n\xa0\xa0x $0→ case x of 0 → “→”\r\n"
        + "\xa0" * 16
        + '_ → "–" {- – -}\r\nfun g = n → n – 1\r\n'
    )
    program = load("")
    program.workspace.open(MAIN, text.replace("$0", ""))
    snapshot = program.workspace.analyse(MAIN)
    (action,) = code_actions(snapshot, [Span(0, 0)], [ActionKind.FIX_ALL])
    assert replaced(snapshot.source.text, action.edits) == (
        '-- “a” → b\r\nfun f =\r\n  x -> case x of 0 -> "→"\r\n'
        + " " * 17
        + '_ -> "–" {- – -}\r\nfun g = n -> n - 1\r\n'
    )
    assert errors(after(program.workspace, snapshot, action)) == []


def test_the_fix_for_all_is_offered_beside_the_single_one_if_there_are_more():
    assert titles("fun f = x $0→ x") == ["Replace `→` with `->`"]
    everywhere, here = titles("fun f = x $0→ x\nfun g = x → x")
    assert everywhere.startswith("Replace every") and here == "Replace `→` with `->`"


@pytest.mark.parametrize("space", ["\xa0", "\u2003"])
def test_a_program_pasted_with_odd_spaces_is_mended_from_its_first_error(space):
    right = "".join(f"fun f{n} =\n    x -> x + {n}\n" for n in range(9))
    snapshot = load(right.replace(" ", space)).snapshot
    first = errors(snapshot)[0]
    assert {error.code for error in errors(snapshot)} == {"syntax-character"}
    everywhere = code_actions(snapshot, [Span(first.start, first.end)])[0]
    assert replaced(snapshot.source.text, everywhere.edits) == right


def test_an_include_for_a_type_that_two_signatures_take_for_variables():
    text = """\
defn
    fun f :: Colour -> Int = x -> g(x)
    fun g = y -> h(y)
    fun h :: Colour -> Int = x -> g(x)
--- Lib.mpl
data Colour -> C = Red :: -> C
"""
    snapshot = load(text).snapshot
    spans = [Span(error.start, error.end) for error in errors(snapshot)]
    assert [action.title for action in code_actions(snapshot, spans)] == ["Add `include Lib`"]


def test_of_two_names_for_one_the_borrowed_one_is_changed_first():
    text = "fun g = width -> width\nfun f = width -> $0count + 1\n"
    assert titles(text)[0] == "Change `width` to `count` on line 2 (a guess)"
    text = "fun g = count -> count\nfun f = width -> $0count + 1\n"
    assert titles(text)[0] == "Change `count` to `width` (a guess)"
