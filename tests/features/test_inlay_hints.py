from textwrap import dedent

import pytest

from mpl_core.features.inlay_hints import HintOptions, inlay_hints
from tests.support.programs import EXAMPLES, MAIN, beside_examples, errors, load, types

SIGNATURES = HintOptions(received=False, channels=False)


def hints_of(snapshot, options):
    return inlay_hints(snapshot, 0, len(snapshot.source.text), options)


def drawn(snapshot, hints):
    text = snapshot.source.text
    for hint in reversed(hints):
        text = f"{text[: hint.offset]}«{hint.label}»{text[hint.offset :]}"
    return text


def without_hints(text):
    return "".join(part.partition("«")[0] for part in text.split("»"))


def check(expected, **options):
    snapshot = load(without_hints(expected)).snapshot
    main = dedent(expected).lstrip("\n").partition("--- ")[0]
    assert drawn(snapshot, hints_of(snapshot, HintOptions(**options))) == main


def accepted(text, hint):
    return text[: hint.edit.start] + hint.edit.text + text[hint.edit.end :]


def test_signatures():
    check("""
        fun twice«:: A -> [A]» = x -> [x, x]
        fun (<+>)«:: A, B -> A» = a, _ -> a
        fun (+++)«:: A, B -> B» = _, b -> b
        fun known :: -> Int = -> 1
        fun half :: Int -> = n -> n
        defn
            fun outer«:: A -> A» =
                x -> let
                        fun inner«:: B -> A» = _ -> x
                    in inner(one)
        where
            fun one«:: -> Int» = -> 1
    """)


def test_channels_and_received_variables():
    check(
        """
        include Lib
        proc sink =
            | items => -> hcase items of
                Item -> do«▸ get (Int, Char)»
                    get (n«:: Int», c«:: Char») on items -- a pair«▸ hcase»
                    sink( | items => )
                Stop -> halt items
        proc source =
            | => items -> on items do
                hput Item«▸ put (Int, Char)»
                put (1,
                    'c')«▸ hput»
                hput Stop«▸ close»
                halt
        proc both =
            | => -> plug
                source( | => items)«▸ items: hput»
                sink( | items => )
        proc halves :: | TopBot (*) X => TopBot (*) X =
            | a => b -> do
                split a into l, r«▸ l: close»«▸ r: pass it on»
                fork b as
                    m -> m |=| l
                    n -> do«▸ pass it on»
                        n |=| r
        --- Lib.mpl
        protocol Feed => S =
            Item :: Put((Int, Char) | S) => S
            Stop :: TopBot => S
        """,
        signatures=False,
    )


def test_no_hint_repeats_its_line_or_says_nothing():
    check(
        """
        coprotocol S => Console = Print :: S => Get(Int | S)
        proc named = | console2 => -> do
            hput Print on console2«▸ put Int»
            put 1 on console2
            named( | console2 => )
        proc brief = | => c -> do { put 1 on c; put 2 on c; halt c }
        proc last = | => c -> do
            put 1 on c; put 2 on c«▸ close»
            close c
        proc two = | => a, b -> do
            put 1 on b; put 2 on a«▸ b: close»«▸ a: close»
            close a
            halt b
        proc undecided = | a => b -> do
            put 1 on b
            a |=| b
        """,
        signatures=False,
    )


def test_a_half_typed_process_keeps_its_hints():
    check("""
        proc p :: | Put(Int | Get(Int | TopBot)) => =
            | c => -> do
                get x«:: Int» on c«▸ put Int»
                put x + on c«▸ close»
                get y on
    """)


@pytest.mark.parametrize(
    ("rest", "on_an_input", "on_an_output"),
    [
        ("Get(Int | X)", "put Int", "get Int"),
        ("Put([Char] | X)", "get [Char]", "put [Char]"),
        ("Feed", "hcase", "hput"),
        ("Tap", "hput", "hcase"),
        ("X (*) X", "split", "fork"),
        ("X (+) X", "fork", "split"),
        ("Neg(X)", "|=| neg", "|=| neg"),
    ],
)
def test_a_channel_s_hint_is_in_the_words_of_its_holder(rest, on_an_input, on_an_output):
    snapshot = load(
        "protocol Feed => S = Item :: S => S\ncoprotocol S => Tap = Open :: S => S\n"
        f"proc p :: | Put(Int | {rest}) => Put(Int | {rest}) = | a => b -> do\n"
        "    get _ on a\n    put 1 on b\n    _"
    ).snapshot
    steps = hints_of(snapshot, HintOptions())
    assert [hint.label for hint in steps] == [f"▸ {on_an_input}", f"▸ {on_an_output}"]
    assert steps[0].tooltip.startswith(f"a :: {rest}, an input. Next: ")
    types_ = hints_of(snapshot, HintOptions(channel_style="type"))
    assert [hint.label for hint in types_] == [f"▸ {rest}"] * 2
    assert [hint.offset for hint in types_] == [hint.offset for hint in steps]


def test_each_kind_can_be_turned_off():
    line = "proc p{} = | c => -> do\n  get 1 : x{} on c{}\n  halt c\n"
    labels = ["«:: | Put([Int] | TopBot) =>»", "«:: [Int]»", "«▸ close»"]
    for index, kind in enumerate(["signatures", "received", "channels"]):
        check(line.format(*labels[:index], "", *labels[index + 1 :]), **{kind: False})


def test_a_long_label_is_shortened_but_its_edit_is_whole():
    snapshot = load("fun f = x -> (" + ", ".join(["[x]"] * 100) + ")").snapshot
    whole = ":: A -> (" + ", ".join(["[A]"] * 100) + ")"
    (hint,) = hints_of(snapshot, HintOptions(max_length=16))
    assert (hint.label, hint.edit.text) == (":: A -> ([A], […", f" {whole}")
    assert hint.tooltip.startswith(":: A -> ([A], [A], [A]")
    assert [hint.label for hint in hints_of(snapshot, HintOptions(max_length=0))] == [whole]


def test_only_the_lines_of_the_range_get_hints():
    text = "proc p = | c => -> do\n  put 1 on c\n  put $0'c' on c\n  halt c\nfun f = -> 1"
    snapshot, offset, _ = load(text)
    assert [h.label for h in inlay_hints(snapshot, offset, offset, HintOptions())] == ["▸ close"]


@pytest.mark.parametrize(
    "text",
    [
        *[EXAMPLES[name] for name in ("adder.mpl", "racing_server.mpl", "trees.mpl")],
        "fun f = [] -> 0\n        _ : _ -> 1",
        "fun f = [] -> 0\r\n\t_ : _ -> 1",
        "fun f = x -> case x of\n  True -> 1\n  False -> 0",
        "proc p = | c => -> do put 1 on c\n                      halt c",
        "data A -> S = C :: -> S\nfun (<+>) = x, C -> x",
        "defn\n  fun f = x -> g(x)\n  fun g = y -> f(y)",
    ],
    ids=lambda text: text[:30],
)
def test_accepting_a_signature_changes_no_type(text):
    snapshot = beside_examples(text)
    hints = hints_of(snapshot, SIGNATURES)
    assert hints
    for hint in hints:
        after = beside_examples(accepted(text, hint))
        assert (errors(after), types(after)) == ([], types(snapshot))
        assert len(hints_of(after, SIGNATURES)) == len(hints) - 1


@pytest.mark.parametrize(
    "text",
    [
        "data T -> S = Old :: -> S\ndata T -> S = New :: -> S\nfun f = -> Old",
        "fun f =\n  x -> let\n      fun g = -> x\n    in g",
        "defn\n  fun f :: A -> A = x -> g(x)\n  fun g = y -> y\n  fun h = z -> g(z)",
        "fun f = x -> x + 'c'",
        "fun f = \n  0 -> 1\n  n -> n +",
    ],
)
def test_a_signature_that_would_mean_something_else_is_only_shown(text):
    assert hints_of(load(text).snapshot, SIGNATURES)[-1].edit is None


def test_a_signature_does_not_flicker_while_its_body_is_typed():
    workspace = load("fun f = x -> x + 1").workspace
    workspace.open(MAIN, "fun f = x -> (")
    assert [h.label for h in hints_of(workspace.analyse(MAIN), SIGNATURES)] == [":: Int -> Int"]
