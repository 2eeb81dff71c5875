import random
import re

import pytest

from mpl_core.features.explain.explanation import explain_at, explain_named
from mpl_core.features.signatures import signatures
from mpl_core.grammar.walking import walk
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES, beside_examples, errors, load


def explained(text):
    """Of the definition at the cursor, with runs of spaces made single."""
    snapshot, offset, _ = load(text)
    return re.sub(r" +", " ", explain_at(snapshot, offset).text)


def in_order(text, *parts):
    return re.search(".*".join(map(re.escape, parts)), text, re.DOTALL) is not None


def test_equations_then_steps_and_packages_then_the_type():
    assert in_order(
        explained("fun $0wrap =\n    x -> [x]"),
        "To begin with, wrap :: t1 -> t2\n",
        "1 fun wrap = ... │ P1 definitions: ∃ t1, t2.\n",
        "2 [x] │ P4 list: ∃ t3.\n2 x │ e1 t3 = t1\n2 [x] │ e2 t2 = [t3]\n",
        "e1 t3 = t1\n substitute t3 := t1\ne2 t2 = [t3]\n substitute t2 := [t1]\n",
        "P4 list, line 2: [x]\n eliminate t3 = t1\n",
        " normal form (free [t2, t1], ∀ [], ∃ [], [t2 = [t1]])\n",
        " normal form (free [wrap], ∀ [], ∃ [t1], [wrap = t1 -> [t1]])\n",
        " fun wrap :: A -> [A]\n",
    )


def test_a_signatures_variables_are_universal():
    assert in_order(
        explained("fun $0same :: [A] -> [A] = x -> x"),
        "P1 definitions: ∀ A.",
        " match [A] = [A]\n drop A = A\n",
        "check ∀ A: no substitution",
        "the signature stands",
    )


def test_each_use_of_a_local_definition_is_a_fresh_copy():
    text = explained("""
        fun pair =
            -> let fun $0same = x -> x
               in (same(1), same('c'))
    """)
    assert text.count("= a fresh copy of the type of same") == 4
    assert text.endswith("fun pair :: -> (Int, Char)\n")


def test_the_failed_package_is_the_one_that_the_diagnostic_blames():
    """The clash first shows at `2`, but the odd one out is `'c'`."""
    text = "fun $0f = -> [\n    'c',\n    2,\n    3]".replace("\n    ", "\n" + " " * 12)
    (error,) = errors(load(text).snapshot)
    assert in_order(
        explained(text),
        "3. Result",
        "Package P4 fails: list, line 1",
        "It cannot take e1, from line 2: 'c'\n t2 = Char\n FAIL Int = Char",
        "e2 t2 = Int (line 3: 2)",
        f"line 2: error[type-mismatch]: {error.headline}",
    )


@pytest.mark.parametrize(
    ("program", "reason"),
    [
        ("fun $0f = x -> x : x", "fails the occurs check"),
        ("fun $0f :: A -> Int = x -> x", "Int = A would substitute for a ∀ variable"),
        ("fun $0f =\n x -> let fun g :: -> A = -> x\n      in 1", "escape from its package"),
        ("proc $0p :: | Put(Int | TopBot) => = | c => -> halt c", "Put(Int | TopBot) = TopBot"),
    ],
)
def test_each_kind_of_failure_is_named(program, reason):
    assert in_order(explained(program), "3. Result", "fails", "FAIL", reason, "The checker reports")


def test_a_type_is_only_provisional_beside_other_errors():
    assert in_order(explained("fun $0f = -> lost"), "provisional", "line 1: error[unknown")


def test_members_of_a_defn_and_of_its_where():
    snapshot = load("""
        defn
            fun even = n -> odd(less(n))
            fun odd = n -> even(n)
        where
            fun (<<) = a, _ -> a
            fun less = n -> n - 1
    """).snapshot
    (odd,) = explain_named(snapshot, "odd")
    assert in_order(odd.text, "function (explained on its own)", "fun odd :: Int -> A")
    assert explain_named(snapshot, "less")[0].text.endswith("fun less :: Int -> Int\n")
    assert explain_named(snapshot, "(<<)") == explain_named(snapshot, "<<") != []
    assert explain_named(snapshot, "n") == []


def test_there_is_nothing_to_explain_outside_a_definition():
    snapshot, offset, _ = load("data $0D -> S = C :: -> S\n\n\nfun f = -> 1")
    assert [explain_at(snapshot, at) for at in (offset, 25)] == [None, None]


def test_the_snapshot_is_untouched():
    snapshot = beside_examples(EXAMPLES["adder.mpl"])

    def state():
        nodes = [node for statement in snapshot.statements() for node in walk(statement.tree)]
        return [(n.type, n.type and n.type.link) for n in nodes], signatures(snapshot)

    before = state()
    assert explain_named(snapshot, "customer")
    assert state() == before


@pytest.mark.parametrize("joint", [" + ", ", "])
def test_a_huge_definition_is_cut_short_but_its_failure_is_shown(joint):
    text = explained(f"fun $0f = -> [{joint.join(['1'] * 3000)}{joint}'c']")
    assert text.count("\n") < 2000
    assert in_order(text, "were solved but are left out", "3. Result", "from line 1: 'c'")


def test_a_type_that_doubles_is_elided():
    steps = "".join(f"fun f{n + 1} = x -> (f{n}(x), f{n}(x))\n" for n in range(50))
    text = explained(f"fun f0 = x -> (x, x)\n{steps}fun $0last = -> f50(1)")
    assert "…" in text and len(text) < 10_000


def test_damaged_programs_fail_exactly_where_the_checker_finds_a_clash():
    rng, failures = random.Random(7), 0
    for _ in range(150):
        snapshot = beside_examples(damaged(rng, rng.choice(list(EXAMPLES.values())), 2))
        for statement in snapshot.statements():
            start = snapshot.start_of(statement)
            for problem in statement.problems:
                found = explain_at(snapshot, start + problem.start)
                if "fault" in problem.facts:
                    line = snapshot.source.line_of(start + problem.start) + 1
                    assert re.search(rf"It cannot take e\d+, from line {line}:", found.text)
                    failures += 1
    assert failures > 10


def test_a_definition_inside_a_broken_statement_that_is_not_its_own_has_no_explanation():
    snapshot, offset, _ = load("defn\n    fun f = -> g\nwhere\n    fun g = -> $01\n oops")
    assert explain_at(snapshot, offset) is None
