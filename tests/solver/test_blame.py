"""Which code is blamed for a clash, and what the rest of the program makes of it."""

import re

import pytest

from mpl_core.inference.packages import blame
from mpl_core.inference.types.printing import Printer
from mpl_core.program.snapshot.positions import Location
from tests.support.programs import errors, load, marked, types

GIVEN = """\
protocol Feed => S = { Item :: Put(Int | S) => S; Stop :: TopBot => S }
protocol Other => S = Quit :: Get(Char | TopBot) => S
data Box -> S = Box :: Int -> S
fun size :: [Char] -> Int = _ -> 1
"""


def checked(text):
    return load(GIVEN + re.sub("[«»]", "", text)).snapshot


def with_errors_marked(snapshot):
    text = snapshot.source.text
    for found in reversed(errors(snapshot)):
        text = f"{text[: found.start]}«{text[found.start : found.end]}»{text[found.end :]}"
    return text.removeprefix(GIVEN)


@pytest.mark.parametrize(
    "text",
    [
        # The odd one out, wherever it stands.
        "fun f = x -> (size(«x»), x + 1, x * 2)",
        "fun f = x -> (x + 1, size(«x»), x * 2)",
        "fun f = x -> (x + 1, x * 2, size(«x»))",
        "fun f = x -> ([size(x), size(x)], [size(x)], «x» + 1)",
        "fun f = -> [«'c'», 1, 2]",
        "fun f = -> [[1], [«'c'»], [2], [3]]",
        "fun f = -> [«('c', 1)», [1], [2]]",
        "fun f = { «'c'» -> 1; 1 -> 2; 2 -> 3; _ -> 4 }",
        "fun f = b -> if b then «'c'» else if b then 1 else 2",
        # Among equals: the narrowest, then the last.
        "fun f = -> [1, «'c'»]",
        "fun f = x -> [«'c'», x + 1]",
        "fun f = -> case «'c'» of { 1 -> 2; _ -> 3 }",
        "fun f = { «'c'» -> 1; x -> x + 1 }",
        "fun f = x -> (x + 1, size(«x»))",
        "fun f = -> size([«1»])",
        'fun f = -> [[«1»], "s"]',
        "fun f :: -> (Int, [Int]) = -> (1, [«'c'»])",
        "proc p = | => a -> if True then do { put «1» on a; halt a }"
        " else do { put size([]) < 1 on a; halt a }",
        "proc q :: | Put(Int | TopBot) => = | a => -> do { get _ on a; halt a }\n"
        "proc p = | a => -> if True then «halt a» else q( | a => )",
        # Two slips are two errors, and one is one.
        "fun f = -> (1 + «'c'», size(«2»))",
        "fun f :: «Char» -> Int = x -> x + x",
        "fun f :: (Char, Char) -> (Int, Int) = x -> «x»",
        "fun f = x -> (x + 1, x + 2, x + 3, size(«x»), «x» ++ [1])",
        # A wrong handle or direction excuses what follows it.
        "proc p :: | => Feed = | => a -> do { «hput Quit on a»; halt a }",
        "proc p :: | => Feed = | => a -> do { hput Stop on a; «put 1 on a»; halt a }",
        "proc p :: | => Get(Int | Put(Int | TopBot)) ="
        " | => a -> do { «put 1 on a»; put 'c' on a; halt a }",
        "proc p = | a => -> do { get _ on a; put 1 on a; p( | «a» => ) }",
        "fun f = x -> [[x]] : «x»",
        # Across the members of a `defn`.
        "defn\n  fun f = -> (g(1), g(2))\n  fun g = x -> size(«x»)",
        "defn\n  fun f = x -> (size(«x»), x + 1, x + 2)\n  fun g = -> f(1)",
        "defn\n  fun f :: A -> A = x -> g(x)\n  fun g = y -> if True then y else «1»",
    ],
)
def test_the_blame(text):
    assert with_errors_marked(checked(text)) == text


def test_past_its_bound_of_work_each_clash_still_gets_an_error(monkeypatch):
    monkeypatch.setattr(blame, "_WORK", 0)
    assert len(errors(checked("fun f = x -> (x + 1, size(x), 1 + 'c')"))) == 2


@pytest.mark.parametrize(
    ("text", "detail"),
    [
        ("fun f = x -> (size(x), x + 1, x * 2)", "should be `[Char]`, but `x` is `Int`"),
        ("fun f = x -> (x + 1, x * 2, size(x))", "should be `[Char]`, but `x` is `Int`"),
        (
            "fun f :: (Int, [Char]) -> (Int, [Int]) = x -> x",
            "give `(Int, [Int])`, but `x` is `(Int, [Char])`",
        ),
        ("fun f = x -> (x ++ [1], [2] ++ x, size(x))", "should be `[Char]`, but `x` is `[Int]`"),
        ("fun f = x -> (size(x), x ++ [1], [2] ++ x)", "should be `[Char]`, but `x` is `[Int]`"),
    ],
)
def test_each_side_has_the_type_that_the_other_equations_give_it(text, detail):
    (error,) = errors(checked(text))
    assert detail in error.headline


def test_the_other_equations_of_the_clash_are_named_with_their_own_types():
    (error,) = errors(checked("fun f =\n  x -> case x of\n    1 -> 2\n    y -> size(y)"))
    notes = [(marked(related.location), related.message) for related in error.related]
    assert (
        marked(Location("", error.related[0].location.source, error.start, error.end)) == "«1» -> 2"
    )
    assert ("y -> size(«y»)", "here `y` is used as `[Char]`") in notes


def test_a_clash_through_a_tied_signature_names_the_recursive_call():
    local = "fun g :: B -> [B] = y -> case (g('c'), g(1)) of { _ -> y : x }"
    (error,) = errors(checked(f"fun f =\n  x ->\n    let {local}\n    in x"))
    assert any("«g»(1)" in marked(related.location) for related in error.related)


@pytest.mark.parametrize(
    "body", ["(size(x), x + 1, x * 2)", "(x + 1, size(x), x * 2)", "(x + 1, x * 2, size(x))"]
)
def test_hover_shows_the_majoritys_type_and_callers_get_none(body):
    snapshot = checked(f"fun f = x, y -> case y + 1 of {{ _ -> {body} }}\nfun g = -> f(Box(1), 2)")
    assert types(snapshot)["f"] == "Int, Int -> (Int, Int, Int)"
    assert len(errors(snapshot)) == 1


@pytest.mark.parametrize(
    "text",
    [
        "fun f = x, y -> (size(x), x < 1, [y, Box(1)])\nfun g = -> f(Box(1), «2»)",
        "defn\n  fun f = x, y -> (h(x), x < 1, [y, Box(1)])\n  fun h = z -> size(z)\n"
        "fun g = -> f(Box(1), «2»)",
        "defn\n  fun h = z -> (size(z), z < 1)\n  fun f = x, y -> (h(x), [y, Box(1)])\n"
        "fun g = -> f(Box(1), «2»)",
    ],
)
def test_callers_are_still_held_to_the_parts_that_were_in_no_clash(text):
    snapshot = checked(text)
    assert with_errors_marked(snapshot).endswith(text.splitlines()[-1])
    assert len(errors(snapshot)) == 2


def test_a_part_that_was_in_a_clash_is_unknown_to_callers():
    snapshot = checked("fun f = x, y -> (size(x), x < 1, y)")
    *_, statement = snapshot.statements()
    (symbol,) = statement.exports.values()
    assert Printer().show(symbol.scheme) == "_, A -> (Int, Bool, A)"


@pytest.mark.parametrize(("part", "cause"), [("['c']", "[«'c'»],"), ('"s"', '«"s"»,')])
def test_a_part_of_an_inferred_type_leads_back_to_the_code_that_gave_it(part, cause):
    text = f"fun f =\n  x ->\n    (1,\n     {part},\n     x)\n"
    (error,) = errors(checked(text + "fun g :: -> (Int, [Int], Int) = -> f(1)"))
    assert cause in [marked(related.location) for related in error.related]
