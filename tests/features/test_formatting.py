import random
import re
from textwrap import dedent

import pytest

from mpl_core.features.formatting import formatter
from mpl_core.features.formatting.ending import Ending
from mpl_core.features.formatting.formatter import LeftAlone, formatted, parse_alike
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.syntax.grammar.parsing import parse
from mpl_core.syntax.layout.statements import split_statements
from mpl_core.text.files import MemoryFiles
from mpl_core.text.spans import Replacement
from tests.support.damage import token_spans
from tests.support.programs import EXAMPLES, MAIN, beside_examples, types

# Before and after, with `~~~` between them
CASES = {
    "spacing": """
        include Prelude(map,not|)
        fun (+++)::[ A ],(A,A)->[A]=x:xs,( _,y )->(++) (xs,[ y, ])++Prelude . map (x)
        proc p::Int|Put( A|X )(*)(X(+)X)=> =n|a=> ->use (store (q)) (|a=>)
        ~~~
        include Prelude (map, not | )
        fun (+++) :: [A], (A, A) -> [A] = x : xs, (_, y) -> (++)(xs, [y,]) ++ Prelude.map(x)
        proc p :: Int | Put(A | X) (*) (X (+) X) => = n | a => -> use(store(q))( | a => )
    """,
    "sections": """
        fun f = -> (*) (( + ) (1,-2),3)
        ~~~
        fun f = -> (*)(( + )(1, -2), 3)
    """,
    "blocks and tabs": """
          defn
        \tfun f =
        \t x -> case x of
                    [] -> 0
        \t    _ -> 1
          where
           data T -> S =
             A :: -> S
        ~~~
        defn
            fun f =
                x -> case x of
                    [] -> 0
                    _ -> 1
        where
            data T -> S =
                A :: -> S
    """,
    "a block that starts on its opener's line": """
        fun   f  =  0 -> 1
                    n -> 2
        proc p  =  | a => -> do
          close  a
        ~~~
        fun f = 0 -> 1
                n -> 2
        proc p = | a => -> do
            close a
    """,
    "else and in": """
        proc p =
         | a => -> if True then do
            halt a
          else do
            halt a
        fun f =
         x -> let
           fun g = -> 1
          in
          if x then 1
          else if x then 2
          else 3
        ~~~
        proc p =
            | a => -> if True then do
                    halt a
                else do
                    halt a
        fun f =
            x -> let
                    fun g = -> 1
                in
                    if x then 1
                    else if x then 2
                    else 3
    """,
    "brackets": """
        fun f =
         x -> g(x,
          h(
          [1
          ,2
          ]))
        ~~~
        fun f =
            x -> g(x,
                   h(
                       [ 1
                       , 2
                       ]))
    """,
    "braces": """
        fun f = {
        0 -> 1 ;
                  n -> 2
           }
        ~~~
        fun f = {
            0 -> 1;
            n -> 2
        }
    """,
    "comments": """
          -- About f
          fun f =     -- beside
                      -- and below
          -- first
           0 -> 1{-one-}+ 2
           -- last


        {- kept
             as it is -}
        fun g =
         {- a -} 0 -> "two
           lines"
                 1 -> ""
        ~~~
        -- About f
        fun f = -- beside
                -- and below
            -- first
            0 -> 1 {-one-} + 2
            -- last


        {- kept
             as it is -}
        fun g =
        {- a -} 0 -> "two
           lines"
                1 -> ""
    """,
    "a comment that pushes a block into the column of the one around it": """
        fun f = x -> case x of
                  {- c -}_ -> 0
        ~~~
        fun f = x -> case x of
            {- c -} _ -> 0
    """,
    "the one added line break": """
        fun f =
          argument -> let fun g =
           y -> y in g(1)
        ~~~
        fun f =
            argument -> let fun g =
                                y -> y
                        in g(1)
    """,
}
PAIRS = {name: dedent(case).lstrip("\n").split("~~~\n") for name, case in CASES.items()}


def format_text(text):
    workspace = Workspace(MemoryFiles())
    workspace.open(MAIN, text)
    return formatted(workspace.analyse(MAIN)).text


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", PAIRS)
def test_style(name, line_end):
    before, after = (text.replace("\n", line_end) for text in PAIRS[name])
    assert format_text(before) == after
    assert formatted(beside_examples(after)).edits == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_are_formatted(name):
    assert formatted(beside_examples(EXAMPLES[name])).edits == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", ""),
        (" \t\n  -- only this \t", "\n-- only this"),
        ("\ufeff  fun f = -> 1  ", "\ufefffun f = -> 1"),
        ("fun f = \r\n\f -> 1\r  \n\n", "fun f =\r\n    -> 1\r \n\n"),
    ],
)
def test_the_ends_of_lines_and_files(before, after):
    assert format_text(before) == after


def test_edits_are_minimal():
    assert formatted(beside_examples("fun f =\n  x ->   x+ 1")).edits == [
        Replacement(10, 10, "  "),
        Replacement(15, 17, ""),
        Replacement(18, 18, " "),
    ]


@pytest.mark.parametrize(
    "text", ["fun  f = -> 1\nfun g = -> (", "\nproc  p = | => -> plug p( | => )", "\n{- open"]
)
def test_a_syntax_error_leaves_the_file_alone(text):
    with pytest.raises(LeftAlone, match="syntax error on line 2"):
        format_text(text)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("fun  f = -> 1  ", "fun f = -> 1\n"),
        ("fun f =\r\n    -> 1 -- one", "fun f =\r\n    -> 1 -- one\r\n"),
        ("fun f = -> 1 \r\n  \r\n\t\r\n ", "fun f = -> 1\r\n"),
        ("fun f = -> 1\n\n\n{- a\n\n-}\n\n", "fun f = -> 1\n\n\n{- a\n\n-}\n"),
        ("", ""),
    ],
)
def test_a_file_can_be_made_to_end_in_one_line_end_of_its_own_kind(before, after):
    ending = Ending(inserts_newline=True, trims_newlines=True)
    assert formatted(beside_examples(before), ending).text == after
    assert formatted(beside_examples(after), ending).edits == []


def test_a_type_error_does_not():
    assert format_text("fun f = ->  1+'c'") == "fun f = -> 1 + 'c'"


def test_edits_that_would_change_the_tree_are_refused(monkeypatch):
    """Both texts parse, but `1 -> 2` moves from the `case` to the function."""
    text = "fun f =\n  x -> case x of\n    0 -> 1\n    1 -> 2"
    at = text.rindex("    1")
    monkeypatch.setattr(formatter, "white_space_edits", lambda _text: [Replacement(at, at + 2, "")])
    with pytest.raises(LeftAlone, match="not be the same program"):
        format_text(text)
    assert not parse_alike("fun f = -> g", "fun f = -> g()")


def test_a_very_deep_tree():
    assert format_text("fun f = -> " + "1+" * 5000 + "1") == "fun f = -> " + "1 + " * 5000 + "1"


def scrambled(rng, text):
    """With random line breaks, indentation and comments, each kept if the text still parses."""
    for _ in range(12):
        at, _ = rng.choice(token_spans(text))
        indentation = rng.choice([" ", " ", "\t"]) * rng.randint(0, 30)
        filler = rng.choice(["\n", "\n", " -- c\n", "\n  -- d\n"]) + indentation
        tried = text[:at] + rng.choice([filler] * 4 + ["{- c -}", "{- a\nb -}"]) + text[at:]
        pieces = split_statements(tried)
        if not any(parse(piece, tried[piece.start : piece.end]).problems for piece in pieces):
            text = tried
    return text


def test_any_layout_keeps_its_meaning_comments_and_lines_and_settles_at_once():
    rng = random.Random(6)
    programs = [*EXAMPLES.values(), *[after for _, after in PAIRS.values()]]
    for program in programs * 6:
        before = beside_examples(scrambled(rng, program))
        after = beside_examples(formatted(before).text)
        assert formatted(after).edits == []
        assert types(after) == types(before)
        assert re.sub("[ \t]", "", before.source.text) == after.source.text.replace(" ", "")
