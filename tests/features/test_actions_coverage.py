"""Missing cases, fields and branches, in each style of block."""

import pytest

from tests.support.actions import applied, check, titles

GIVEN = """\
data Tree -> T = { Leaf :: -> T; Node :: T, Int, T -> T; Gap :: -> T }
codata S -> Box = { Peek :: S -> Int; Poke :: Int, Int, S -> S }
protocol Feed => S = { Item :: Put(Int | S) => S; Skip :: S => S; Stop :: TopBot => S }
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "fun $0f =\n    Leaf -> 0 -- none\n",
            "fun f =\n    Leaf -> 0 -- none\n    Node(_, _, _) -> _\n    Gap -> _\n",
        ),
        ("fun $0f = True -> 0", "fun f = True -> 0\n        False -> _"),
        ("fun $0f =\n\tTrue -> 0", "fun f =\n\tTrue -> 0\n\tFalse -> _"),
        ("fun $0f =\tTrue -> 0", "fun f =\tTrue -> 0\n       \tFalse -> _"),
        ("fun $0f =\r\n  True -> 0\r\n", "fun f =\r\n  True -> 0\r\n  False -> _\r\n"),
        ("fun $0f = { True -> 0 }", "fun f = { True -> 0; False -> _ }"),
        ("fun $0f = {\n  True -> 0\n}", "fun f = {\n  True -> 0;\n  False -> _\n}"),
        (
            "fun $0f = { True -> case 1 of n -> n }",
            "fun f = { True -> case 1 of n -> n\n; False -> _ }",
        ),
        ("fun $0f = { 0 -> 0; 1 -> 1 }", "fun f = { 0 -> 0; 1 -> 1; _ -> _ }"),
        ('fun $0f = { "a" -> 0 }', 'fun f = { "a" -> 0; _ -> _ }'),
        ("fun $0f = { [] -> 0; [_] -> 1 }", "fun f = { [] -> 0; [_] -> 1; _ : _ : _ -> _ }"),
        (
            "fun $0f = { True, True -> 0; False, False -> 1 }",
            "fun f = { True, True -> 0; False, False -> 1; True, False -> _; False, True -> _ }",
        ),
        (
            "fun f = x -> $0case x of\n  [] -> 0\n",
            "fun f = x -> case x of\n  [] -> 0\n  _ : _ -> _\n",
        ),
        ("fun f = x -> $0switch\n  x -> 0", "fun f = x -> switch\n  x -> 0\n  True -> _"),
        (
            "fun f = x -> $0fold x of\n  Leaf : -> 0",
            "fun f = x -> fold x of\n  Leaf : -> 0\n  Node : _, _, _ -> _\n  Gap : -> _",
        ),
        (
            "fun f = -> $0unfold 0 of { n of { Peek : -> n } }",
            "fun f = -> unfold 0 of { n of { Peek : -> n; Poke : _, _ -> _ } }",
        ),
        (
            "proc $0p =\n  [] | a => -> halt a",
            "proc p =\n  [] | a => -> halt a\n  _ : _ | a => -> _",
        ),
        (
            "proc p = x | a => -> $0case x of\n  True -> do\n    halt a",
            "proc p = x | a => -> case x of\n  True -> do\n    halt a\n  False -> _",
        ),
        (
            "defn\n  data B -> S = X, Y :: -> S\n  fun $0f =\n    X -> 0",
            "defn\n  data B -> S = X, Y :: -> S\n  fun f =\n    X -> 0\n    Y -> _",
        ),
        ("fun f = -> $0(Peek := -> 1)", "fun f = -> (Peek := -> 1, Poke := _, _ -> _)"),
        (
            "fun f =\n -> $0(\n  Poke := _, _ -> f()\n  )",
            "fun f =\n -> (\n  Poke := _, _ -> f(),\n  Peek := -> _\n  )",
        ),
        (
            "fun f =\n  x -> $0(Peek := -> case x of y -> y\n       )",
            "fun f =\n  x -> (Peek := -> case x of y -> y\n       , Poke := _, _ -> _\n       )",
        ),
        (
            "proc p = | c => -> $0hcase c of\n  Stop -> halt c\n",
            "proc p = | c => -> hcase c of\n  Stop -> halt c\n  Item -> _\n  Skip -> _\n",
        ),
        (
            "proc p = | c => -> on c do { $0hcase of { Stop -> halt c } }",
            "proc p = | c => -> on c do { hcase of { Stop -> halt c; Item -> _; Skip -> _ } }",
        ),
    ],
)
def test_what_is_missing_is_added(text, expected):
    assert applied(GIVEN + text, "missing") == GIVEN + expected


@pytest.mark.parametrize("written", ["hcase c of$0", "hcase c of $0", "hca$0se c"])
@pytest.mark.parametrize("rest", ["", "fun next = -> 1\n"])
def test_an_hcase_with_no_branch_gets_them_from_its_channel(written, rest):
    heading = "proc p :: | Feed => =\n  | c => -> "
    text = applied(f"{GIVEN}{heading}{written}\n{rest}", "Add 3 missing branches")
    branches = "hcase c of\n    Item -> _\n    Skip -> _\n    Stop -> _"
    assert text.replace(" \n", "\n") == f"{GIVEN}{heading}{branches}\n{rest}"


@pytest.mark.parametrize(
    ("type_", "patterns"),
    [("Tree", ["Leaf", "Node(_, _, _)", "Gap"]), ("[A]", ["[]", "_ : _"]), ("Int", ["_"])],
)
@pytest.mark.parametrize("rest", ["", "\nfun next = -> 1\n"])
def test_a_case_with_no_phrase_gets_them_from_its_subject(type_, patterns, rest):
    text = f"{GIVEN}fun f :: {type_} -> Int =\n  x -> case x of"
    phrases = "".join(f"\n    {pattern} -> _" for pattern in patterns)
    assert applied(f"{text}$0{rest}", "missing") == text + phrases + rest


def test_a_match_with_very_many_gaps_gets_one_catch_all():
    names = ", ".join(f"C{n}" for n in range(150))
    given = f"data Big -> S = {names} :: -> S\n"
    check("Add the missing case `_`", "fun $0f = { C0 -> 0 }", "fun f = { C0 -> 0; _ -> _ }", given)


def test_a_get_has_no_room_for_another_case():
    assert titles("proc p = | c => -> do { get $0True on c; halt c }") == []
