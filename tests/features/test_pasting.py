"""`«…»` is the text that has just been pasted."""

import random

import pytest

from mpl_core.features.indentation.pasting import after_paste
from mpl_core.features.indentation.reindenting import Style
from mpl_core.text.source import Source
from mpl_core.text.spans import Span
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES

DO = "proc p =\n    | c => -> do\n"
STEPS = "        get x on c\n        put x on c"
HCASE = "hcase c of\n            A -> halt c\n            B -> halt c"
DEFN = "defn\n    fun f =\n        x -> x\n"


def pasted(text, copied_after=None):
    span = Span(text.index("«"), text.index("»") - 1)
    text = text.replace("«", "").replace("»", "")
    lines = text.split("\n")
    for line, old, new in after_paste(Source(text), span, copied_after, Style()):
        lines[line] = new + lines[line].removeprefix(old)
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("text", "copied_after", "expected"),
    [
        (DO + "        «get x on c\nput x on c»", None, DO + STEPS),
        (DO + "        «  get x on c\n  put x on c»", None, DO + STEPS),
        (DO + "        «get x on c\n              put x on c»", None, DO + STEPS),
        (DO + "        «get x on c\n\t\tput x on c»", "\t\t", DO + STEPS),
        (DO + "«get x on c\nput x on c»", "", DO + STEPS),
        (DO + "«  get x on c\n»        put x on c", "", DO + STEPS),
        (DO + "        «  get x on c\n»put x on c", "", DO + STEPS),
        (DO + "        «get x on c\n  »put x on c", "  ", DO + STEPS),
        (DO + "        get x on c«\n  put x on c»", None, DO + STEPS),
        (DO + "        «    get x on c»\n        put x on c", None, DO + STEPS),
        (DO + "«get x on c\nput x on c\n»fun f = -> 1", "", f"{DO}{STEPS}\nfun f = -> 1"),
        (
            DO + "        «hcase c of\n    A -> halt c\n    B -> halt c»",
            None,
            f"{DO}        {HCASE}",
        ),
        (
            DO + "        «hcase c of\n      A -> halt c\n      B -> halt c»",
            "  ",
            f"{DO}        {HCASE}",
        ),
        (DO + "        «-- Why\nget x on c»", "", DO + "        -- Why\n        get x on c"),
        (
            DO + '        «put "a\n b" on c\nhalt c»',
            "",
            DO + '        put "a\n b" on c\n        halt c',
        ),
        (DO + "        «halt c\nfun f =\n  -> 1»", "  ", DO + "        halt c\nfun f =\n  -> 1"),
        (DEFN + "    «fun g =\n    -> 1»", None, DEFN + "    fun g =\n        -> 1"),
        (DEFN + "«    fun g =\n        -> 1»", "", DEFN + "    fun g =\n        -> 1"),
        (DEFN + "\n«    fun g =\n        -> 1»", "", DEFN + "\nfun g =\n    -> 1"),
        (
            "fun f =\n    0 -> 1\n    «fun g =\n    -> 1»",
            None,
            "fun f =\n    0 -> 1\nfun g =\n    -> 1",
        ),
        ("fun long = «0 -> 1\n        n -> n»", "fun f = ", "fun long = 0 -> 1\n           n -> n"),
        (
            "proc p =\n    | c => -> «do\n            halt c»",
            "        Stop -> ",
            DO + "        halt c",
        ),
        ("proc p =\n    | c => -> «do\n    halt c»", None, DO + "        halt c"),
    ],
)
def test_lines_keep_their_shape_and_take_the_column(text, copied_after, expected):
    assert pasted(text, copied_after) == expected


def test_commands_above_the_next_handle_end_the_branch_before():
    above = "proc p =\n    | c => -> hcase c of\n        A -> do\n            get x on c\n"
    below = "        B -> halt c"
    assert pasted(f"{above}«  halt c\n»{below}", "") == f"{above}            halt c\n{below}"


def test_a_command_joins_the_inner_block_though_an_outer_one_has_its_column():
    above = DO + "        hcase c of\n            A -> do\n                get x on c\n"
    put, below = "put x on c\n", "                halt c"
    assert pasted(f"{above}«{' ' * 8}{put}»{below}", "") == f"{above}{' ' * 16}{put}{below}"


def test_a_definition_on_an_empty_line_does_not_cut_a_defn_in_two():
    below = "\n    fun h = -> 2"
    assert pasted(f"{DEFN}«fun g = -> 1»{below}", "") == f"{DEFN}    fun g = -> 1{below}"


def test_nothing_moves_in_a_comment():
    assert pasted("{-\n  «a\nb»\n-}") == "{-\n  a\nb\n-}"


@pytest.mark.parametrize("name", EXAMPLES)
def test_what_is_cut_and_pasted_back_is_as_it_was(name):
    text, rng = EXAMPLES[name], random.Random(name)
    source = Source(text)
    assert after_paste(source, Span(0, len(text)), None, Style()) == []
    lines = [n for n in range(len(source.line_starts)) if source.line_text(n).strip()]
    for _ in range(40):
        first, last = sorted(rng.choices(lines, k=2))
        line = source.line_text(first)
        before = line[: len(line) - len(line.lstrip())]
        span = Span(source.line_starts[first] + len(before), source.offset(last, 1000))
        assert after_paste(source, span, before, Style()) == [], text[span.start : span.end]
        whole_lines = Span(source.line_starts[first], source.line_starts[last + 1])
        assert after_paste(source, whole_lines, "", Style()) == [], text[slice(*whole_lines)]


def test_only_indentation_changes_in_damaged_programs():
    rng, changes = random.Random(3), 0
    for _ in range(200):
        source = Source(damaged(rng, rng.choice(list(EXAMPLES.values())), 3))
        span = Span(*sorted(rng.choices(range(len(source.text) + 1), k=2)))
        for line, old, new in after_paste(source, span, rng.choice([None, "", "  x "]), Style()):
            assert source.line_text(line).startswith(old) and not (old + new).strip()
            changes += 1
    assert changes > 0
