"""Who says what to whom."""

from mpl_core.running.launching import RunOptions, launch
from mpl_core.running.scripts import ScriptedKeyboard, Transcript
from mpl_core.running.watching.chart import KEPT_STEPS, Delivery, RaceWon, RunChart
from mpl_core.running.watching.mermaid import sequence_diagram
from tests.running.programs import SERVICES, whole
from tests.support.programs import EXAMPLES, beside_examples, load


def chart_of(text):
    main = (
        beside_examples(EXAMPLES[text])
        if text in EXAMPLES
        else load(f"{whole(text)}--- Services.mpl\n{SERVICES}").snapshot
    )
    chart = RunChart()
    launch(main, Transcript(), ScriptedKeyboard("", []), RunOptions(chart=chart))
    return chart


def arrows(chart):
    messages = [step for step in chart.steps if isinstance(step, Delivery)]
    return [f"{m.lane.label} > {m.to and m.to.label}: {m.channel} {m.text}" for m in messages]


def test_a_forwarded_message_goes_to_its_true_receiver_which_keeps_its_lifeline():
    assert arrows(chart_of("jobs.mpl")) == [
        "manager > worker: desk store(report)",
        "worker > console: console ConsolePut",
        'worker > console: console "Job 7 done"',
        "worker > console: console ConsoleClose",
    ]


def test_a_race_shows_its_winner_and_processes_their_values():
    chart = chart_of("racing_server.mpl")
    (race,) = [step for step in chart.steps if isinstance(step, RaceWon)]
    assert (race.lane.label, race.at.site.channels) == ("server", ["east"])
    assert {"bidder(40) > server: line 40", "server > bidder(55): loser False"} < {*arrows(chart)}


def test_a_timer_has_a_lifeline():
    program = """
        proc run = | c => -> do
            on c do { hput Timer; put 5; split into d, alarm }
            on alarm do { get _; close }
            report(1 | d => )
    """
    shown = arrows(chart_of(program))
    assert shown[1] == "run > timer: c 5"
    assert shown[3:5] == ["timer > run: alarm ()", "run > console: c IntConsolePut"]


def test_after_a_fault_it_shows_what_each_process_waited_for():
    chart = chart_of("""
        proc run = | c => -> plug
            => a -> do { put 7 on a; put 1 / 0 on a; halt a }
            a, c => -> do { hput ConsoleGet on c; get _ on c; get _ on a; _ }
    """)
    stuck = [(each.lane.label, each.text, each.is_fault) for each in chart.stuck]
    assert stuck == [("run.1", "division by zero", True), ("run.2", "waits for its turn", False)]
    assert arrows(chart) == ["run.1 > run.2: a 7"] and "--x" in sequence_diagram(chart)


def test_a_long_run_keeps_its_latest_steps_and_says_so():
    chart = chart_of("proc run = | c => -> plug { count(1, 3000 | => a); total(0 | a, c => ) }")
    assert len(chart.steps) == KEPT_STEPS
    assert arrows(chart)[-2] == "total(0) > console: c 4501500"
    assert f"the last 2,000 of {chart.count:,} steps" in sequence_diagram(chart)


def test_a_trace_is_no_longer_than_mermaid_will_draw():
    program = "proc run = | c => -> plug { count(1000000000000000, 1000000000003000 | => a); "
    diagram = sequence_diagram(chart_of(program + "total(0 | a, c => ) }"))
    assert (
        45_000 < len(diagram) <= 50_000 and "the last 1," in diagram and "ConsoleClose" in diagram
    )


def test_values_are_text_in_mermaid():
    diagram = sequence_diagram(chart_of(r'proc run = | c => -> say("<b>#1;\n%%$$" | c => )'))
    assert 'p1->>p0: c: "#60;b#62;#35;1#59;#92;n#37;#37;#36;#36;"\n' in diagram
