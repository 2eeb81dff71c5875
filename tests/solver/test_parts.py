"""The solver's smaller parts, one by one."""

import pytest

from mpl_core import limits
from mpl_core.packages import generalisation
from mpl_core.packages.fitting import fits
from mpl_core.packages.proofs import ProofReader, last_equation
from mpl_core.packages.solver import package_of
from mpl_core.packages.unifier import Journal, Unifier
from mpl_core.types.model import Applied, Variable, parts_of, tuple_head
from tests.solver.bridge import real_type, to_real
from tests.solver.oracles import Bound
from tests.support.programs import codes, load, types

INT, CHAR = ("Int",), ("Char",)


def pair(left, right):
    return ("Pair", left, right)


def test_a_package_has_the_notes_four_parts():
    inner = Bound([], ["X", "Y"], [("Z", pair("X", "Y")), ("X", INT), ("A", ("List", "W"))])
    seen = {}

    def watch(node, package, clashes):
        parts = package.free, package.universals, package.existentials, package.substitutions
        seen[node.depth] = (
            [[v.name for v in part] for part in parts],
            len(package.demands),
            len(clashes),
        )

    package_of(to_real(Bound(["A"], ["Z", "W"], [inner]), {}), Journal(), watch)
    assert seen == {2: ([["Z", "A", "W"], [], ["Y"], ["Z"]], 1, 0), 1: ([[], [], [], []], 0, 1)}


def test_a_demand_on_an_outer_universal_passes_an_inner_one():
    root, journal, failed = Bound(["A"], [], [Bound(["B"], [], [("A", INT)])]), Journal(), []
    package_of(
        to_real(root, {}),
        journal,
        lambda node, _, clashes: failed.extend(node.depth for _ in clashes),
    )
    assert failed == [1]


def test_combining_leaves_the_parts_as_they_are():
    known, kept = {}, []
    parts = [Bound([], [], [("x", INT)]), Bound([], [], [("y", INT), ("z", INT)])]
    root = to_real(Bound([], ["x", "y", "z"], [Bound([], [], parts)]), known)
    package_of(root, Journal(), lambda _node, package, _: kept.append(package.substitutions))
    assert [sorted(v.name for v in each) for each in kept] == [
        ["x"],
        ["y", "z"],
        ["x", "y", "z"],
        [],
    ]


def test_a_proof_is_read_as_a_path_without_detours():
    a, b, c = (to_real((INT, INT), {}) for _ in "abc")

    def read(proof):
        steps = ProofReader(100).steps_of(proof).values()
        return [
            ("abc"[(a, b, c).index(s.equation)], s.is_forward, s.depth, s.position) for s in steps
        ]

    assert read((a, b, c)) == [("a", False, 0, None), ("b", True, 0, None), ("c", True, 0, None)]
    assert read(((a, b, c), None, None)) == [
        ("c", False, 0, None),
        ("b", False, 0, None),
        ("a", True, 0, None),
    ]
    assert read(((None, b, a), (None, b, c), None)) == [("a", False, 0, None), ("c", True, 0, None)]
    assert read((((a, 0), 1), b, None)) == [("a", False, 2, (0, (1, None))), ("b", True, 0, None)]
    assert [step[3] for step in read(((a, 0), None, (a, 1)))] == [(0, None), (1, None)]
    assert read(((a, 1), None, (a, 1))) == []
    assert [
        last_equation(p) for p in ((a, b, c), ((a, b, c), None, None), ((a, b, None), 0), None)
    ] == [c, a, b, None]
    assert last_equation((((None, a, b), 0), None, None)) is a
    assert last_equation(((None, (None, a, b), c), None, None)) is a
    assert last_equation((((None, a, b), None, None), None, None)) is b
    assert last_equation(((None, None, (None, a, b)), None, None)) is a


def test_reading_proofs_stops_at_its_bound_but_never_with_nothing():
    a, b, c = (to_real((INT, INT), {}) for _ in "abc")
    assert [len(ProofReader(work).steps_of((a, b, c))) for work in range(5)] == [1, 1, 1, 2, 3]


def test_fitting_links_nothing_and_can_keep_its_guesses():
    known = {"x": Variable(), "A": Variable("A", rigid=True)}
    x, rigid, int_, char = (real_type(type_, known) for type_ in ("x", "A", INT, CHAR))
    assert fits(x, int_) and fits(x, char) and fits(x, rigid) and fits(rigid, rigid)
    assert not (fits(int_, char) or fits(rigid, int_) or fits(x, real_type(("List", "x"), known)))
    guesses = {}
    assert [fits(x, each, guesses) for each in (int_, int_, char)] == [True, True, False]
    assert x.link is None


def doubled(leaf, times):
    for _ in range(times):
        leaf = Applied(tuple_head(2), [leaf, leaf])
    return leaf


@pytest.mark.parametrize("leaf", [lambda: real_type(INT, {}), Variable])
def test_shared_parts_are_compared_once(leaf):
    journal, variable = Journal(), Variable()
    variable.mentioned = True
    unifier = Unifier(journal, {}, [])
    unifier.unify(doubled(leaf(), 12), doubled(leaf(), 12), None)
    unifier.unify(variable, doubled(leaf(), 60), None)
    assert len(journal.agreements) <= 25 and not journal.clashes


@pytest.mark.parametrize("other", [lambda: real_type(CHAR, {}), lambda: Variable("A", rigid=True)])
def test_types_that_clashed_clash_again_but_not_without_end(other):
    journal = Journal()
    unifier, sides = Unifier(journal, {}, []), (doubled(real_type(INT, {}), 1), doubled(other(), 1))
    for _ in range(2):
        unifier.unify(*sides, None)
    assert len(journal.clashes + unifier.demands) == 4
    unifier.unify(doubled(sides[0], 12), doubled(sides[1], 12), None)
    assert len(journal.clashes + unifier.demands) == 500


def test_a_chain_of_variables_is_shortened_as_it_is_followed():
    unifier, chain = Unifier(Journal(), {}, []), [Variable() for _ in range(5)]
    for variable, following in zip(chain, chain[1:], strict=False):
        unifier.unify(variable, following, None)
    assert unifier.value_of(chain[0])[0] is chain[-1]
    assert {value for value, _ in unifier.substitutions.values()} == {chain[-1]}


DOUBLING = "fun d = x -> (x, x)\nfun f = -> d(d(d(1)))\n"


@pytest.mark.parametrize(("expanded", "parts"), [(16, 16), (15, 5)])
def test_a_small_scheme_is_a_tree_and_a_large_one_is_shared(monkeypatch, expanded, parts):
    monkeypatch.setattr(generalisation, "_EXPANDED_SIZE", expanded)
    snapshot = load(DOUBLING).snapshot
    *_, statement = snapshot.statements()
    (symbol,), (causes,) = statement.exports.values(), statement.causes.values()
    origins = [part.origin for part in parts_of(symbol.scheme)]
    assert sorted(origins) == [("main.mpl", "value", "f", n, False, -1, None) for n in range(parts)]
    assert [cause and statement.text[cause.start] for cause in causes[-2:]] == ["d", None]
    assert types(snapshot)["f"].count("Int") == 8


@pytest.mark.parametrize(
    ("text", "copies"),
    [
        ("fun f = { -> let { fun g = { x -> (x, x) } } in (g(1), g(2)) }", 6),
        ("fun g = x -> (x, x)\nfun f = -> (g(1), g(2))", 3),
        ("fun f = { -> let { fun g :: A -> Int = { _ -> 1 + 2 } } in 3 }", 4),
    ],
)
def test_copying_types_has_a_limit(monkeypatch, text, copies):
    outcomes = []
    for limit in (copies - 1, copies):
        monkeypatch.setattr(limits, "COPIED_TYPE_PARTS", limit)
        outcomes.append(codes(text))
    assert outcomes == [["limit"], []]
