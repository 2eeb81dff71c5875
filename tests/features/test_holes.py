import pytest

from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import INT, LIST, Applied, Variable, tuple_head
from tests.support.programs import errors, load


def message(text):
    (hole,) = errors(load(text).snapshot)
    assert hole.code == "hole"
    return hole.message.splitlines()


@pytest.mark.parametrize(
    ("text", "wanted", "names"),
    [
        ("fun f :: Int, Char -> [Char] = n, c -> [_]", "Char", "`c`"),
        ("fun f :: A, B -> [B] = a, b -> [_]", "B", "`b`"),
        (
            "fun one = -> 1\nfun inc = n -> n + 1\nfun f = n -> n < _\nfun later = -> 2",
            "Int",
            "`n`, `inc(_)`, `one`",
        ),
        ("fun one = -> 1\nfun f :: Char, Int -> Bool = one, n -> n < _", "Int", "`n`"),
        ("fun one = -> 1\nfun one = -> 'c'\nfun f = n -> n < _", "Int", "`n`"),
        (
            "data M(A) -> S = { No :: -> S; Yes :: A -> S }\nfun c = -> Yes('c')\n"
            "fun f :: -> [M(Int)] = -> [_]",
            "M(Int)",
            "`No`, `Yes(_)`",
        ),
        (
            "include L (a | )\nfun f = -> 1 < _\n--- L.mpl\nfun a = -> 1\nfun b = -> 2",
            "Int",
            "`a`, `L.b()`",
        ),
        (
            "proc p :: | Put(Int | Get(Int | TopBot)) => =\n"
            "  | c => -> on c do { get n; put _; halt }",
            "Int",
            "`n`",
        ),
    ],
)
def test_a_term_hole_shows_its_type_and_what_fits(text, wanted, names):
    assert message(text) == [
        f"this hole needs a term of type `{wanted}`",
        f"In scope and fitting: {names}.",
    ]


def test_a_hole_that_nothing_fits_or_anything_does():
    assert message("fun f :: -> [Char] = -> [_]") == ["this hole needs a term of type `Char`"]
    assert "any term will do" in message("fun f = -> _")[1]


def test_the_list_is_short():
    many = "".join(f"fun n{n} = -> {n}\n" for n in range(300))
    assert message(many + "fun f = -> 1 < _")[1].endswith("`n293`, `n292`, and more.")


def test_constructors_are_found_however_far_away():
    many = "".join(f"fun n{n} = -> {n}\n" for n in range(300))
    text = f"data D -> S = C :: -> S\n{many}fun f :: -> [D] = -> [_]"
    assert message(text)[1] == "In scope and fitting: `C`."


def test_a_command_hole_lists_the_channels_and_their_steps():
    assert message("""
        proc p :: | Put(Int | Get(Char | TopBot)) => TopBot =
            | a => b -> do
                get _ on a
                _
    """) == [
        "this hole needs a command",
        "`a` and `b` are open here",
        "On `a` (input, `Get(Char | TopBot)`): send a `Char` with `put`."
        " On `b` (output, `TopBot`): end it with `close` or `halt`.",
    ]


def test_a_command_hole_with_no_channel_or_no_type():
    assert message("proc p = | => -> _")[1] == "no channel is open here"
    assert "any command" in message("proc p = | c => -> _")[2]


def test_fitting_links_nothing_and_refuses_an_infinite_type():
    variable = Variable()
    assert fits(variable, Applied(INT)) and variable.link is None
    assert not fits(variable, Applied(LIST, [variable]))
    assert not fits(Variable("A", rigid=True), Applied(INT))


def test_fitting_never_expands_a_type_that_doubles():
    left, right = Variable(), Applied(INT)
    for _ in range(200):
        left, right = Applied(tuple_head(2), [left] * 2), Applied(tuple_head(2), [right] * 2)
    assert fits(left, right)
