"""The solver agrees with both oracles, on random trees and on those of real programs."""

import random
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpl_core.snapshot.analysis import equations_of

from mpl_core.equations.model import Instance, Quantified
from mpl_core.grammar.parsing import parse
from mpl_core.layout.statements import split_statements
from mpl_core.packages.blame import solve_with_blame
from tests.solver.bridge import outcome, plain_type, solve_for_real, to_plain
from tests.solver.oracles import Bound, canonical, solve_by_lists, solve_flat
from tests.support.damage import swap_a_word
from tests.support.programs import EXAMPLES, beside_examples

HEADS = [("Int", 0), ("Char", 0), ("List", 1), ("List", 1), ("Pair", 2), ("Pair", 2)]


def random_type(rng, scope, depth):
    if depth == 0 or rng.random() < 0.55:
        return rng.choice(scope)
    name, arity = rng.choice(HEADS)
    return (name, *[random_type(rng, scope, depth - 1) for _ in range(arity)])


def random_tree(rng, scope, names, depth, inner_universals):
    has_universals = (inner_universals or not scope) and rng.random() < 0.4
    universals = [f"U{next(names)}" for _ in range(rng.randint(1, 2) * has_universals)]
    existentials = [f"e{next(names)}" for _ in range(rng.randint(2, 4))]
    scope = scope + universals + existentials * 2
    equations = [
        random_tree(rng, scope, names, depth - 1, inner_universals)
        if depth and rng.random() < 0.4
        else (random_type(rng, scope, rng.choice([0, 0, 1])), random_type(rng, scope, 2))
        for _ in range(rng.randint(1, 3))
    ]
    return Bound(universals, existentials, equations)


def goal_of(root):
    return ("All", *root.universals, *root.existentials)


@settings(max_examples=600)
@given(st.randoms(use_true_random=True))
def test_agrees_with_the_list_algorithm(rng):
    root = random_tree(rng, [], count(), 3, inner_universals=True)
    goal = goal_of(root)
    assert outcome(solve_for_real, root, goal) == outcome(solve_by_lists, root, goal)


@settings(max_examples=600)
@given(st.randoms(use_true_random=True))
def test_agrees_with_the_flat_unifier(rng):
    root = random_tree(rng, [], count(), 3, inner_universals=False)
    goal = goal_of(root)
    assert outcome(solve_for_real, root, goal) == outcome(solve_flat, root, goal)


def test_the_random_trees_are_a_mix_of_solvable_and_not():
    roots = [random_tree(random.Random(seed), [], count(), 3, True) for seed in range(200)]
    solvable = sum(outcome(solve_by_lists, root, goal_of(root)) is not None for root in roots)
    assert 40 < solvable < 160


def has_instance(part):
    inner = part.parts if isinstance(part, Quantified) else ()
    return isinstance(part, Instance) or any(map(has_instance, inner))


def groups_of(text):
    """The unsolved tree of each statement that has no `let`, with its definitions' types."""
    snapshot = beside_examples(text)
    for statement in snapshot.statements():
        padded = " " * (statement.column - 1) + statement.text
        parsed = parse(next(split_statements(padded)), statement.text)
        builder = equations_of(parsed, snapshot.environment(statement))
        if builder.root.parts and not builder.muted and not has_instance(builder.root):
            symbols = [s for s in builder.scope.own if s.path and s.type is not None]
            yield builder, [symbol.type for symbol in symbols]


@pytest.mark.parametrize("name", EXAMPLES)
def test_agrees_with_both_on_the_equations_of_programs(name):
    rng, verdicts = random.Random(name), set()
    for text in [EXAMPLES[name]] + [swap_a_word(rng, EXAMPLES[name]) for _ in range(25)]:
        for builder, types in groups_of(text):
            root = to_plain(builder.root.parts[0])
            goal = ("All", *map(plain_type, types))
            _, faults = solve_with_blame(builder.root, builder.size)
            real = None if faults else canonical(("All", *map(plain_type, types)))
            assert real == outcome(solve_flat, root, goal) == outcome(solve_by_lists, root, goal)
            verdicts.add(real is None)
    assert verdicts == {True, False}
