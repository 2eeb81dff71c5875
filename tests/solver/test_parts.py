"""The solver's smaller parts, one by one."""

import pytest

from mpl_core import limits
from mpl_core.inference.packages import generalisation
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.packages.proofs import ProofReader, last_equation
from mpl_core.inference.packages.solution import Solution
from mpl_core.inference.packages.solver import package_of
from mpl_core.inference.packages.unifier import Journal, Unifier
from mpl_core.inference.types.model import (
    GET,
    LIST,
    PUT,
    TOP_BOT,
    Applied,
    Origin,
    Variable,
    parts_of,
    tuple_head,
)
from mpl_core.syntax.grammar.namespaces import Namespace
from tests.solver.bridge import real_type, to_real
from tests.solver.oracles import Bound
from tests.support.programs import codes, load, types

INT, CHAR = ("Int",), ("Char",)
ORIGIN = Origin("main.mpl", Namespace.VALUE, "f", 0, True)


def pair(left, right):
    return ("Pair", left, right)


def list_of(element):
    return ("List", element)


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


def bound(*parts, universals="", existentials="", is_local=False):
    return Bound(list(universals), list(existentials), list(parts), {} if is_local else None)


@pytest.mark.parametrize(
    ("inner", "expected"),
    [
        # Combining leaves the parts as they are.
        (bound(bound(("x", INT)), bound(("y", INT), ("z", INT))), ["x", "yz", "xyz"]),
        # Of two variables the inner one is substituted, and so eliminated.
        (bound(("x", "v"), ("w", "y"), existentials="vw"), [""]),
        # What a local definition ties to the enclosing scope is eliminated by the `let`.
        (
            bound(bound(("x", list_of("v")), existentials="v", is_local=True), ("v", INT)),
            ["x", "x"],
        ),
        (
            bound(
                bound(
                    ("x", "B"),
                    ("B", list_of("v")),
                    ("B", list_of(INT)),
                    universals="B",
                    existentials="v",
                    is_local=True,
                )
            ),
            ["Bx", "x"],
        ),
    ],
)
def test_the_variables_that_each_package_substitutes(inner, expected):
    root, kept = to_real(bound(inner, existentials="xyz"), {}), []
    package_of(root, Journal(), lambda _node, package, _: kept.append(package.substitutions))
    assert ["".join(sorted(v.name for v in each)) for each in kept] == [*expected, ""]


def test_the_demands_of_every_part_reach_their_universal():
    journal = Journal()
    package_of(to_real(bound(bound(("A", INT)), bound(("B", INT)), universals="AB"), {}), journal)
    assert [clash.left.name for clash in journal.clashes] == ["A", "B"]


def test_an_agreement_outside_a_local_definition_does_not_tie_its_signature():
    known, journal = {name: real_type(INT, {}) for name in "ij"}, Journal()
    local = bound(("x", "i"), ("B", "j"), universals="B", is_local=True)
    package_of(to_real(bound(bound(("i", "j")), local, existentials="x"), known), journal)
    assert [clash.left.name for clash in journal.clashes] == ["B"]


def test_what_follows_a_step_in_the_wrong_direction_still_lines_up():
    journal, value, rest = Journal(), Variable(), Variable()
    unifier, given = Unifier(journal, {}, []), [real_type(INT, {}), Applied(TOP_BOT)]
    unifier.unify(Applied(PUT, [value, rest]), Applied(GET, given), None)
    assert len(journal.clashes) == 1
    assert [unifier.value_of(each)[0] for each in (value, rest)] == given


def test_a_loop_names_the_substitutions_that_close_it():
    journal = Journal()
    root = to_real(bound(("x", list_of("y")), ("y", list_of("x")), existentials="xy"), {})
    package_of(root, journal)
    (clash,) = journal.clashes
    assert [last_equation(proof) for proof in clash.loop if proof] == [root.parts[0]]


def test_a_type_is_not_taken_apart_to_be_compared_with_itself():
    journal, type_ = Journal(), real_type(pair(INT, CHAR), {})
    Unifier(journal, {}, []).unify(type_, type_, None)
    assert journal.agreements == [(type_, type_, None)]


def test_a_solved_type_keeps_its_origin_and_is_made_once():
    variable, value = Variable(), real_type(INT, {})
    solution, type_ = Solution({variable: value}), Applied(LIST, [variable], ORIGIN)
    solved = solution.of(type_)
    assert (solved.arguments, solved.origin) == ([value], ORIGIN)
    assert solution.of(type_) is solved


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
    assert [step[3] for step in read((((a, 0), 1), None, (a, 0)))] == [(0, (1, None)), (0, None)]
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
    unifier.unify(Variable("A", rigid=True), real_type(INT, {}), None)  # an earlier failure
    unifier.unify(doubled(leaf(), 12), doubled(leaf(), 12), None)
    unifier.unify(variable, doubled(leaf(), 60), None)
    assert len(journal.agreements) <= 25 and not journal.clashes


@pytest.mark.parametrize(("element", "is_compared_again"), [(INT, False), ("x", True)])
def test_only_closed_types_stay_equal_from_one_package_to_the_next(element, is_compared_again):
    sides = [real_type(list_of(list_of(each)), {"x": Variable()}) for each in (element, INT)]
    journal = Journal()
    for _ in range(2):
        journal.agreements.clear()
        Unifier(journal, {}, []).unify(*sides, None)
    assert (len(journal.agreements) > 1) == is_compared_again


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


def test_a_scheme_that_is_too_large_even_when_shared_is_refused():
    generaliser = generalisation.Generaliser(ORIGIN, 12, {}, {})
    with pytest.raises(limits.LimitExceeded) as raised:
        generaliser.scheme_of(doubled(real_type(INT, {}), 12))
    assert raised.value.limit is limits.Limit.TYPE


@pytest.mark.parametrize(
    ("text", "copies"),
    [
        ("fun f = { -> let { fun g = { x -> (x, x) } } in (g(1), g(2)) }", 6),
        ("fun g = x -> (x, x)\nfun f = -> (g(1), g(2))", 3),
        # Twelve parts, less the ten that the equation before the call allows.
        ("fun g = x -> [[[[[[[[[[x]]]]]]]]]]\nfun f = -> (1, g(2))", 2),
        ("fun f = { -> let { fun g :: A -> Int = { _ -> 1 + 2 } } in 3 }", 4),
    ],
)
def test_copying_types_has_a_limit(monkeypatch, text, copies):
    outcomes = []
    for limit in (copies - 1, copies):
        monkeypatch.setattr(limits, "COPIED_TYPE_PARTS", limit)
        outcomes.append(codes(text))
    assert outcomes == [["limit"], []]
