"""Advice that names an edit has that edit, and the edit works on a fresh check of the file."""

import random
import re

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.spans import replaced
from tests.diagnostics.test_snapshots import CASES
from tests.support.advice import checked_edits
from tests.support.programs import EXAMPLES, MAIN, errors


def diagnostics_in(text, files=None):
    return diagnostics(Workspace(MemoryFiles({**(files or {}), MAIN: text})).analyse(MAIN))


def errors_in(text, files):
    return [d for d in diagnostics_in(text, files) if d.severity == "error"]


def slips(text, rng, count):
    words = list(
        re.finditer(r"\w+|[^\w\s]+|(?<=\n) +", re.sub("--.*", lambda m: " " * len(m[0]), text))
    )
    for word in rng.choices(words, k=count):
        new = rng.choice(["", rng.choice(words)[0], word[0] + word[0][-1], word[0].swapcase()])
        yield text[: word.start()] + new + text[word.end() :]


def test_on_slips_in_the_examples():
    rng, count = random.Random(15), 0
    for text in EXAMPLES.values():
        for slip in slips(text, rng, 25):
            found = diagnostics_in(slip, EXAMPLES)
            count += len(checked_edits(slip, found, lambda mended: errors_in(mended, EXAMPLES)))
    assert count > 2 * len(EXAMPLES)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_rewritten_habit_parses_and_keeps_the_line_ends(line_end):
    rewritten = 0
    for source in (case[2] for case in CASES if case[0].stem == "habits"):
        text = source.replace("\n", line_end)
        for fix in diagnostics_in(text)[0].fixes:
            mended = replaced(text, fix.edits)
            assert not [e for e in errors_in(mended, None) if e.code.is_syntax], mended
            assert mended.count("\n") == mended.count(line_end)
            rewritten += 1
    assert rewritten >= 70


@pytest.mark.parametrize("comment", ["-- note {}", "{{- note {} -}}"])
def test_a_rewritten_habit_keeps_every_comment(comment):
    rewritten = 0
    for source in (case[2] for case in CASES if case[0].stem in ("habits", "misread")):
        comments = [comment.format(f"{number}.") for number in range(source.count("\n"))]
        text = "".join(map("{} {}\n".format, source.splitlines(), comments))
        for fix in diagnostics_in(text)[0].fixes:
            mended = replaced(text, fix.edits)
            assert [each for each in comments if each not in mended] == [], mended
            assert not [e for e in errors_in(mended, None) if e.code.is_syntax], mended
            rewritten += 1
    assert rewritten >= 100


def test_advice_does_not_run_out_past_the_bound_on_trials():
    filler = " + 1" * 50
    text = "fun double = n -> n * 2\n" + "".join(
        f"fun f{i} = n -> if true then doubel(n){filler} else 0\n" for i in range(60)
    )
    found = errors_in(text, None)
    assert [error.advice for error in found] == ["Write `True`.", "Did you mean `double`?"] * 60
    assert (
        found[0].fixes[0].aftermath and not found[-1].fixes[0].aftermath
    )  # that one was not tried


def test_a_typo_in_a_large_defn_keeps_its_suggestion():
    members = "".join(f"    fun f{i} = n -> n{' + 1' * 30}\n" for i in range(100))
    (error,) = errors_in(f"defn\n{members}    fun last = total -> totl\n", None)
    assert len(members) > 13_000 and error.advice == "Did you mean `total`?"


def test_an_unknown_name_inside_a_habit_is_a_mistake_of_its_own():
    found = errors_in("fun f = n -> total % 2\n", None)
    assert [error.headline.split("`")[1] for error in found] == ["total", "%"]


def test_a_near_name_must_fit_the_type():
    text = "fun size1 = -> 'c'\nfun size2 = -> 2\nfun f = -> size + 1\n"
    assert [found.advice for found in errors_in(text, None)] == ["Did you mean `size2`?"]


def test_a_long_type_shows_only_the_part_that_differs():
    steps = "Put(Int | Get(Int | Put(Int | Get(Int | Put({} | TopBot)))))"
    text = (
        f"proc p :: | {steps.format('Char')} => = | c => -> p( | c => )\n"
        f"proc q :: | {steps.format('Bool')} => = | c => -> p( | c => )\n"
    )
    (error,) = errors_in(text, None)
    assert error.headline == (
        "`p` needs a type with `Char` in it here, but `c` is one with `Bool` in its place"
    )


def test_an_unused_variable_is_suggested_but_not_an_unused_function():
    (error,) = errors_in("fun double = n -> 2 * n\nfun f = n, item -> n + total\n", None)
    assert error.advice == "Did you mean `item`?"
    assert [note.message for note in error.related] == ["`item` is defined here"]
    (error,) = errors_in("fun double = n -> 2 * n\nfun f = n -> factorial(n)\n", None)
    assert error.advice == "Check the spelling, or define it before this."


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("fun f :: Int -> Int\n    n -> n\n", "="),
        ("fun f =\n    n -> case n\n        _ -> 1\n", "of"),
        ("proc p =\n    | => c -> on c\n        put 1\n        halt\n", "do"),
    ],
)
def test_a_word_missing_at_the_end_of_a_line_is_reported_on_that_line(text, word):
    (error,) = errors_in(text, None)
    assert (error.headline, text[error.end]) == (f"this line should end in `{word}`", "\n")


def test_a_comment_that_a_rewrite_displaces_goes_after_the_byte_order_mark():
    workspace = Workspace(MemoryFiles({}))
    text = "\ufeffdata Shape = Circle Int -- round\r\n  | Square Int\r\n"
    workspace.open(MAIN, text)
    (error,) = errors(workspace.analyse(MAIN))
    expected = "\ufeff-- round\r\ndata Shape -> S = Circle, Square :: Int -> S\r\n"
    assert replaced(text, error.fixes[0].edits) == expected
