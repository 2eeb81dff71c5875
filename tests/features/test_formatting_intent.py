"""What the formatter keeps, because the author did it on purpose."""

import random
import re
from textwrap import dedent

import pytest

from mpl_core.features.formatting.formatter import formatted, parse_alike
from tests.features.test_formatting import format_text, scrambled
from tests.support.programs import EXAMPLES, beside_examples

KEPT = {
    "columns of marks": """
        data Shape -> S =
            Rectangle :: Int, Int -> S
            -- Between them
            Circle    :: Int      -> S
            Dot       ::          -> S
    """,
    "a column past a line that is too long": """
        fun f =
            0  -> 1
            1000 -> 2
            10 -> 3
    """,
    "columns of patterns": """
        fun zip =
            [],     _  -> []
            x : xs, ys -> ys
    """,
    "branches with bodies": """
        proc p = | c => -> hcase c of
            Go   -> do
                get x on c
                get y on c
                p( | c => )
            Stop -> halt c
    """,
    "definitions of one line": """
        fun one   = -> 1
        fun three = -> 3
    """,
    "a padded mark before a block": """
        fun f =
            0   -> case 1 of 1  -> 2
                             10 -> 3
            100 -> 4
    """,
    "comments far out": """
        proc p = | c => -> do       -- one
            get x on c

            halt c                  -- two,
                                    -- and more
    """,
    "and, half a step in": """
        data A -> S =
            A :: T -> S
          and B -> T =
            B :: S -> T
    """,
    "and, between headings": """
        data
            A -> S =
                A :: T -> S
            and
            B -> T =
                B :: S -> T
    """,
    "and, in a defn": """
        defn
            data A -> S =
                A :: T -> S
              and B -> T =
                B :: S -> T
    """,
    "and, at the margin": """
        data A -> S =
            A :: T -> S
        and B -> T =
            B :: S -> T
    """,
    "a signature level with its body": """
        fun f :: Int
            -> Int =
            x -> x
    """,
    "a signature right of its body": """
        proc p :: Int |
                TopBot => = {
            x | c => -> halt c
        }
    """,
    "a signature lined up": """
        defn
            fun f :: Int,
                     Int
                  -> Int =
                x, y -> x
    """,
    "a body that the author put further in": """
        fun f
            :: Int
            -> Int =
                x -> x
    """,
}
# Before and after, with `~~~` between them
CHANGED = {
    "a column follows the spacing before it": """
        data L(A) -> S =
          Cons  :: A,S -> S -- more
          Nil   ::     -> S  -- out of line
        ~~~
        data L(A) -> S =
            Cons :: A, S -> S -- more
            Nil  ::      -> S -- out of line
    """,
    "comments make room together": """
        fun f =
          0 -> 1+2+3 -- one
          n -> n     -- two
        ~~~
        fun f =
            0 -> 1 + 2 + 3 -- one
            n -> n         -- two
    """,
    "comments lined up with narrow tabs": """
        fun f =
        \t0 -> 1\t\t-- one
        \tn -> n + 1\t-- two
        ~~~
        fun f =
            0 -> 1     -- one
            n -> n + 1 -- two
    """,
    "a column by chance, and spaces that line nothing up": """
        fun f =
            a,b  ->  1
            abc  ->  2
        fun g =
            a,b -> 1
            abc -> 2

        fun h   = -> 1

        fun hhh = -> 1
        ~~~
        fun f =
            a, b -> 1
            abc  -> 2
        fun g =
            a, b -> 1
            abc -> 2

        fun h = -> 1

        fun hhh = -> 1
    """,
    "a signature under narrow indentation": """
        fun f ::
          Int -> Int =
            x -> x
        ~~~
        fun f ::
            Int -> Int =
            x -> x
    """,
}
PAIRS = {name: [dedent(case).lstrip("\n")] * 2 for name, case in KEPT.items()} | {
    name: dedent(case).lstrip("\n").split("~~~\n") for name, case in CHANGED.items()
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("name", PAIRS)
def test_style(name, line_end):
    before, after = (text.replace("\n", line_end) for text in PAIRS[name])
    assert format_text(before) == after
    assert format_text(after) == after


def test_a_table_of_too_many_columns_loses_them_and_no_other_table_does():
    rows = [["1,  ", "100,"] * 20, ["100,", "1,  "] * 20]
    wide = "fun f =\n" + "".join(f"    {' '.join(row)} _ -> 0\n" for row in rows)
    narrow = PAIRS["columns of marks"][0]
    assert format_text(f"{wide}\n{narrow}") == re.sub(", +", ", ", wide) + f"\n{narrow}"


def padded(rng, text):
    """With a mark or a new comment at one column on many lines."""
    mark, column = rng.choice([" ::", " ->", " =>", " |", " --"]), rng.randint(10, 50)
    lines = text.split("\n")
    for number, line in enumerate(lines):
        code, found, rest = (f"{line} -- c" if mark == " --" else line).partition(mark)
        if found and code.strip() and rng.random() < 0.8:
            lines[number] = code.ljust(column) + found + rest
    return "\n".join(lines)


def test_any_columns_keep_the_meaning_and_settle_at_once():
    rng = random.Random(11)
    for program in [*EXAMPLES.values(), *[after for _, after in PAIRS.values()]] * 4:
        text = padded(rng, padded(rng, program))
        text = text if parse_alike(text, program) else program
        for before in (text, scrambled(rng, text)):
            after = formatted(beside_examples(before)).text
            assert formatted(beside_examples(after)).edits == []
