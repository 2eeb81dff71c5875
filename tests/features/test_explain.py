import random
import re

import pytest

from mpl_core.checks.problems import Fault
from mpl_core.features.explain.derivation import NormalForm, Status
from mpl_core.features.explain.explanation import explain_at, explain_named
from mpl_core.features.explain.page import IN_ASCII
from mpl_core.features.signatures import signatures
from mpl_core.syntax.grammar.walking import walk
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES, beside_examples, errors, load


def explained(text):
    snapshot, offset, _ = load(text)
    return explain_at(snapshot, offset)


def nodes(tree):
    return [tree, *[node for part in tree.parts for node in nodes(part)]]


def only(tree, rule):
    (found,) = [node for node in nodes(tree) if node.rule == rule]
    return found


def equations(node):
    return [row.text for row in node.rows]


def test_a_package_knows_only_its_own_parts():
    found = explained("fun $0f = x -> (x + 1, [x])")
    assert only(found.tree, "list").package == NormalForm(["t4", "t1"], [], [], ["t4 = [t1]"])
    assert only(found.tree, "product").package.substitutions == ["t1 = Int", "t2 = (Int, [t1])"]
    assert found.result == ["f :: Int -> (Int, [Int])"]


def test_equations_are_as_written_and_those_that_say_nothing_are_left_out():
    tree = explained("fun $0f = x -> (x + 1, [x])").tree
    assert equations(only(tree, "call")) == ["Int = t1", "t3 = Int"]
    assert equations(only(tree, "list")) == ["t5 = t1", "t4 = [t5]"]
    assert equations(only(tree, "product")) == ["t2 = (t3, t4)"]


def test_an_existential_that_nothing_solves_stays_in_the_package():
    package = only(explained("fun $0f = -> []").tree, "list").package
    assert package == NormalForm(["t1"], [], ["t2"], ["t1 = [t2]"])


def test_a_universal_is_free_inside_and_gone_at_the_root():
    found = explained("fun $0wrap :: A -> [[A]] = x -> [[x]]")
    assert found.tree.quantifiers == "∀ A."
    assert "A" in nodes(found.tree)[-1].package.free
    assert found.tree.package == NormalForm([], [], [], [])
    assert found.result == ["wrap :: A -> [[A]]"]


def test_a_substitution_for_a_universal_is_passed_up_and_fails_at_its_quantifier():
    tree = explained("fun $0f :: A -> Int = x -> x + 1").tree
    assert only(tree, "call").package.substitutions == ["Int = A"]
    assert list(tree.failed()) == [tree]
    assert tree.failures[0] == "Int = A cannot hold: it would substitute for a ∀ variable."


def test_two_signatures_that_spell_a_variable_alike_are_told_apart():
    tree = explained("""
        fun $0f :: A -> A =
            x -> let fun g :: A -> A = y -> y
                 in g(x)
    """).tree
    assert only(tree, "local definitions").quantifiers == "∀ A'."


def test_each_use_of_a_local_definition_is_a_copy():
    found = explained("""
        fun pair =
            -> let fun $0same = x -> x
               in (same(1), same('c'))
    """)
    assert [equations(call)[0] for call in only(found.tree, "product").parts] == [
        "t6 -> t7 = a copy of t2 -> t2",
        "t8 -> t9 = a copy of t2 -> t2",
    ]
    assert found.result == ["pair :: -> (Int, Char)"]


def test_the_smallest_package_fails_and_the_diagnostic_s_equation_is_blamed():
    """The clash first shows at `2`, but the odd one out is `'c'`."""
    text = "fun $0f = -> ([1], ['c', 2, 3])"
    (error,), found = errors(load(text).snapshot), explained(text)
    assert [node.status for node in nodes(found.tree)] == [
        *[Status.CONTAINS_FAILURE] * 3,
        Status.SOLVED,
        Status.FAILED,
    ]
    assert nodes(found.tree)[-1].failures == [
        "Char = Int cannot hold: these are different type constructors.",
        "To blame is t5 = Char, from line 1: 'c', as an element.",
    ]
    assert found.result[-1] == f"line 1: error[type-mismatch]: {error.headline}"


@pytest.mark.parametrize(
    ("program", "failure"),
    [
        ("fun $0f = x -> x : x", "[t1] = t1 cannot hold: the type would contain itself"),
        ("proc $0p :: | Put(Int | TopBot) => = | c => -> halt c", "Put(Int | TopBot) = TopBot"),
    ],
)
def test_other_kinds_of_failure(program, failure):
    (failed,) = explained(program).tree.failed()
    assert failed.failures[0].startswith(failure)


SUMMARIES = {
    "fun $0f =\n  x, y, _ -> (x + 1,\n   [y])": [
        "Parameter 1 is `Int`, because of `x` as argument 1 of `+` (line 2).",
        "Parameter 2 can be any type, `A`: nothing in the code narrows it.",
        "Parameter 3 can be any type, `B`: nothing in the code narrows it.",
        "The result is `(Int, [A])`, because of `(x + 1, ...`, `x + 1` (line 2) and "
        "`[y]` (line 3).",
    ],
    "fun $0f = x -> x": [
        "Parameter 1 can be any type, `A`: nothing in the code narrows it.",
        "The result is `A`, the same type as parameter 1.",
    ],
    "proc $0p = | => c -> do\n  put 1 on c\n  halt c": [
        "The output `c` is `Put(Int | TopBot)`, because of `put 1 on c`, `1` (line 2) and "
        "`halt c` (line 3).",
    ],
    "defn\n  fun $0f = -> g\n  fun g = -> 'c'": [
        "The result is `Char`, because of `'c'` (line 3)."
    ],
    "fun $0f :: A -> [A] = x -> [x]": [
        "The signature on line 1 gives the type, and the body agrees with it.",
        "The body works whatever the caller chooses for `A`.",
    ],
    "fun $0f :: A -> [A] = x -> lost": [],
    'fun $0f =\n  0 -> "a"\n  n -> [n + 1]': [
        "Two pieces of code disagree about one type.",
        'On line 2, `"a"` has a type with `Char` in it.',
        "On line 3, `n + 1` is `Int`.",
        "The likeliest slip is `n + 1` on line 3.",
    ],
    "proc $0p :: | => Get(Int | TopBot) =\n  | => c -> halt c": [
        "Two pieces of code disagree about one type.",
        "On line 1, the type is written as `Get(Int | TopBot)`.",
        "On line 2, `halt c` needs `c` to be `TopBot`.",
        "The likeliest slip is `halt c` on line 2.",
    ],
    "fun $0f :: A -> Int =\n  x -> x + 1": [
        "Two pieces of code disagree about one type.",
        "On line 2, `x` as argument 1 of `+` must be `Int`.",
        "On line 1, the type is written as `A`.",
        "The caller chooses what `A` is, so the body cannot.",
        "The likeliest slip is `x` on line 2.",
    ],
    "fun $0f = x -> x : x": ["`x` on line 1 needs a type that contains itself, and no type does."],
}


@pytest.mark.parametrize("program", SUMMARIES)
def test_it_opens_with_plain_sentences(program):
    found = explained(program)
    assert found.summary == SUMMARIES[program]
    opening = " ".join(found.as_text().split("\n\n")[0].split())
    assert opening == " - ".join([found.title, *found.summary])


def test_the_sentences_are_about_the_first_package_to_fail():
    found = explained("fun $0f =\n  0 -> 'c'\n  1 -> 1\n  n -> [1, 2, True]")
    failed = next(found.tree.failed())
    assert found.source.text[slice(*failed.blame.span)] == "True"
    assert found.summary[-1] == "The likeliest slip is `True` on line 4."
    assert found.result[0] == "The first package to fail is that of the list on line 4."


def test_a_type_is_only_provisional_beside_other_errors():
    type_, warning, error = explained("fun $0f = -> lost").result
    assert type_ == "f :: -> A" and "provisional" in warning and "error[unknown-name]" in error


def test_a_last_step_combines_the_members_of_a_defn():
    snapshot = load("""
        defn
            fun even = n -> odd(less(n))
            fun odd = n -> even(n)
        where
            fun (<<) = a, _ -> a
            fun less = n -> n - 1
    """).snapshot
    (odd,) = explain_named(snapshot, "odd")
    assert [node.rule for node in (odd.tree, *odd.tree.parts)] == [
        "defn",
        "other member",
        "definition",
    ]
    assert "Int" not in str(odd.tree.parts[1])
    assert equations(odd.tree) == ["t3 -> t4 = t5 -> t6", "t7 -> t8 = t1 -> t2"]
    assert odd.tree.rows[0].reason == "even as odd uses it, and as it is defined"
    assert odd.result == ["odd :: Int -> A"]
    assert explain_named(snapshot, "less")[0].tree.rule == "definition"
    assert explain_named(snapshot, "(<<)") == explain_named(snapshot, "<<") != []
    assert explain_named(snapshot, "n") == []


def test_members_that_clash_fail_only_when_they_are_combined():
    tree = explained("""
        defn
            fun $0f = -> g(1) + g(2)
            fun g = c -> if c == 'c' then 0 else f
    """).tree
    assert list(tree.failed()) == [tree]
    assert re.match(r"(Int = Char|Char = Int) cannot hold", tree.failures[0])
    assert "from line 3: 'c'" in tree.failures[1]


def test_there_is_nothing_to_explain_outside_a_definition():
    snapshot, offset, _ = load("data $0D -> S = C :: -> S\n\n\nfun f = -> 1")
    assert [explain_at(snapshot, at) for at in (offset, 25)] == [None, None]


def test_the_snapshot_is_untouched():
    snapshot = beside_examples("defn\n fun f = x -> g(x)\n fun g = y -> [f(y), y]\nfun h = -> f")

    def state():
        types = [(s, s.type_of(n)) for s in snapshot.statements() for n in walk(s.tree)]
        shown = [snapshot.printer(s, None).show(type_) for s, type_ in types if type_]
        return shown, signatures(snapshot), explain_named(snapshot, "g")

    before = state()
    assert explain_named(snapshot, "f")
    assert state() == before


def test_every_example_fits_100_columns():
    snapshots = [beside_examples(text) for text in EXAMPLES.values()]
    found = [e for s in snapshots for _, name, _ in signatures(s) for e in explain_named(s, name)]
    assert len(found) > 20
    for explanation in found:
        for signs in ({}, IN_ASCII):
            assert max(map(len, explanation.as_text(signs).splitlines())) <= 100


@pytest.mark.parametrize("joint", [" + ", ", ", " : "])
@pytest.mark.parametrize("place", [0, 500, 1000])
def test_a_huge_definition_is_cut_short_but_its_failure_is_shown(joint, place):
    items = ["x", *["1"] * place, "'c'", *["1"] * (1000 - place), "x"]
    found = explained(f"fun $0f = x -> [{joint.join(items)}{' : []' * (joint == ' : ')}]")
    text = found.as_text()
    assert text.count("\n") < 1000 and max(map(len, text.splitlines())) <= 100
    assert "left out" in text and "from line 1: 'c'" in " ".join(next(found.tree.failed()).failures)


def test_a_huge_defn_shows_the_members_that_meet_this_one():
    members = "".join(f" fun f{n} = x -> f{(n + 1) % 300}(x)\n" for n in range(300))
    (found,) = explain_named(load(f"defn\n{members}").snapshot, "f200")
    assert {"f199", "f200", "f201"} < {part.source.split()[1] for part in found.tree.parts}
    assert found.as_text().count("\n") < 100


def test_a_type_that_doubles_is_elided():
    steps = "".join(f"fun f{n + 1} = x -> (f{n}(x), f{n}(x))\n" for n in range(50))
    text = explained(f"fun f0 = x -> (x, x)\n{steps}fun $0last = -> f50(1)").as_text()
    assert "…" in text and len(text) < 10_000


@pytest.mark.slow
def test_a_definition_past_the_limits_says_so():
    steps = "".join(f"fun f{n + 1} = x -> f{n}(f{n}(x))\n" for n in range(20))
    snapshot = load(f"fun f0 = x -> (x, x)\n{steps}").snapshot
    found = explain_at(snapshot, errors(snapshot)[0].start)
    assert "error[limit]" in found.result[-1]


def test_damaged_programs_fail_exactly_where_the_checker_finds_a_clash():
    rng, failures = random.Random(7), 0
    for _ in range(150):
        snapshot = beside_examples(damaged(rng, rng.choice(list(EXAMPLES.values())), 2))
        for statement in snapshot.statements():
            for problem in statement.problems:
                start = snapshot.span(statement, problem).start
                found = explain_at(snapshot, start)
                if isinstance(problem, Fault):
                    said = " ".join(line for node in found.tree.failed() for line in node.failures)
                    assert f"from line {snapshot.source.line_of(start) + 1}:" in said
                    assert found.summary
                    failures += 1
    assert failures > 10


def test_a_definition_inside_a_broken_statement_that_is_not_its_own_has_no_explanation():
    snapshot, offset, _ = load("defn\n    fun f = -> g\nwhere\n    fun g = -> $01\n oops")
    assert explain_at(snapshot, offset) is None
