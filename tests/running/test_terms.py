"""The corners of values that the random programs do not reach."""

import pytest

from tests.running.programs import number, printed, reporting, stop

LEAST, GREATEST = -(2**63), 2**63 - 1
TYPES = """
    codata S -> Fun(A, B) = { App :: A, S -> B }
    codata S -> Pair = { Good :: S -> Int; Bad :: S -> Int }
    data Maybe(A) -> S = { Just :: A -> S; Nothing :: -> S }
    fun upTo = { 0 -> []; n -> n : upTo(n - 1) }
    fun length = { [] -> 0; _ : rest -> 1 + length(rest) }
    fun truth = { True -> 1; False -> 0 }
"""


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("-7 / 2", -4),
        ("7 / -2", -4),
        (f"{GREATEST} + 1", LEAST),
        (f"({GREATEST} + 1) / 2", LEAST // 2),
        ("0" * 5000 + "7", 7),
        ("truth(False && 1 / 0 == 1) + truth(True || 1 / 0 == 1)", 1),
        ("case (Good := -> 1, Bad := -> 1 / 0) of { (Good := g, Bad := _b) -> g }", 1),
        ("case (App := x -> x + 1) of { (App := f) -> f(f(1)) }", 3),
        ("Good((Good := -> 1, Good := -> 2))", 2),
        ('truth(("ab", [Just(1.5)]) == ("ab", [Just(1.50)]))', 1),
        ('truth([[], "a"] == [[], "b"]) + truth([[]] == ["a"]) + truth(Just(()) == Nothing)', 0),
        ("truth(upTo(100000) == upTo(100000) ++ [])", 1),
        ("length(upTo(30000) ++ upTo(5))", 30005),
        ("let { x + 1 } where { x = 2 }", 3),
        (r'length("\"); import os #\n")', 16),
    ],
)
def test_a_term(term, value):
    assert number(term, TYPES) == value


@pytest.mark.parametrize("test", ["n < 0", "n <= -1", "n > 0", "n >= 1", f"n <= {GREATEST}"])
@pytest.mark.parametrize("n", [LEAST, GREATEST])
def test_a_number_wraps_on_both_sides_of_a_test(test, n):
    both = "[n + 1, n - 1]"
    wanted = [LEAST if n == GREATEST else n + 1, GREATEST if n == LEAST else n - 1]
    definition = f"{TYPES}\n    fun f = {{ n -> if {test} then {both} else {both} }}"
    assert number(f"truth(f({n}) == {wanted})", definition) == 1


@pytest.mark.parametrize(
    "definitions",
    [
        "fun go = { 0 -> 7; n -> go(n - 1) }",
        "defn { fun go = { 0 -> 7; n -> to(n - 1) }; fun to = { n -> case n of { m -> go(m) } } }",
        "fun go = { n -> let { fun step = { m -> go(m - 1) } } in if n == 0 then 7 else step(n) }",
        "fun go = { 0 -> 7; n -> App(n - 1, (App := m -> go(m))) }",
        "fun all = { 0 -> True; n -> n > 0 && all(n - 1) }\nfun go = { n -> 7 * truth(all(n)) }",
    ],
)
def test_tail_calls_take_no_stack(definitions, monkeypatch):
    monkeypatch.setattr("mpl_core.running.stopping.CALL_DEPTH", 1000)
    assert number("go(20000)", TYPES.replace("\n    ", "\n") + definitions) == 7


def test_two_members_of_one_name_both_call_the_last():
    members = "defn\n    fun f = { 0 -> 1; n -> f(0) }\n    fun f = { _ -> 2 }"
    assert number("f(5) * 10 + f(0)", members) == 21


def test_a_fold_goes_through_other_types_and_says_when_it_cannot():
    types = TYPES + "    data T -> S = { L :: Int -> S; N :: Maybe([(Int, Fun(Int, S))]) -> S }"
    phrases = "L : n -> n; N : Just([(a, f)]) -> a + App(3, f); N : _ -> 0"
    assert number(f"fold N(Just([(4, (App := x -> L(x * 10)))])) of {{ {phrases} }}", types) == 34
    types = TYPES + "    data T -> S = { N :: Fun(S, Int) -> S; L :: -> S }"
    term = "fold N((App := _ -> 1)) of { N : f -> App(1, f); L : -> 0 }"
    assert stop(reporting(term, types))[:2] == ("fault", "fold")


def test_an_unfold_takes_the_first_block_that_matches_its_state():
    stream = "codata S -> Stream = { Head :: S -> Int; Tail :: S -> S }"
    blocks = "0 of { Head : -> 50; Tail : -> 0 }; n of { Head : -> n; Tail : -> n - 1 }"
    assert number(f"Head(Tail(Tail(unfold 1 of {{ {blocks} }})))", stream) == 50


SIZE = 1200
LARGE = {
    "sum": (" + ".join(["id(1)"] * SIZE), SIZE),
    "product": (" * ".join(["id(3)"] * SIZE), (3**SIZE + 2**63) % 2**64 - 2**63),
    "cons": (f"length({'id(1) : ' * SIZE}[])", SIZE),
    "and": (f"truth({' && '.join(['id(True)'] * SIZE)})", 1),
    "list": (f"length([{', '.join(['id(1)'] * SIZE)}])", SIZE),
    "guards": (f"1 + switch {{ {'id(False) -> 0; ' * SIZE} True -> 1 }}", 2),
    "pattern": (f"case upTo({SIZE}) of {{ [{'_, ' * (SIZE - 1)}x] -> x; _ -> 0 }}", 1),
    "unmatched": (f"case upTo({SIZE - 1}) of {{ [{'_, ' * (SIZE - 1)}x] -> x; _ -> 0 }}", 0),
    "nested": ("1 + (if id(True) then " * 300 + "0" + " else 0)" * 300, 300),
}


@pytest.mark.parametrize("shape", LARGE)
def test_large_terms_compile(shape):
    term, value = LARGE[shape]
    assert number(term, TYPES + "    fun id = { x -> x }") == value


def test_a_parameter_of_run_is_a_fault_only_if_it_is_used():
    assert printed("proc run = _n | c => -> report(1 | c => )") == ["1"]
    assert stop("proc run = n | c => -> report(n | c => )")[:2] == ("fault", "n")
