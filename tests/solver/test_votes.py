"""How the types that agreed with an end of a clash move the blame along its path."""

import pytest

from mpl_core.inference.equations.model import Equation, Rule
from mpl_core.inference.packages import blame
from mpl_core.inference.packages.unifier import Clash
from mpl_core.inference.types.model import CHAR, INT, Applied, Origin
from mpl_core.syntax.grammar.namespaces import Namespace
from tests.solver.bridge import to_real

# END --a-- v --b-- w --c-- Char     The clash runs along the top. Among equals `a` is blamed.
#           |       |
#           d       e
#           |       |
#          NEAR    FAR
a, b, c, d, e = EQUATIONS = [to_real((("Int",), ("Int",)), {}) for _ in range(5)]
END, COPY_OF_END = (Applied(INT, (), Origin("", Namespace.VALUE, "f", 0, True)) for _ in range(2))
NEAR, FAR, ODD = Applied(INT), Applied(INT), Applied(CHAR)
CLASH = Clash(END, ODD, (a, b, c), (END, ODD))
FIRST_HAND, SECOND_HAND = (END, NEAR, (a, d, None)), (NEAR, FAR, (d, b, e))


def verdict_with(agreements):
    """The clash's path, with the blamed equation in capitals."""
    (verdict,) = blame.verdicts_on([CLASH], agreements)
    before, blamed, after = (
        "".join("abcde"[EQUATIONS.index(step.equation)] for step in steps)
        for steps in (verdict.before, [verdict.step], verdict.after)
    )
    return before + blamed.upper() + after


@pytest.mark.parametrize(
    ("agreements", "expected"),
    [
        ([], "Abc"),
        ([SECOND_HAND], "Abc"),
        ([FIRST_HAND], "aBc"),
        ([(COPY_OF_END, NEAR, (a, d, None))], "aBc"),
        ([FIRST_HAND, SECOND_HAND], "abC"),
        ([(NEAR, END, (d, a, None)), SECOND_HAND], "abC"),
    ],
)
def test_each_agreement_clears_the_stretch_that_it_shares_with_the_clash(agreements, expected):
    assert verdict_with(agreements) == expected


@pytest.mark.parametrize(
    ("bound", "value", "expected"),
    [
        ("_PATHS_OF_A_CLASH", 1, "Abc"),
        ("_PATHS_OF_A_CLASH", 2, "aBc"),
        ("_PATHS_OF_A_CLASH", 3, "abC"),  # a path that is found twice counts once
        ("_WORK", 4, "Abc"),  # just enough to read the clash's own path
        ("_WORK", 5, "aBc"),
    ],
)
def test_agreements_past_a_bound_are_not_heard(monkeypatch, bound, value, expected):
    monkeypatch.setattr(blame, bound, value)
    assert verdict_with([FIRST_HAND, FIRST_HAND, SECOND_HAND]) == expected


def test_among_equals_a_handle_is_the_last_to_be_suspected():
    breadths = {rule: blame.breadth_of(Equation(END, ODD, None, rule, None, None)) for rule in Rule}
    assert breadths.pop(Rule.HANDLE) > max(breadths.values())
