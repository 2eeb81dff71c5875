"""Which item comes first, one case for each reason."""

import pytest

from benchmarks import ranking
from tests.support.completion import completions, labels, process
from tests.support.programs import ROOT

TWO_FEEDS = "| => Feed, Feed", "| => a, b"
PIPE = "| Put(Int | TopBot) => Put(Int | TopBot)", "| a => b"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fun f = n -> $0(n, Leaf)", "insert"),
        ("fun f :: Tree(Int), Int -> Int = t, n -> $0(t)", "size"),
        ("fun f :: Int, Int, Int -> Int = a, b, c -> a + $0", "b"),
        ("fun f :: Int, Int -> Int = a, b -> a * b + f($0, 1)", "a"),
        ("fun f :: Int, Int -> Int = a, b -> a * b + f(1, $0)", "b"),
        ("fun f =\n    $0(l, _, _) -> l", "Node"),
        ("fun f :: Bool -> Int =\n    False -> 0\n    $0", "True"),
        ("fun f :: $0 -> Int = c -> if c == 'c' then 1 else 2", "Char"),
        ("fun f :: Int -> (Int, [$0]) = n -> (n, [True])", "Bool"),
        ("proc p :: Int | $0 => = n | c => -> sink(n | c => )", "Feed"),
        ("proc p :: | TopBot (*) ($0) => = | c => -> do\n"
         "    split c into a, b\n    close a\n    sink(1 | b => )", "Feed"),
        ("protocol P => S =\n    AskGet :: $0", "Get"),
        ("coprotocol S => P =\n    ShowPut :: S => $0", "Get"),
        ("data D(A) -> S =\n    C :: A -> $0", "S"),
        (process("| => Feed", "| => c", "hput $0 on c\nhalt c"), "Stop"),
        (process("| => Feed", "| => c", "hput $0 on c\nput 1 on c"), "Item"),
        (process("| Feed =>", "| c =>", "hcase c of\n    $0 -> halt c"), "Stop"),
        ("proc p = | c => -> $0(1 | c => )", "sink"),
        ("proc p = | c => -> plug\n    $0( | => new)\n    sink(1 | new => )", "source"),
    ],
)  # fmt: skip
def test_the_likeliest_name(text, expected):
    assert labels(text)[0] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (process(*TWO_FEEDS, "hput Item on b\n$0"), "put _ on b"),
        (process(*TWO_FEEDS, "$0\nhput Stop on a\nclose a\nhalt b"), "hput Stop on b"),
        (process(*PIPE, "$0\nput total on b\nclose a\nhalt b"), "get total on a"),
        (process(*PIPE, "$0\nget n on a\nclose a\nhalt b"), "put _ on b"),
        (process(*PIPE, "$0"), "a |=| b"),
        (process("| => Feed", "| => c", "hput Item on c\nput 1 on c\n$0"), "p"),
        (process("| Tap =>", "| c =>", "$0"), "hput Open on c"),
        ("proc p = | a => b -> do\n    $0\n    halt b", "close a"),
        ("proc p = | a => -> do\n    $0\n    sink(n | a => )", "get n on a"),
        ("proc run = | => -> $0", "plug"),
    ],
)
def test_the_likeliest_command(text, expected):
    assert labels(text)[0] == expected


@pytest.mark.parametrize("body", ["$0", "$0( | c => )", "plug\n    $0", "put store($0) on c"])
@pytest.mark.parametrize("others", ["", "proc other = | a, b => -> a |=| neg b\n"])
def test_run_is_never_the_first_process(others, body):
    text = f"{others}proc run :: | TopBot => = | c => -> halt c\nproc p = | c => -> {body}"
    offered = [item.label for item in completions(text).items if item.kind == "process"]
    assert offered[-1] == "run" != offered[0]


def test_run_is_not_offered_alone():
    assert "run" not in [item.label for item in completions("proc run = | c => -> $0").items]


def test_the_examples_reach_the_targets():
    hits = {group: [] for group in ranking.GROUPS}
    for snapshot in ranking.programs(ROOT / "examples"):
        for case in list(ranking.cases(snapshot))[::3]:
            hits[case.group].append(any(map(case.is_met_by, ranking.offered(snapshot, case)[:1])))
    names, commands = hits[ranking.NAMES] + hits[ranking.TYPES], hits[ranking.COMMANDS]
    assert len(names) > 100 and sum(names) / len(names) >= 0.75
    assert len(commands) > 20 and sum(commands) / len(commands) >= 0.6
