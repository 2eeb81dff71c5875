import random
import re
from textwrap import dedent

import pytest

from mpl_core.features.indentation import reading
from mpl_core.features.indentation.on_type import after_enter, after_space
from mpl_core.features.indentation.reindenting import Style
from mpl_core.text.source import Source
from tests.support.damage import damaged
from tests.support.programs import EXAMPLES, codes
from tests.support.typist import Typist, laid_out, width_of

PROGRAMS = {
    "a definition after a protocol": """
        protocol P => S =
            Stop :: TopBot => S
        -- Its comment comes along.
        proc p =
            | c => -> halt c
        """,
    "and": """
        data Even -> E =
            Zero :: -> E
            Next :: O -> E
        and Odd -> O =
            After :: E -> O
        """,
    "and inside a defn": """
        defn
            data Even -> E =
                Next :: O -> E
              and Odd -> O =
                After :: E -> O
        where
            fun f =
                x -> x
        """,
    "else after halt": """
        proc p =
            b | c => -> do
                if b then do
                        put 1 on c
                        halt c
                    else if b then do
                        put 2 on c
                        halt c
                    else do
                        put 3 on c
                        halt c
        """,
    "then and else on lines of their own": """
        fun f =
            0 -> if True
                then case 1 of
                    1 -> 2
                    n -> n
                else
                    3
            n ->
                if n < 0 then
                    1
                else 2
        """,
    "in": """
        fun f =
            0 -> let
                    fun g =
                        0 -> 1
                        1 -> 1
                    fun h =
                        n -> n
                in g(h(1))
            n ->
                let fun g =
                        m -> m
                in
                    g(n)
        """,
    "the handles of two protocols": """
        protocol P => S =
            Go, Stop :: TopBot => S
        protocol Q => S =
            Yes :: TopBot => S
            No :: TopBot => S
        proc p =
            | c, d => -> hcase c of
                Go -> hcase d of
                    Yes -> do
                        close c
                        halt d
                    No -> p( | c, d => )
                Stop -> _
        """,
    "a handle that the inner hcase has already": """
        proc p =
            | c => -> hcase c of
                Go -> hcase c of
                    Stop -> halt c
                    Go -> halt c
                Stop -> halt c
        """,
    "the end of an on": """
        proc p =
            0 | c => d -> do
                on c do
                    get x
                put x on d
                on c do
                    close
                on d do
                    put x
                    halt
            n | c => d -> do
                on c do
                    get x
                p(x | c => d)
        """,
    "forks, races and plugs": """
        proc p =
            0 | c => -> fork c as
                b -> halt b
                a -> race
                    a -> halt a
                    c -> halt c
            1 | c => -> fork c as
                a -> fork a as
                    l -> halt l
                    r -> halt r
                b with c -> b |=| c
            n | c => -> plug
                p(n | c => d)
                d => -> do
                    halt d
        """,
    "a case that is complete": """
        fun f =
            0, l -> case l of
                [] -> 0
                x : _ -> x
            1, l -> switch
                False -> 0
                True -> 1
            _, _ -> 2
        """,
    "empty lines between phrases": """
        proc p =
            0 | c => -> hcase c of
                Go -> halt c

                -- The other one.
                Stop -> halt c

            n | c => -> halt c
        """,
    "lines that go on": """
        fun f ::
            Int -> [Int] =
            0 -> [1,
                  2] ++
                [3] ++
                [4]
            1 -> f(
                1
                )
            n -> [n]
                ++ [n]
        proc p =
            | c => -> do
                put 1
                    on c
                halt c
        """,
    "blocks that start on their opener's line": """
        fun f = 0 -> 1
                n -> n
        proc p = | c => -> do
            get _ on c
            halt c
        """,
    "braces": """
        proc p =
            | c => -> do {
                get _ on c;
                halt c }
        fun f =
            x -> x
        """,
}


def program(name):
    return dedent(PROGRAMS[name]).strip()


@pytest.mark.parametrize("name", PROGRAMS)
def test_lines_find_their_columns_without_backspace(name):
    text = program(name)
    assert not [code for code in codes(text) if re.search("syntax|layout|indent", code)]
    assert Typist().type(re.sub(r"(?m)^ +", "", text)).text == text


@pytest.mark.parametrize("style", [Style(), Style(2), Style(8, uses_tabs=True)])
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_can_be_typed(name, style):
    typist = Typist(style=style).copy(EXAMPLES[name])
    assert laid_out(typist.text) == laid_out(EXAMPLES[name])
    assert len(typist.backspaced) <= 1 + len(typist.lines) // 30
    assert ("\t" in typist.text) == style.uses_tabs


@pytest.mark.parametrize("text", [*EXAMPLES.values(), *map(program, PROGRAMS)])
def test_a_space_moves_no_line_of_a_right_program(text):
    for word in re.finditer(r"\S(?=\s)", text):
        typed = text[: word.end()] + " "
        assert after_space(Source(typed), len(typed), Style()) == [], typed


@pytest.mark.parametrize(
    ("last", "column"),
    [
        *[(command, 12) for command in ("close c", "get x on c", "split c into a, b", "_")],
        *[(command, 8) for command in ("halt c", "p( | c => )", "M.p( | c => )", "c |=| neg d")],
        ("use(s)( | c => ) -- done", 8),
        ("on c do\nhalt", 8),
        ("on c do\nclose", 12),
        ("on c do\nget x", 16),
    ],
)
def test_the_line_after_a_command(last, column):
    typist = Typist().type(f"proc p =\n| c => -> hcase c of\nGo -> do\n{last}\n")
    assert typist.lines[-1] == " " * column


def test_backspace_leaves_a_defn_and_is_not_undone():
    typist = Typist().type("defn\nfun f =\nx -> x\n\b\n-- About g.\nfun g = ")
    assert typist.lines[-3:] == ["", "-- About g.", "fun g = "]


DEFN = "defn\nfun f =\nx -> g(x)\n"
WHERE = DEFN + "where\nfun g =\nx -> x\n"


@pytest.mark.parametrize(
    ("keys", "last"),
    [
        (WHERE + "proc run ", "proc run "),
        (WHERE + "\n-- It starts here.\nproc run :: | ", "proc run :: | "),
        (DEFN + "\nproc run ", "proc run "),
        (WHERE + "proc runner ", "    proc runner "),
        (WHERE + "\nfun h ", "    fun h "),
        (WHERE + "\n\nfun h ", "fun h "),
        (WHERE + "\n\n-- About D.\ndata D ", "data D "),
        (DEFN + "\n\nproc p ", "proc p "),
        (DEFN + "\n\nwhere\nfun g ", "    fun g "),
        (DEFN + "fun h =\n0 -> 1\n\n\nn -> n", "        n -> n"),
        (DEFN + "fun h =\n0 -> case 1 of\n1 -> 2\n\n\nfun k ", "fun k "),
        (DEFN + "fun h =\n-> let\nfun k =\n-> 1\n\n\nfun m ", " " * 16 + "fun m "),
        ("defn\nproc run ", "    proc run "),
    ],
)
def test_run_and_two_empty_lines_leave_a_defn(keys, last):
    assert Typist().type(keys).lines[-1] == last


@pytest.mark.parametrize("below", ["    fun h = -> 1", "-- Helpers\nwhere\n    fun g = -> 1"])
def test_a_defn_is_not_cut_in_two(below):
    for above, after in [("\n    proc run ", after_space), ("\n\n\n    ", after_enter)]:
        above = "defn\n    fun f = x -> x" + above
        assert after(Source(f"{above}\n{below}"), len(above), Style()) == []


@pytest.mark.parametrize("opener", ["(", "[", "f(", "1 + g(["])
def test_the_line_after_an_open_bracket_is_one_level_in(opener):
    assert Typist().type(f"fun f =\ncs -> {opener}\n").lines[-1] == " " * 8
    assert Typist().type(f"fun f =\ncs ->\n{opener}\n").lines[-1] == " " * 12


def test_a_body_left_for_later_does_not_pull_the_next_phrase_in():
    assert Typist().type("fun f =\n0 ->\n\bn -> n").lines[-1] == "    n -> n"


def test_else_fits_between_blocks_that_are_one_level_apart():
    typist = Typist("proc p =\n    b | c => -> if b then do\n        halt c").type("\nelse ")
    assert typist.lines[-1] == "      else "


def test_a_command_after_the_last_one_stays_in_its_block():
    typist = Typist().type("proc p =\n| c, d => -> do\nhalt c\nclose ")
    assert typist.lines[-1] == "        close "


@pytest.mark.parametrize(
    "text",
    [
        "{- not yet:\nfun f =\n    x -> x\n    fun",
        'fun f =\n    x -> "two\n    lines of\n    data',
        "fun f =\n    0 -> 1\n    {- a -} fun",
    ],
)
def test_comments_and_strings_are_left_alone(text):
    assert Typist(text).type(" ").text == text + " "


def test_a_definition_in_a_comment_is_no_place_to_start_reading():
    typist = Typist("fun f =\n    0 -> 1\n{-\nproc p =\n  | => -> do\n-}\n    1 -> 2").type("\n")
    assert typist.lines[-1] == "    "


def test_a_space_inside_a_line_moves_nothing():
    text = "data D -> S =\n    A :: -> S\n    fun f = x -> x"
    assert after_space(Source(text), text.index("f ="), Style()) == []


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_enter_between_brackets_keeps_the_closer_inside_the_phrase(end):
    text = "fun e = -> 1\nfun f =\n    x -> f(\n        \n    )".replace("\n", end)
    source = Source(text)
    changes = after_enter(source, source.offset(3, 8), Style())
    assert [(line, len(new)) for line, _, new in changes] == [(4, 8)]


def test_enter_inside_a_line_indents_the_rest():
    text = "fun f =\n    x -> x +\n    1"
    assert after_enter(Source(text), len(text) - 1, Style()) == [(2, " " * 4, " " * 8)]


def test_closers_that_the_editor_added_wait_at_the_cursor():
    text = "fun f =\n    x -> f([1,\n    ])"
    assert after_enter(Source(text), len(text) - 2, Style()) == [(2, " " * 4, " " * 12)]


def test_a_space_makes_up_for_an_answer_that_the_editor_dropped():
    typist = Typist("defn\n    fun f =\n        0 -> 1\n        where\n            fun")
    assert typist.type(" ").lines[-2:] == ["where", "    fun "]


def test_only_the_last_statement_is_read():
    text = "fun f =\n    x -> x\n" * 1000
    assert len(reading.statements_before(text, len(text))) == 1


@pytest.mark.parametrize("name", EXAMPLES)
def test_only_indentation_changes_in_damaged_programs(name):
    rng, changes = random.Random(name), 0
    for _ in range(10):
        source = Source(damaged(rng, EXAMPLES[name], 4))
        for line in rng.choices(range(len(source.line_starts)), k=20):
            end = source.offset(line, 1000)
            opened = source.replaced(end, end, "\n")
            for changed, old, new in after_enter(opened, end + 1, Style()):
                assert opened.line_text(changed).startswith(old)
                assert not (old + new).strip()
                assert width_of(old) != width_of(new)
                changes += 1
    assert changes > 0
