"""Turns, races and services."""

import pytest

import mpl_core
from tests.running.programs import printed, run, stop
from tests.support.programs import EXAMPLES

RACE = """
    proc late = n | => o -> if n == 0 then do { put 2 on o; halt o } else late(n - 1 | => o)
    proc judge = | a, b, c => -> race
        a -> do { get n on a; get _ on b; close a; close b; report(n | c => ) }
        b -> do { get n on b; get _ on a; close a; close b; report(n | c => ) }
    proc run = | c => -> plug
        => a -> do { put 1 on a; halt a }
        late(500 | => b)
        judge( | a, b, c => )
"""
ENDLESS = """
    proc spam :: | => Ints = | => o -> do { hput More on o; put 1 on o; spam( | => o) }
    proc sink :: | Ints => TopBot = | i => t -> hcase i of
        More -> do { get _ on i; sink( | i => t) }
        Done -> do { close i; halt t }
"""


def test_a_seed_varies_the_winner_of_a_race_and_repeats_it():
    winners = [printed(RACE, seed=seed)[0] for seed in range(12)]
    assert set(winners) == {"1", "2"}
    assert winners == [printed(RACE, seed=seed)[0] for seed in range(12)]
    assert printed(RACE) == ["1"]


def test_without_a_seed_channels_that_are_always_ready_win_in_turn():
    program = """
        proc serve = n | c => a, b -> if n == 0 then _ else race
            a -> do { get s on a; hput ConsolePut on c; put s on c; hput StringTerminalGet on a; serve(n - 1 | c => a, b) }
            b -> do { get s on b; hput ConsolePut on c; put s on c; hput StringTerminalGet on b; serve(n - 1 | c => a, b) }
        proc run = | c => a, b -> do
            hput StringTerminalGet on a
            hput StringTerminalGet on b
            serve(4 | c => a, b)
    """  # noqa: E501
    assert run(program, terminals=["a\n" * 9, "b\n" * 9])["console"] == ["a", "b", "a", "b"]


def test_a_process_that_sends_for_ever_starves_no_other():
    program = (
        ENDLESS
        + """
    proc work = n | t, c => -> if n == 0 then _ else work(n - 1 | t, c => )
    proc run = | c => -> plug { spam( | => a); sink( | a => t); work(10000 | t, c => ) }
    """
    )
    assert stop(program)[:2] == ("fault", "_")


def test_a_long_call_starves_no_other_process():
    spin = "fun spin = { 0 -> 7; n -> spin(n - 1) }"
    endless = f"""
        {spin}
        proc run = | c => -> plug
            => a -> do {{ put spin(-1) on a; halt a }}
            a, c => -> case spin(200000) / 0 of {{ _ -> _ }}
    """
    outcome, marked, message = stop(endless)
    assert (outcome, marked) == ("fault", "spin(200000) / 0")
    assert message.endswith("This is in the process `run.2`.")
    forwarded = f"""
        {spin}
        proc run = | c => -> plug
            => a -> do {{ put spin(200000) on a; halt a }}
            a => b -> a |=| b
            b, c => -> do {{ get n on b; close b; report(n | c => ) }}
    """
    assert printed(forwarded) == ["7"]


def test_a_quick_sender_is_held_back_but_never_blocked(monkeypatch):
    slow = """
        defn
            proc slow = n | i, c => -> hcase i of
                More -> do { get _ on i; again(n + 1 | i, c => ) }
                Done -> do { close i; report(n | c => ) }
            proc again = n | i, c => -> slow(n | i, c => )
        proc run = | c => -> plug { count(1, 20000 | => a); slow(0 | a, c => ) }
    """
    late = """
        proc fill = n | => o -> if n == 0 then do { hput Done on o; halt o } else do
            hput More on o
            put n on o
            fill(n - 1 | => o)
        proc run = | c => -> plug
            => t -> fork t as { a -> fill(5000 | => a); b -> halt b }
            t, c => -> do { split t into a, b; close b; total(0 | a, c => ) }
    """
    assert printed(late) == [str(sum(range(5001)))]
    monkeypatch.setattr("mpl_core.running.stopping.QUEUED_MESSAGES", 1000)
    assert printed(slow) == ["20000"]


def test_ten_thousand_processes():
    program = """
        proc chain :: Int | => Put(Int | TopBot) =
            0 | => o -> do { put 0 on o; halt o }
            n | => o -> plug
                chain(n - 1 | => i)
                i => o -> do { get m on i; close i; put m + 1 on o; halt o }
        proc run = | c => -> plug
            chain(10000 | => i)
            i, c => -> do { get n on i; close i; report(n | c => ) }
    """
    assert printed(program) == ["10000"]


@pytest.mark.parametrize(
    ("kind", "typed", "read"),
    [
        ("Int", "x\n1.5\n\n+3\n9223372036854775808\n\u0663\n -007 \n", "-7"),
        ("Int", "no\n" * 3000 + "-9223372036854775808", "-9223372036854775808"),
        ("Char", "ab\n\n\u00e9\r\n", "\u00e9"),
        ("Char", " \n", " "),
        ("Char", "e\u0301\n", "\u00e9"),
        ("", " a\u2028b \rc", " a\u2028b "),
    ],
    ids=range(6),
)
def test_a_read_takes_the_next_line_of_its_kind(kind, typed, read):
    steps = f"hput {kind}ConsoleGet; get x; hput {kind}ConsolePut; put x; hput ConsoleClose; halt"
    assert printed(f"proc run = | c => -> on c do {{ {steps} }}", console=typed) == [read]


def test_simulated_timers_ring_in_order_and_at_once():
    program = """
        proc run = | c => -> do
            on c do { hput Timer; put 3600000000; split into d, hour }
            on d do { hput Timer; put 60000000; split into e, minute }
            race
                hour -> _
                minute -> do
                    on minute do { get _; close }
                    on hour do { get _; close }
                    say("in\\r\\nthree\\nlines" | e => )
    """
    assert printed(program) == ["in", "three", "lines"]


def test_a_process_can_stand_in_for_the_console():
    program = """
        proc run = | c => -> plug
            say("hi" | fake => )
            c => fake -> hcase fake of
                ConsolePut -> do
                    get s on fake
                    hcase fake of { ConsoleClose -> do { close fake; say(s ++ s | c => ) } }
    """
    assert printed(program) == ["hihi"]


@pytest.mark.parametrize(
    ("name", "last"),
    [
        ("adder.mpl", "The total is 10"),
        ("bill.mpl", "12"),
        ("folds.mpl", "1 + 4 + 9 + 16 = 30"),
        ("hello.mpl", "Hello, Ann!"),
        ("jobs.mpl", "Job 7 done"),
        ("quiz.mpl", "Player 2 wins."),
        ("racing_server.mpl", "Sold to east for 40"),
        ("streams.mpl", "55"),
        ("trees.mpl", "4 15 31 "),
    ],
)
def test_an_example(name, last):
    result = mpl_core.run(EXAMPLES[name], EXAMPLES, console="Ann", terminals=["Banff", "Edmonton"])
    assert (result["outcome"], result["console"][-1], result["problem"]) == ("ended", last, None)
