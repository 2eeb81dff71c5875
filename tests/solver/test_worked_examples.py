"""The problems that the type system's notes work through, put to all three solvers."""

import pytest

from tests.solver.bridge import outcome, solve_for_real
from tests.solver.oracles import Bound, canonical, package_of, solve_by_lists, solve_flat

INT, BOOL = ("Int",), ("Bool",)
every_solver = pytest.mark.parametrize("solve", [solve_for_real, solve_by_lists, solve_flat])
quantifying_solvers = pytest.mark.parametrize("solve", [solve_for_real, solve_by_lists])


def pair(left, right):
    return ("Pair", left, right)


def arrow(parameter, result):
    return ("Arrow", parameter, result)


def exists(names, *equations):
    return Bound([], names.split(), list(equations))


def for_all(names, *equations):
    return Bound(names.split(), [], list(equations))


def test_a_lone_equation_is_its_own_package():
    assert package_of(("X", pair("Y", "Z"))).free == (["X"], ["Y", "Z"])


@every_solver
def test_an_existential_with_a_substitution_is_eliminated(solve):
    inner = exists("X Y", ("Z", pair("X", "Y")), ("X", INT))
    assert package_of(inner) == (["Y"], [("Z", pair(INT, "Y"))])
    assert outcome(solve, exists("Z", inner), "Z") == canonical(pair(INT, "Y"))


@every_solver
def test_equating_products_needs_their_variables_renamed_apart(solve):
    shared = exists("a b", (pair("a", "b"), pair(pair("a", "a"), "a")))
    assert outcome(solve, shared, "a") is None
    apart = exists("a b c", (pair("a", "b"), pair(pair("c", "c"), "c")))
    assert outcome(solve, apart, pair("a", "b")) == canonical(pair(pair("c", "c"), "c"))


@every_solver
def test_the_unification_of_a_conditional_function_and_its_call(solve):
    aliases = "f=2 1=7 3=5 3=6 4=x 5=p 5=q 10=f 11=r"
    equations = [tuple(alias.split("=")) for alias in aliases.split()]
    equations += [("2", arrow("x", "3")), ("10", arrow("11", "9")), ("4", BOOL)]
    equations += [(name, INT) for name in ("7", "8", "9", "8")]
    root = exists("1 2 3 4 5 6 7 8 9 10 11 f p q r x", *equations)
    solution = outcome(solve, root, ("All", "f", "p", "q", "r", "x", "1"))
    assert solution == ("All", arrow(BOOL, INT), INT, INT, BOOL, BOOL, INT)


@quantifying_solvers
@pytest.mark.parametrize("flip", [False, True])
@pytest.mark.parametrize(
    ("equation", "holds"),
    [
        (("A", "A"), True),
        (("A", "inner"), True),
        (("A", INT), False),
        (("A", "B"), False),
        ((pair("A", INT), pair("inner", "inner")), False),
    ],
)
def test_a_universal_equals_only_itself(solve, flip, equation, holds):
    root = exists("outer", for_all("A B", exists("inner", equation[::-1] if flip else equation)))
    assert (outcome(solve, root, "outer") is not None) == holds


@pytest.mark.parametrize("flip", [False, True])
@pytest.mark.parametrize("tie", [("A", "outer"), (pair("A", INT), "outer")])
def test_a_local_universal_that_would_escape_stands_for_the_outer_type(flip, tie):
    group = for_all("A", tie[::-1] if flip else tie, ("A", BOOL))._replace(defines={})
    solved = outcome(solve_for_real, exists("outer", group), "outer")
    assert solved == (BOOL if tie[0] == "A" else pair(BOOL, INT))
