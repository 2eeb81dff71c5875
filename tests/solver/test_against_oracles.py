"""The solver agrees with the list algorithm at every node, and with the flat one at the root."""

import contextlib
import random
import re
from itertools import chain

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpl_core.inference.equations.model import Quantified, Rule
from mpl_core.inference.types.model import variables_of
from tests.solver.bridge import (
    equations_in,
    outcome,
    packages_of,
    plain_type,
    solve_for_real,
    to_plain,
    to_real,
)
from tests.solver.oracles import Bound, Lists, Unsolvable, meaning, solve_by_lists, solve_flat
from tests.solver.trees import random_let_program, random_tree, shuffled
from tests.support.damage import swap_a_word
from tests.support.programs import EXAMPLES, beside_examples

randoms = st.randoms(use_true_random=True)


def goal_of(root):
    return ("All", *root.universals, *root.existentials)


def scopes(node, outer=(), lets=()):
    """Each node of an unsolved tree, with its free variables and the `let` groups that it sees."""
    yield node, (outer, lets)
    inner = (*outer, *map(plain_type, (*node.universals, *node.existentials)))
    for part in node.parts:
        if isinstance(part, Quantified):
            yield from scopes(part, inner, lets)
            lets += (part,) * (part.rule is Rule.LOCAL_DEFINITIONS)


def compare_every_node(root, outer=()):
    """Gives whether the root is solvable."""
    nodes, lists, free = {}, Lists(), dict(scopes(root, outer))
    plain = to_plain(root, nodes)
    with contextlib.suppress(Unsolvable):
        lists.package_of(plain)
    real = packages_of(root)
    assert real[root] is None or id(nodes[root]) in lists.packages
    for node, copy in nodes.items():
        if id(copy) in lists.packages:  # the oracle stops at its first failure
            variables, lets = free[node]
            # A `let` definition's type is known only up to what its own package says.
            literal = [lists.packages[id(nodes[each])] for each in (node, *lets)]
            both = [real[each] for each in (node, *lets)], [p and p.substitutions for p in literal]
            ours, theirs = (
                None if None in each else meaning(chain(*each), variables) for each in both
            )
            assert ours == theirs
    return real[root] is not None


@settings(max_examples=500)
@given(randoms)
def test_every_package_of_a_random_tree_is_the_list_algorithms(rng):
    compare_every_node(to_real(random_tree(rng, "closed"), {}))


@settings(max_examples=500)
@given(randoms)
def test_the_root_is_the_flat_unifiers(rng):
    root = random_tree(rng)
    assert outcome(solve_for_real, root, goal_of(root)) == outcome(solve_flat, root, goal_of(root))


def test_the_random_trees_are_a_mix_of_solvable_and_not():
    roots = [random_tree(random.Random(seed), "closed") for seed in range(200)]
    solvable = sum(outcome(solve_by_lists, root, goal_of(root)) is not None for root in roots)
    assert 40 < solvable < 160


@settings(max_examples=500)
@given(randoms)
def test_the_order_of_siblings_changes_no_verdict_or_type(rng):
    root = random_tree(rng, "local")
    goal = goal_of(root)
    assert outcome(solve_for_real, root, goal) == outcome(solve_for_real, shuffled(rng, root), goal)


def bound_parts(root):
    yield root
    for part in root.equations:
        if isinstance(part, Bound):
            yield from bound_parts(part)


@settings(max_examples=200)
@given(randoms)
def test_a_node_solved_alone_gives_the_package_that_it_has_in_place(rng):
    plain = random_tree(rng, "closed")
    for index in range(len(list(bound_parts(plain)))):
        packages = []
        for is_alone in (False, True):
            known = {}
            root = to_real(plain, known)
            names = {plain_type(variable): name for name, variable in known.items()}
            node = list(dict(scopes(root)))[index]
            package = packages_of(node if is_alone else root)[node]
            packages.append(package and re.sub(r"v\d+", lambda v, n=names: n[v[0]], str(package)))
        assert packages[0] == packages[1]


def verdicts_on(text):
    snapshot = beside_examples(text)
    for statement in snapshot.statements():
        equations = equations_in(snapshot, statement)
        if equations.root.parts and not equations.muted:
            types = [
                t for t in (equations.types.get(statement.tree), *equations.siblings.values()) if t
            ]
            outer = [plain_type(v) for v in variables_of(*types) if not v.depth]
            yield compare_every_node(equations.root, outer)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_package_of_a_program_is_the_list_algorithms(name):
    rng = random.Random(name)
    texts = [EXAMPLES[name]] + [swap_a_word(rng, EXAMPLES[name]) for _ in range(12)]
    assert True in {verdict for text in texts for verdict in verdicts_on(text)}


def test_every_package_of_a_program_with_let_is_the_list_algorithms():
    texts = [random_let_program(random.Random(seed)) for seed in range(300)]
    verdicts = [verdict for text in texts for verdict in verdicts_on(text)]
    assert len(verdicts) == 300
    assert 60 < sum(verdicts) < 240
