"""Next steps, ending channels, and whole bodies."""

import pytest

from tests.support.actions import applied, check, titles

GIVEN = """\
protocol Feed => S =
    Item :: Put(Int | S) => S
    Stop :: TopBot => S
protocol Ticks => S =
    Tick :: Put(Int | S) => S
protocol Jobs => S =
    Job :: Get(Int | TopBot) (+) S => S
coprotocol S => Console =
    Print :: S => Get([Char] | S)
    Quit :: S => TopBot
defn
    protocol Poll => S =
        Ask :: Answer => S
    coprotocol S => Answer =
        Yes, No :: S => Poll
"""
BODY = "Write the body"


def test_a_body_recurs_where_the_protocol_repeats():
    check(
        BODY,
        "proc $0sum :: Int | Feed => Put(Int | TopBot) =\n",
        """
        proc sum :: Int | Feed => Put(Int | TopBot) =
            n | feed => output -> hcase feed of
                Item -> do
                    get n2 on feed
                    sum(_ | feed => output)
                Stop -> do
                    close feed
                    put _ on output
                    halt output
        """,
        GIVEN,
    )


@pytest.mark.parametrize(
    ("signature", "heading", "body"),
    [
        ("| => Ticks", "| => t", "do { hput Tick on t; put _ on t; p( | => t) }"),
        (
            "| Put(Int | TopBot) => Feed",
            "| a => b",
            "do { get n on a; close a; hput Item on b; put _ on b; hput Stop on b; halt b }",
        ),
        ("| => Feed", "| => b", "do { hput Item on b; put _ on b; hput Stop on b; halt b }"),
        (
            "| Poll =>",
            "| a =>",
            "hcase a of { Ask -> do { hput Yes on a; p( | a => ) } }",
        ),
        ("| A => A", "| a => b", "a |=| b"),
        ("| Put(Int | TopBot), Neg(Put(Int | TopBot)) =>", "| a, b =>", "b |=| neg a"),
        (
            "| A (*) B => B (*) A",
            "| a => b",
            "do { split a into left, right; fork b as "
            "{ left2 with right -> left2 |=| right; right2 with left -> right2 |=| left } }",
        ),
        (
            "| Jobs, Console =>",
            "| a, c =>",
            "hcase a of { Job -> fork a as "
            "{ left -> do { put _ on left; halt left }; jobs with c -> p( | jobs, c => ) } }",
        ),
        (
            "| TopBot, Ticks =>",
            "| a, t =>",
            "hcase t of { Tick -> do { get n on t; p( | a, t => ) } }",
        ),
        (
            "| Get(Int | Ticks) =>",
            "| t =>",
            "do { put _ on t; hcase t of { Tick -> do { get n on t; _ } } }",
        ),
    ],
)
def test_a_body_in_braces(signature, heading, body):
    text = f"{GIVEN}proc p :: {signature} = {{ {heading} -> BODY }}"
    assert applied(text.replace("BODY", "$0_"), BODY) == text.replace("BODY", body)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("$0", " =\n    | input => -> halt input"),
        (" = $0-- why", " = -- why\n    | input => -> halt input"),
        (" =\n    | c =>$0", " =\n    | c => -> halt c"),
        (" =\n    | c => ->$0", " =\n    | c => -> halt c"),
        (" =\n    | c => -> do$0", " =\n    | c => -> do\n        halt c"),
        ("$0 =\n    | c => -> do\n        _", " =\n    | c => -> do\n        halt c"),
    ],
)
@pytest.mark.parametrize("rest", ["", "\n\nfun next = -> 1\n"])
def test_a_body_is_written_wherever_the_typing_stopped(written, expected, rest):
    heading = "proc p :: | TopBot =>"
    assert applied(heading + written + rest, BODY) == heading + expected + rest


def test_a_body_goes_on_past_a_choice_of_handle():
    check(
        BODY,
        "proc $0run :: | Console => =\n",
        """
        proc run :: | Console => =
            | console => -> do
                hput Print on console
                put _ on console
                hput Quit on console
                halt console
        """,
        GIVEN,
    )


def test_a_written_body_is_left_alone():
    assert titles("proc $0p :: | TopBot => = | c => -> halt c") == []


def test_a_body_follows_the_tabs_and_line_ends_of_the_file():
    heading = "proc p :: | Put(Int | TopBot) => =\r\n\t| c => -> "
    expected = heading + "do\r\n\t\tget n on c\r\n\t\thalt c\r\n"
    assert applied(heading + "$0_\r\n", BODY) == expected


def test_a_body_stays_inside_phrases_that_line_up():
    heading = "proc p :: Int | Put(A | TopBot) => = "
    margin = "\n" + " " * len(heading)
    text = f"{heading}0 | c => -> $0_{margin}_ | c => -> _"
    body = f"do{margin}    get value on c{margin}    halt c"
    assert applied(text, BODY) == text.replace("$0_", body)


def test_a_hole_offers_each_step_that_the_channels_allow():
    assert titles(GIVEN + "proc p :: | Feed, Console => Put(A | X) = | a, b => c -> $0_")[1:5] == [
        "Write the next step: `hcase a of`",
        "Write the next step: `hput Print on b`",
        "Write the next step: `hput Quit on b`",
        "Write the next step: `put _ on c`",
    ]


TWO = "proc p :: | Put(Int | TopBot), Console => =\n  | a, c => -> "


@pytest.mark.parametrize(
    ("title", "text", "expected"),
    [
        ("`get n on a`", "$0_", "do\n    get n on a\n    _"),
        ("`get n on a`", "do $0_", "do get n on a\n" + " " * 18 + "_"),
        ("`close a`", "$0get x on a", "do\n    get x on a\n    close a\n    _"),
        ("`hput Quit on c`", "on c do$0", "do\n    hput Quit on c\n    _"),
        ("`close a`", "do { $0get x on a }", "do { get x on a; close a; _ }"),
        ("`close`", "on a do\n    $0get x", "on a do\n    get x\n    close\n    _"),
        ("`hput Quit`", "on c do\n    $0_", "on c do\n    hput Quit\n    _"),
        ("`get n on a`", "if True then $0_ else _", "if True then do { get n on a; _ } else _"),
        (
            "`get n on a`",
            "do\n    $0_\n    close a\n    _",
            "do\n    get n on a\n    close a\n    _",
        ),
        (
            "End `a` and `c`",
            "$0_",
            "do\n    get n on a\n    close a\n    hput Quit on c\n    halt c",
        ),
        (
            "End `c`",
            "do\n    get x on a\n    $0halt a",
            "do\n    get x on a\n    hput Quit on c\n    close c\n    halt a",
        ),
        (
            "End `c`",
            "do { get x on a; $0halt a }",
            "do { get x on a; hput Quit on c; close c; halt a }",
        ),
        (
            "End `c`",
            "on a do\n    get x\n    $0halt -- done",
            "do\n    on a do\n      get x\n      close -- done\n    hput Quit on c\n    halt c",
        ),
        (
            "End `c`",
            "do\n    on a do\n      get x\n      close\n      $0_",
            "do\n    on a do\n      get x\n      close\n    hput Quit on c\n    halt c",
        ),
        (
            "to `halt`",
            "do { get x on a; close a; hput Quit on c; $0close c }",
            "do { get x on a; close a; hput Quit on c; halt c }",
        ),
    ],
)
def test_steps_and_endings(title, text, expected):
    assert applied(GIVEN + TWO + text, title) == GIVEN + TWO + expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$0halt a", "do\n    close b\n    halt a"),
        ("$0q( | a => )", "do\n    close b\n    q( | a => )"),
        (
            "$0fork a as\n    x -> halt x\n    y -> halt y",
            "do\n    close b\n    fork a as\n      x -> halt x\n      y -> halt y",
        ),
        (
            "$0plug a => z -> a |=| z\n" + " " * 20 + "q( | z => )",
            "do\n    close b\n    plug a => z -> a |=| z\n         q( | z => )",
        ),
    ],
)
def test_a_forgotten_channel_is_closed_before_the_last_command(text, expected):
    heading = "proc q = | c => -> halt c\nproc p =\n  | a, b => -> "
    assert applied(heading + text, "End `b`") == heading + expected


def test_a_channel_that_has_to_branch_is_ended_after_the_halt():
    text = GIVEN + "proc p :: | TopBot, Feed => = { | a, f => -> do { BODY } }"
    body = "close a; hcase f of { Item -> do { get n on f; _ }; Stop -> halt f }"
    assert applied(text.replace("BODY", "$0halt a"), "End `f`") == text.replace("BODY", body)


def test_the_rest_of_a_branch_recurs():
    text = GIVEN + "proc p :: | Feed => = { | f => -> hcase f of { Stop -> _; Item -> BODY } }"
    expected = text.replace("BODY", "do { get n on f; p( | f => ) }")
    assert applied(text.replace("BODY", "$0_"), "Write the rest") == expected


def test_a_protocol_that_doubles_gives_a_body_of_bounded_size():
    lines = ["protocol P0 => S = A0 :: TopBot => S"]
    lines += [f"protocol P{n} => S = A{n}, B{n} :: P{n - 1} => S" for n in range(1, 40)]
    text = "\n".join([*lines, "proc $0p :: | P39 => ="])
    assert 100 < applied(text, BODY).count("\n") < 1000


@pytest.mark.parametrize("written", ["->", "-> do"])
def test_an_empty_branch_is_continued(written):
    text = (
        GIVEN + "proc p :: | Feed => =\n  | f => -> hcase f of\n    Item BODY\n    Stop -> halt f"
    )
    expected = text.replace("BODY", "-> do\n      get n on f\n      _")
    assert applied(text.replace("BODY", written + "$0"), "next step") == expected
