"""What a run says when it goes wrong."""

import pytest

import mpl_core
from tests.running.programs import reporting, run, stop

FUNCTIONS = """
    fun average = total, n -> total / n
    fun both = { True, True -> 1; False, False -> 0 }
    fun deep = n -> 1 + deep(n + 1)
    fun spin = n -> spin(n + 1)
    fun grow = s -> grow(s ++ s)
    codata S -> Pair = { Good :: S -> Int; Bad :: S -> Int }
"""


def test_a_fault_has_its_values_its_process_and_its_calls():
    assert stop(reporting("1 + average(7, 0)", FUNCTIONS)) == (
        "fault",
        "total / n",
        "division by zero\nthis is `7 / 0`\n"
        "Here `total` is `7`, `n` is `0`. This is in the process `run`. "
        "The last calls, latest first:\n"
        "    average(7, 0)  at <text>:1:27\n"
        "    run  at <text>:8:35",
    )


@pytest.mark.parametrize(
    ("term", "marked", "said"),
    [
        ("-9223372036854775808 / -1", "-9223372036854775808 / -1", "too large"),
        ("both(True, False)", "both", "nothing here matches `True, False`"),
        ("Bad((Good := -> 1))", "(Good := -> 1)", "no field `Bad`"),
        ("case 4 of { n -> _ }", "_", "`n` is `4`"),
        ("if store(say) == store(say) then 1 else 0", "store(say) == store(say)", "be compared"),
    ],
)
def test_a_fault(term, marked, said):
    outcome, place, message = stop(reporting(term, FUNCTIONS))
    assert (outcome, place) == ("fault", marked) and said in message


@pytest.mark.parametrize(
    ("limit", "value", "term", "said"),
    [
        ("CALL_DEPTH", 5000, "deep(0)", "`deep` has gone past 5,000 calls"),
        ("CALL_DEPTH", 5000, "deep(0)", "deep(4995)  at <text>:3:21\n    … and 4,995 more"),
        ("MEMORY", 1 << 22, 'grow("a")', "it ran out in `grow`"),
        ("SCRIPT_SECONDS", 0.5, "spin(0)", "limit of 0.5 seconds"),
    ],
)
def test_a_limit_names_the_culprit(limit, value, term, said, monkeypatch):
    monkeypatch.setattr(f"mpl_core.running.stopping.{limit}", value)
    outcome, _, message = stop(reporting(term, FUNCTIONS))
    assert outcome == "limit" and said in message


def test_endless_sending_stops_at_its_command(monkeypatch):
    monkeypatch.setattr("mpl_core.running.stopping.QUEUED_MESSAGES", 2000)
    monkeypatch.setattr("mpl_core.running.stopping.RECORDED_CHARACTERS", 100)
    unread = """
        proc spam = | => out -> do { hput More on out; put 1 on out; spam( | => out) }
        proc run = | c => -> plug
            spam( | => a)
            a, c => -> do { hput ConsoleGet on c; get _ on c; total(0 | a, c => ) }
    """
    outcome, marked, message = stop(unread)
    assert (outcome, marked) == ("limit", "hput More on out") and "`spam` keeps sending" in message
    loud = 'proc run = | c => -> do { hput ConsolePut on c; put "ab" on c; run( | c => ) }'
    assert run(loud)["console"] == ["ab"] * 33 and stop(loud)[:2] == ("limit", 'put "ab" on c')


def test_a_deadlock_lists_each_waiting_process():
    dropped = """
        proc wait = n | i, c => -> do { get m on i; close i; report(m + n | c => ) }
        proc pass = | i => o -> do { get m on i; put m on o; close i; halt o }
        proc run = | c => -> plug
            => a -> plug { => x -> halt x; x => -> halt x }
            pass( | a => b)
            wait(3 | b, c => )
    """
    problem = run(dropped)["problem"]
    assert stop(dropped)[:2] == ("deadlock", "get m on i")
    assert "`pass` waits for a value on `i`" in problem["message"]
    other, cause = [related["message"] for related in problem["related"]]
    assert other == "`wait(3)` waits for a value on `i`" and "to no process" in cause


@pytest.mark.parametrize(
    ("members", "commands", "marked", "said"),
    [
        ("Print :: S => Get(Int | S)", "hput Print on c; _", "hput Print on c", "`IntConsolePut`?"),
        ("Quit :: S => TopBot", "hput Quit on c; halt c", "hput Quit on c", "`ConsoleClose`?"),
        (
            "ConsolePut :: S => Get(Char | S)",
            "hput ConsolePut on c; _",
            "hput ConsolePut on c",
            "`CharConsolePut`?",
        ),
        ("", "put 1 on c; halt c", "put 1 on c", "`hput IntConsolePut` must come before"),
        ("", "get _ on c; halt c", "get _ on c", "`hput ConsoleGet` must come before"),
        ("", "halt c", "halt c", "`hput ConsoleClose` must come before"),
    ],
)
def test_a_misused_service_says_which_handle_was_meant(members, commands, marked, said):
    declaration = f"coprotocol S => Own = {{ {members} }}\n" * bool(members)
    outcome, place, message = stop(f"{declaration}proc run = | c => -> do {{ {commands} }}")
    assert (outcome, place) == ("fault", marked) and said in message


def test_input_that_has_ended_names_the_line_that_was_skipped():
    program = "proc run = | c => -> do { hput IntConsoleGet on c; get n on c; report(n | c => ) }"
    outcome, marked, message = stop(program, console="1.5\n")
    assert (outcome, marked) == ("waiting", "get n on c")
    assert message.endswith('The last line, `"1.5"`, is not a number.')


def test_a_service_that_is_dropped_was_never_closed():
    program = "proc run :: | Console => = | c => -> plug { => x -> halt x; x => -> halt x }"
    outcome, marked, message = stop(program)
    assert (outcome, marked) == ("fault", "c") and "`ConsoleClose`" in message


def test_a_channel_that_is_passed_twice_is_blamed():
    program = """
        proc two = | a, b => -> do { get x on a; close a; get y on b; close b; plug { => t -> halt t; t => -> halt t } }
        proc run = | => -> plug { => a -> do { put 1 on a; halt a }; a => -> two( | a, a => ) }
    """  # noqa: E501
    assert run(program)["outcome"] in ("fault", "deadlock")
    assert "mpl-lsp failed" not in run(program)["problem"]["message"]


def test_holes_run_until_one_is_reached_but_other_errors_refuse():
    main = "include Lib\nproc run = | => -> case Lib.f(%s) of { _ -> plug { => t -> halt t; t => -> halt t } }"  # noqa: E501
    holed = {"Lib.mpl": "fun f :: Int -> Int = { 0 -> 1; _ -> _ }"}
    assert mpl_core.run(main % 0, holed)["outcome"] == "ended"
    reached = mpl_core.run(main % 1, holed)
    assert (reached["outcome"], reached["problem"]["path"]) == ("fault", "Lib.mpl")
    assert mpl_core.run(main % "'c'", holed)["outcome"] == "refused"
    assert mpl_core.run(main % 0, {"Lib.mpl": "fun f = n -> n + 'c'"})["outcome"] == "refused"
    assert mpl_core.run(main % 0)["outcome"] == "refused"
    assert "no process named `run`" in mpl_core.run("fun run = -> 1")["problem"]["message"]
