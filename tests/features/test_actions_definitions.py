"""Moving, joining and creating definitions."""

import pytest

from mpl_core.features.actions.finder import code_actions
from mpl_core.inference.names.problems import UnknownName
from mpl_core.syntax.grammar.tree import Definition
from mpl_core.text.spans import Span, replaced
from tests.features.test_actions_functions import having
from tests.support.actions import applied, check
from tests.support.programs import EXAMPLES, beside_examples, errors, types


def test_a_definition_moves_above_the_first_use_with_its_comments_and_what_it_needs():
    check(
        "Move `g` above `first`, with 1 definition that it needs",
        """
        -- The first.
        fun first = -> g(1)

        fun second = -> $0g(2)

        fun twice = n -> n * 2

        -- About g.
        fun g =
            n -> twice(n)  -- doubled

        fun last = -> 0
        """,
        """
        fun twice = n -> n * 2

        -- About g.
        fun g =
            n -> twice(n)  -- doubled

        -- The first.
        fun first = -> g(1)

        fun second = -> g(2)

        fun last = -> 0
        """,
    )


@pytest.mark.parametrize(
    "user",
    ["fun f = -> $0C", "fun f :: $0Box(Int) -> Int = _ -> 1", "fun f :: $0Box -> Int = _ -> 1"],
)
def test_a_declaration_moves_above_a_use_of_its_constructor_or_its_type(user):
    declaration = f"data Box{'(A)' * ('(' in user)} -> S = C :: -> S"
    moved = applied(f"{user}\n{declaration}", "Move `Box`")
    assert moved == f"{declaration}\n\n{user.replace('$0', '')}"


def test_a_definition_moves_within_its_where_and_may_have_an_error_of_its_own():
    check(
        "Move `h` above `g`",
        """
        defn
            fun f = -> g
        where
            fun g = -> $0h
            fun h = -> 1 + 'c'
        """,
        """
        defn
            fun f = -> g
        where
            fun h = -> 1 + 'c'

            fun g = -> h
        """,
    )


def test_nothing_moves_if_a_name_would_then_mean_another_definition():
    text = "fun k = -> 1\nfun f = -> $0g + k\nfun k = -> 2\nfun g = -> k"
    assert having("Move", text) == []
    assert having("Move", text.replace("k = -> 2", "j = -> 2")) == ["Move `g` above `f`"]


def test_a_cycle_is_joined_and_what_it_needs_goes_above():
    check(
        "Join `a`, `b` and `c` in a `defn`",
        """
        -- About a.
        fun a =
            n -> $0b(n)
        fun one = -> 1
        fun user = -> a(0)
        fun b = n -> c(n - one) ++ "two
        lines"
        fun c = n -> a(n)
        """,
        """
        fun one = -> 1

        defn
            -- About a.
            fun a =
                n -> b(n)

            fun b = n -> c(n - one) ++ "two
        lines"

            fun c = n -> a(n)
        fun user = -> a(0)
        """,
    )


def test_a_defn_takes_a_new_member_and_keeps_its_where():
    check(
        "Join",
        """
        fun f = n -> $0g(n)
        -- A group.
        defn
          fun g = n -> h(f(n))  -- back to f
        where
          fun h = n -> n
        """,
        """
        -- A group.
        defn
          fun f = n -> g(n)

          fun g = n -> h(f(n))  -- back to f
        where
          fun h = n -> n
        """,
    )


def test_no_join_if_a_where_would_capture_a_name():
    text = "fun h = -> 1\nfun f = -> $0g + h\ndefn\n fun g = -> f + h\nwhere\n fun h = -> 2"
    assert having("Join", text) == []
    assert having("Join", text.replace("g + h", "g")) == ["Join `f` and `g` in a `defn`"]


def test_joining_keeps_tab_stops_and_line_ends():
    text = "fun f =\t0 -> 0\r\n\tn -> $0g(n)\r\nfun g = n -> f(n)\r\n"
    assert applied(text, "Join") == (
        "defn\r\n\tfun f =\t0 -> 0\r\n\t\tn -> g(n)\r\n\r\n\tfun g = n -> f(n)\r\n"
    )


def test_a_function_is_created_above_its_user_and_that_ones_comment():
    check(
        "Create",
        """
        -- Greets.
        fun greet :: [Char] -> [Char] =
            name -> $0pad(name, 8)
        """,
        """
        fun pad :: [Char], Int -> [Char] =
            name, n -> _

        -- Greets.
        fun greet :: [Char] -> [Char] =
            name -> pad(name, 8)
        """,
    )


def test_a_process_is_created_with_the_types_of_its_channels():
    check(
        "Create",
        """
        proc run = | => -> plug
            $0source(3 | => line)
            line => -> do { get n on line; if n == 0 then halt line else halt line }
        """,
        """
        proc source :: Int | => Put(Int | TopBot) =
            n | => line -> _

        proc run = | => -> plug
            source(3 | => line)
            line => -> do { get n on line; if n == 0 then halt line else halt line }
        """,
    )


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ('fun f :: -> (Int, Char) = -> ($0pick([1]), pick("c"))', "fun pick :: [A] -> A"),
        ('fun f :: -> Int = -> n([1])\nfun g :: -> Int = -> $0n("c")', "fun n :: [A] -> Int"),
        ("fun f :: B -> [B] = x -> x $0<+> 1", "fun (<+>) :: A, Int -> [A]"),
        ("fun f = -> 1 + $0limit", "fun limit :: -> Int"),
        ("fun f :: -> Store(Int | TopBot =>) = -> store($0p)", "proc p :: Int | TopBot =>"),
        ("defn\n data D -> S = C :: -> S\n fun f = -> 1 + $0g(C)", "fun g :: A -> Int"),
    ],
)
def test_the_signature_suits_every_use(text, heading):
    assert having("Create", text) == [f"Create `{heading}`"]
    assert applied(text, "Create").startswith(heading)


@pytest.mark.parametrize(
    "text",
    [
        "fun f = total -> $0totl",
        "fun f = -> $0g(1) + g(1, 2)",
        "fun f = -> store($0p)",
        "fun f = -> $0g(1)\nfun g = n -> n",
        "include M\nfun f = -> M.$0g(1)\n--- M.mpl\n",
    ],
)
def test_nothing_is_created_for_a_slip_or_for_what_is_defined_elsewhere(text):
    assert having("Create", text) == []


@pytest.mark.parametrize(("word", "least"), [("Create", 10), ("Move", 10)])
def test_each_used_definition_of_the_examples_can_be_made_again_or_moved_back(word, least):
    done = 0
    for text in EXAMPLES.values():
        whole = beside_examples(text)
        for statement in whole.statements():
            if not isinstance(statement.tree, Definition) or statement.unit.is_nested:
                continue
            if word == "Create" and f"store({statement.tree.name.text})" in text:
                continue  # that may not tell how many arguments it takes
            start, end = whole.span(statement)
            rest = text[:start] + text[end:] + f"\n{statement.text}\n" * (word == "Move")
            snapshot = beside_examples(rest)
            for error in errors(snapshot)[:1] if not errors(whole) else ():
                assert isinstance(error.finding.problem, UnknownName)
                found = code_actions(snapshot, [Span(error.start, error.start)])
                (action,) = [action for action in found if action.title.startswith(word)]
                after = beside_examples(replaced(rest, action.edits))
                assert {error.code for error in errors(after)} <= {"hole"}
                assert word == "Create" or types(after) == types(whole)
                done += 1
    assert done >= least
