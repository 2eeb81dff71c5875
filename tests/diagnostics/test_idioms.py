"""What the fixes for misunderstood processes write. The programs are those of `idioms.txt`."""

from textwrap import dedent, indent

import pytest

from mpl_core.text.spans import replaced
from tests.diagnostics.test_snapshots import CASES
from tests.support.actions import titles
from tests.support.programs import errors, load

PROGRAMS = {title: source for file, title, source, _ in CASES if file.stem == "idioms"}
WRITTEN = {
    "a race on a coprotocol, on outputs": """
        proc auction :: | => Get(() | Bid), Get(() | Bid) =
            | => a, b -> race
                a -> do
                    get _ on a
                    hcase a of
                        Offer -> do
                            get _ on a
                            close a
                            get _ on b
                            hcase b of
        """,
    "a race on outputs that send": "proc pick :: | => Get(() | TopBot), Get(() | TopBot) =",
    "a helper on an output is expected to return": """
        proc greet = name | back => out -> do
            on out do
                put "Hello"
                put name
            out |=| back

        proc main = | other => out -> do
            plug
                greet("Ann" | back => out)
                other => back -> do
                    close other
                    on back do
                        put "Bye"
                        halt
        """,
    "a helper halts in order to return": """
        proc say :: [Char] | Log => Log =
            text | back => log -> do
                hput Line on log
                put text on log
                log |=| back
        """,
    "commands after a plug, in an on block": """
        c, inp => -> do
            close c
            get _ on inp
            halt inp
        """,
    "the call that goes round is missing, in an on block": """
        Read -> do
            on c do
                put value
            cell(_ | => c)
        """,
    "halt in place of the call that goes round, with two channels": """
        on c do
            get _
        cell( | done => c)
        """,
    "halt in place of the call that goes round, with no signature": """
        Push -> do
            on q do
                get _
            queue(_ | q => )
        """,
    "halt in place of the call that goes round, at the end that chooses": """
        put n on out
        count(_ | => out)
        """,
    "a Neg channel in an on block": """
        plug
            window, term => -> window |=| neg term
            rest => term -> do
                on term do
                    hput Say
        """,
    "a Neg output is used directly": """
        plug
            => c, plain -> c |=| neg plain
            plain => rest -> do
                get _ on plain
        """,
    "a reversed neg link on outputs": "| => plain, negated -> negated |=| neg plain",
    "a forgotten reply, with signatures": """
        proc server :: | => Get(Int | Put(Bool | TopBot)) =
            | => s -> on s do
                get _
                put _
                halt
        """,
    "only one end has the signal for a race": """
        proc client :: | => Put(() | Bank) =
            | => a -> do
                put () on a
                hput Done on a
        """,
    "a channel is put on a channel of its own side": """
        proc give :: | TopBot, Neg(TopBot) (+) TopBot => =
            | client, helper => -> do
                fork helper as
                    given -> given |=| neg client
                    helper -> do
                        halt helper
        """,
    "a channel is got": """
        proc take :: | Put(Int | TopBot) (*) TopBot => =
            | boss => -> do
                split boss into client, boss
        """,
    "a call skips its hput": """
        hput Item on f
        sendOne( | f => )
        """,
    "a call skips its hcase, on an output": """
        | => f -> hcase f of
            Item -> takeOne( | => f)
            Stop -> _
        """,
    "a phrase gives open channels names of its own": """
        a => w -> a |=| w
        w => b -> w |=| b
        """,
}


def first_error(text):
    return errors(load(text).snapshot)[0]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("title", WRITTEN)
def test_the_sure_fix_writes_the_idiom(title, line_end):
    text = PROGRAMS[title].replace("\n", line_end)
    fix = first_error(text).fixes[0]
    edited = replaced(text, fix.edits)
    lines = dedent(WRITTEN[title]).strip("\n") + "\n"
    at_any_depth = [indent(lines, " " * depth) for depth in range(0, 16, 4)]
    assert any(each.replace("\n", line_end) in edited for each in at_any_depth), edited
    assert fix.is_sure
    assert {error.code for error in errors(load(edited).snapshot)} <= {"hole"}


def titles_at_the_error(text):
    start = first_error(text).start
    return titles(f"{text[:start]}$0{text[start:]}")


@pytest.mark.parametrize(
    "title",
    [
        "a race on a protocol that goes round, whose other end is written",
        "a Bool chooses the steps, against a signature",
        "a number chooses the steps",
        "a loop with no protocol, on an input that sends",
        "a ring of processes",
    ],
)
def test_no_guess_hides_a_mistake_of_design(title):
    assert titles_at_the_error(PROGRAMS[title]) == []


def test_a_misnamed_branch_of_a_race_is_still_a_slip():
    text = dedent("""
        proc p :: | Put(Int | TopBot) => Put(Int | TopBot) =
            | a => out -> race
                out -> do
                    get n on a
                    put n on out
                    close a
                    halt out
        """)
    assert titles_at_the_error(text.lstrip()) == ["Change `out` to `a`"]


def test_only_the_end_of_an_unfinished_block_is_marked():
    text = PROGRAMS["a block stops with two channels open"]
    found = first_error(text)
    assert (text[found.start :], found.is_unfinished) == ("shop\n", True)
    step = "Write the next step: `get n on shop`"
    assert step in titles(text.replace("on shop", "on sh$0op"))
    assert step in titles(text + "        $0")


def test_run_is_not_told_to_call_itself():
    text = """
        coprotocol S => Console =
            ConsolePut :: S => Get([Char] | S)

        proc run = | console => -> do
            hput ConsolePut on console
            put "hi" on console
        """
    assert "round" not in first_error(text).message
    assert "call `main( | console => )`" in first_error(text.replace("run", "main")).message


def test_a_plug_gets_a_phrase_for_its_loose_end():
    text = PROGRAMS["a plug with its first phrase only"]
    assert titles_at_the_error(text) == ["Add the phrase `log => c -> _`"]
