"""What a `let` generalises, and what a local signature's variable stands for."""

import pytest

from tests.support.programs import codes, load, types


def program(local, body, heading="f"):
    return f"fun {heading} =\n  x ->\n    let {local}\n    in {body}\n"


@pytest.mark.parametrize(
    ("local", "body", "expected"),
    [
        ("fun g = y -> y", "(g(1), g('c'), x)", "A -> (Int, Char, A)"),
        ("fun g = y -> (x, y)", "(g(1), g('c'))", "A -> ((A, Int), (A, Char))"),
        ("fun g = y -> y : x", "g(1)", "[Int] -> [Int]"),
        ("fun g = y -> y : x", "(g(1), g('c'))", None),
        ("fun g = y -> [[y], x]", "(g(1), g('c'))", None),
        (
            "fun g =\n          y ->\n           let fun h = z -> z : y\n           in h(x)",
            "g([1])",
            "Int -> [Int]",
        ),
        (
            "defn { fun g = { y -> h(y) } } where { fun h = { z -> z } }",
            "(g(x), g(1))",
            "A -> (A, Int)",
        ),
        ("defn { fun g = { y -> h(1) }; fun h = { z -> z } }", "h('c')", None),
        ("fun g :: B -> B = y -> y", "(g(1), g(x))", "A -> (Int, A)"),
        ("fun g :: B -> Int = y -> g([y])", "g(x)", "A -> Int"),
        # The body ties the signature's variable to the enclosing scope.
        ("fun g :: Int -> B = _ -> x", "g(1)", "A -> A"),
        ("fun g :: Int -> B = _ -> x", "g(1) + 1", "Int -> Int"),
        ("fun g :: Int -> B = _ -> x", '(g(1) + 1, g(2) : "a")', None),
        ("fun g :: B -> [B] = y -> y : x", "g('c')", "[Char] -> [Char]"),
        (
            "fun g :: B, C -> ([B], C) = y, z -> (y : x, z)",
            "(g(1, 1), g(1, 'c'))",
            "[Int] -> (([Int], Int), ([Int], Char))",
        ),
        ("fun g :: Int -> [B] = _ -> [x, 1]", "g(1)", "Int -> [Int]"),
        ("fun g :: Int -> [B] = _ -> [1, x]", "g(1)", "Int -> [Int]"),
        ("fun g :: B -> [Int] = y -> [1, x, y]", "g(1)", "Int -> [Int]"),
        ("fun g :: B -> [B] = y -> case g('c') of { _ -> y : x }", "g(1)", None),
        ("fun g :: B -> [B] = y -> case g('c') of { _ -> y : x }", "x", "[Char] -> [Char]"),
        # It only needs a type that the enclosing scope happens to have too.
        ("fun g :: Int -> B = _ -> 1", "(x + 1, g(1))", None),
        ("fun g :: B -> B = _ -> x + 1", "g(1)", None),
        ("fun g :: B -> B = _ -> x * 2 + 1", "g(1)", None),
        ("fun g :: B, C -> B = _, z -> z", "x", None),
    ],
)
def test_an_unannotated_definition_with_a_let(local, body, expected):
    text = program(local, body)
    if expected is None:
        assert len(codes(text)) == 1
        assert codes(text)[0] in ("type-mismatch", "signature-too-general")
    else:
        assert (codes(text), types(load(text).snapshot)) == ([], {"f": expected})


@pytest.mark.parametrize(
    ("heading", "local", "body", "is_right"),
    [
        ("f :: A -> A", "fun g :: Int -> A = _ -> x", "g(1)", True),
        ("f :: A -> A", "fun g :: Int -> B = _ -> x", "g(1)", True),
        ("f :: Int -> Int", "fun g :: Int -> B = _ -> x", "g(1)", True),
        ("f :: A -> (A, Int)", "fun g :: A -> A = y -> y", "(g(x), g(1))", True),
        ("f :: A -> Int", "fun g :: Int -> B = _ -> x", "g(1)", False),
        ("f :: A -> A", "fun g :: B -> [B] = y -> [x, y]", "case g(1) of { _ -> x }", False),
    ],
)
def test_a_local_signature_under_an_outer_one(heading, local, body, is_right):
    assert (codes(program(local, body, heading)) == []) == is_right


def test_a_bound_field_function_ties_a_signature_too():
    text = """
        codata S -> Fn(A, B) = Ap :: A, S -> B
        fun f :: Fn(Int, Char) -> Char =
          (Ap := h) ->
            let fun g :: X -> Y = y -> h(y)
            in g(1)
    """
    assert codes(text) == []
