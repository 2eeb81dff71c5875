"""A syntax error costs only the item that it is in."""

import re

import pytest

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import path_to, walk
from tests.support.damage import token_spans
from tests.support.programs import EXAMPLES, beside_examples, codes, errors, load, types

ITEMS = (tree.Phrase, tree.ProcessPhrase, tree.HandleBranch, tree.ForkBranch, tree.RaceBranch)


def cut_off(text, start, end):
    return text[:end]


def half_typed(text, start, end):
    return text[:end] + text[text.index("\n", end) :]


def deleted(text, start, end):
    return text[:start] + text[end:]


def typed_variables(snapshot):
    """The line and name of each variable and channel that has a type."""
    return {
        (snapshot.source.line_of(snapshot.start_of(statement) + node.start), node.text)
        for statement in snapshot.statements()
        for node in walk(statement.tree)
        if isinstance(node, tree.Name) and statement.type_of(node) is not None
    }


def lines_of(snapshot, statement, node):
    start, end = snapshot.span(statement, node)
    return range(snapshot.source.line_of(start), snapshot.source.line_of(end) + 1)


@pytest.mark.parametrize("damage", [cut_off, half_typed, deleted])
@pytest.mark.parametrize("name", EXAMPLES)
def test_damage_at_any_token_gives_at_most_one_syntax_error(name, damage):
    text, damaged = EXAMPLES[name], 0
    for start, end in token_spans(text):
        reported = errors(beside_examples(damage(text, start, end)))
        # The examples have no braces or semicolons but those that layout adds.
        assert not any(re.search("`[{};]`", error.message) for error in reported)
        found = [error.code for error in reported]
        assert "internal" not in found
        assert sum(code.startswith("syntax") for code in found) <= 1, text[:end]
        damaged += bool(found)
    assert damaged > 10


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_half_typed_line_of_a_body_gives_one_error_and_the_other_items_keep_types(name):
    text, tried = EXAMPLES[name], 0
    whole = beside_examples(text)
    before = typed_variables(whole)
    for start, end in token_spans(text):
        statement = whole.statement_before(start)
        line = whole.source.line_of(start)
        path = path_to(statement.tree, start - whole.start_of(statement))
        items = [node for node in path if isinstance(node, ITEMS)]
        snapshot = beside_examples(half_typed(text, start, end))
        found = errors(snapshot)
        if not items or not any(error.code.startswith("syntax") for error in found):
            continue
        tried += 1
        assert len(found) == 1, text[:end]
        spoilt = {
            n
            for item in items
            if line in (lines := lines_of(whole, statement, item))[:1]
            for n in lines
        }
        spoilt = spoilt or set(lines_of(whole, statement, items[-1]))
        kept = {(number, word) for number, word in before if number not in spoilt}
        lost = {word for _, word in kept - typed_variables(snapshot)}
        # All that may go is the type at a use of a name that the line defines, or helps to.
        defined = {
            n.text for d in walk(statement.tree) if hasattr(d, "signature") for n in [d.name]
        }
        assert lost <= defined | set(text[end : text.index("\n", end)].split()), text[:end]
    assert tried > 10


def test_commands_after_a_broken_one_keep_their_types():
    snapshot, offset, _ = load("""
        proc p :: | Put(Int | TopBot), Put(Char | TopBot) => =
            | a, b => -> do
                get on a
                get $0letter on b
                close a
                halt b
    """)
    assert [error.code for error in errors(snapshot)] == ["syntax"]
    cursor = snapshot.cursor(offset)
    assert (
        snapshot.printer(cursor.statement, None).show(cursor.statement.type_of(cursor.nodes[-1]))
        == "Char"
    )


def test_the_other_phrases_still_give_the_type_that_callers_use():
    snapshot = load("""
        fun f =
            0 -> 'z'
            n -> g(n,
        fun h = -> f(1)
    """).snapshot
    assert types(snapshot) == {"f": "Int -> Char", "h": "-> Char"}


def test_a_mistake_in_another_phrase_is_still_reported():
    assert codes("""
        fun f =
            0 -> 1 + 'c'
            n -> n +
    """) == ["type-mismatch", "syntax"]


def test_two_syntax_errors_apart_are_both_reported():
    assert codes("""
        fun f =
            0 -> (1
            1 -> 1
            n -> n +
    """) == ["syntax-bracket", "syntax"]


@pytest.mark.parametrize(
    "heading",
    ["data Box(", "data Box(A) ->", "data Box(A B) -> S =", "data Box(A) S =", "Box(A) -> S ="],
)
def test_a_broken_heading_does_not_blame_the_uses_of_its_names(heading):
    text = f"fun g = -> 1\n{heading}\n    Full :: A -> S\nfun f :: Int -> Box(Int) = x -> Full(x)\n"
    assert len(codes(text)) == 1


def test_a_type_error_leaves_its_callers_their_types_and_no_error():
    snapshot = load("""
        fun bad = x -> x + 'c'
        fun mixed = b -> if b then 1 else 'c'
        fun caller = y -> (bad(y), mixed(True) + 1, mixed(False) == 'c')
    """).snapshot
    assert len(errors(snapshot)) == 2
    assert types(snapshot)["caller"] == "Int -> (Int, Int, Bool)"
