"""Completion of commands, handles, channels and processes."""

import pytest

from mpl_core.features.completion.items import FITS
from tests.support.completion import SHARED, completions, fitting, items, labels, process, written
from tests.support.programs import errors, load


def test_a_command_is_matched_by_its_first_word_alone():
    found = items(process("| => Put(Int | X), Feed", "| => c, feed", "$0"))
    assert found["put _ on c"].filter_text == "put"
    assert found["hput Item on feed"].filter_text == "hput"
    assert not [item for item in found.values() if " " in item.filter_text]


@pytest.mark.parametrize(
    ("signature", "heading", "expected"),
    [
        ("| Put(Int | X) =>", "| c =>", ["get <value> on c"]),
        ("| => Put(Int | X)", "| => c", ["put <_> on c"]),
        ("Int | => Get(Int | X)", "value | => c", ["get <value1> on c"]),
        ("| Feed =>", "| c =>", ["hcase c of\n\tItem -> <_>\n\tStop -> <_>"]),
        ("| => Feed", "| => c", ["hput Item on c", "hput Stop on c"]),
        ("| Tap =>", "| c =>", ["hput Open on c", "hput Shut on c"]),
        ("| X (*) Y =>", "| c =>", ["split c into <c1>, <c2>"]),
        ("| => X (*) Y", "| => c", ["fork c as\n\t<c1> -> <_>\n\t<c2> -> <_>"]),
        ("| TopBot =>", "| c =>", ["halt c", "close c"]),
        ("| TopBot => Put(A | X)", "| c => d", ["close c", "put <_> on d"]),
        ("| X => X", "| c => d", ["c |=| d"]),
        ("| X, Neg(X) =>", "| c, d =>", ["d |=| neg c"]),
        (
            "| Put(A | X) => Get(B | Y)",
            "| c => d",
            ["get <value> on c", "get <value> on d", "race\n\tc -> <_>\n\td -> <_>"],
        ),
    ],
)
def test_the_allowed_steps_are_offered_and_are_right(signature, heading, expected):
    text = SHARED + process(signature, heading, "$0")
    found = [item for item in completions(text).items if item.rank == FITS]
    assert [written(item) for item in found] == expected
    for item in found:
        inserted = item.plain.replace("\t", "    ").replace("\n", "\n        ")
        left = {error.code for error in errors(load(text.replace("$0", inserted)).snapshot)}
        assert left <= {"hole", "unfinished-block"}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("hput Item on feed\n$0", "put _ on feed"),
        ("hput Item on feed\n\n\np$0\nhalt feed", "put _ on feed"),
        ("hput Item on feed\nput 1 + on feed\n$0", "hput Item on feed; hput Stop on feed"),
        ("on feed do\n    hput Item\n    $0", "put _"),
        ("on feed do\n    hput Stop\n$0", "halt feed; close feed"),
        ("hput Item on feed\nge$0 1 on feed", "put"),
        (
            "if True\n    then hput Stop on feed\n    else $0",
            "hput Item on feed; hput Stop on feed",
        ),
    ],
)
def test_steps_follow_the_protocol(body, expected):
    assert "; ".join(fitting(process("| => Feed", "| => feed", body))) == expected


def test_steps_in_a_branch_of_a_process_without_a_signature():
    text = "proc p =\n    | c => -> hcase c of\n        Stop -> halt c\n        Item -> do\n"
    assert fitting(text + "            $0") == ["get value on c"]


def test_later_commands_do_not_decide_an_open_type():
    found = fitting("proc p = | c => -> do\n    $0\n    put 1 on c\n    halt c")
    assert found == ["get", "put", "hput", "hcase", "split", "fork", "close", "halt"]
    assert labels("proc p = | c => -> hcase $0 of\n    Stop -> halt c") == ["c"]


def test_a_process_that_takes_the_open_channels_is_filled_in():
    text = process("| Feed =>", "| mine =>", "$0")
    assert written(items(text)["sink"]) == "sink(<_> | <mine> => )"
    assert labels(text).index("sink") < labels(text).index("plug") < labels(text).index("source")
    assert not {"size", "Leaf", "Item", "do"} & set(labels(text))
    assert "do" in labels("proc p = | => -> $0")


SEVERAL = "| Put(Int | X), Tap, TopBot => Put(Char | X), Put(Int | X), Feed"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("hput $0 on feed", "Item Stop"),
        ("hput $0 on tap", "Open Shut"),
        ("hput $0 on ints", ""),
        ("hput $0", "Open Item Shut Stop"),
        ("on feed do\n    hput S$0", "Item Stop"),
        ("get x on $0", "numbers"),
        ("put 1 on $0", "ints chars"),
        ("hput Open on $0", "tap"),
        ("close $0", "done"),
        ("close done\nclose $0", ""),
        ("race\n    $0", "numbers"),
        ("on $0", "numbers tap done chars ints feed"),
        ("numbers |=| $0", "ints neg chars feed"),
        ("source( | => $0", "feed chars ints"),
        ("q( | tap, $0 => )", "done numbers"),
        ("plug\n    source( | => new)\n    sink(1 | $0", "new numbers tap done"),
    ],
)
def test_handles_and_channels(body, expected):
    text = process(SEVERAL, "| numbers, tap, done => chars, ints, feed", body)
    assert labels(text) == expected.split()


def test_a_handle_brings_its_comment_and_its_channel():
    item = items(process("| => Feed", "| => feed", "hput $0"))["Item"]
    assert (item.plain, item.comment) == ("Item on feed", "One more number.")


def test_handles_of_an_undecided_channel_suit_its_side():
    assert set(labels("proc p = | => c -> hput $0 on c")) == {"Item", "Stop"}


def test_hcase_offers_the_branches_that_it_lacks():
    assert labels(process("| Feed =>", "| c =>", "hcase c of\n    Item -> _\n    $0")) == ["Stop"]
    item = items(process("| Feed =>", "| c =>", "hcase $0"))["c"]
    assert item.plain == "c of\n\tItem -> _\n\tStop -> _"


def test_a_hidden_handle_is_not_offered():
    text = "protocol Other => S = Stop :: TopBot => S\n"
    assert labels(text + process("| => Feed", "| => c", "hput $0 on c")) == ["Item"]


def test_processes_in_plug_and_store():
    assert {"sink", "source"} <= set(labels("proc p = | => -> plug\n    $0"))
    assert [written(i) for i in items("fun f = -> store($0)").values()] == ["source", "sink"]


@pytest.mark.parametrize(
    ("branches", "expected"),
    [("l with $0", ["feed", "tap"]), ("l with feed -> halt l\n    r with $0", ["tap"])],
)
def test_a_branch_of_a_fork_is_offered_the_channels_that_no_branch_has(branches, expected):
    body = f"fork both as\n    {branches}"
    text = process("| TopBot (+) TopBot, Feed, Tap =>", "| both, feed, tap =>", body)
    assert labels(text) == expected


NETWORK = """
protocol StringTerminal => S = StringTerminalClose :: TopBot => S
coprotocol S => Console = ConsoleClose :: S => TopBot
proc client :: | => Feed, StringTerminal = | => orders, screen -> _
proc shop :: | Console, Feed => = | c, orders => -> _
proc twins :: | => Feed, Feed = | => feed, feed2 -> _
proc merge :: | Feed, Feed => = | left, right => -> _
"""
RUN = "proc run = | console => terminal -> plug"
SIGNED = "proc p :: | Console => StringTerminal = | a => b -> plug"


@pytest.mark.parametrize(
    ("heading", "phrases", "expected"),
    [
        (RUN, "cl$0", "client( | => <orders>, <terminal>)"),
        (RUN, "$0", "shop( | <console>, <orders> => )"),
        (RUN, "client( | => ch, terminal)\nsh$0", "shop( | <console>, <ch> => )"),
        (RUN, "cl$0\nshop( | console, ch => )", "client( | => <ch>, <terminal>)"),
        (RUN, "client( | => orders, terminal)\ncl$0", "client( | => <orders2>, <screen>)"),
        (RUN, "tw$0", "twins( | => <feed>, <feed2>)"),
        (SIGNED, "cl$0", "client( | => <orders>, <b>)"),
        (SIGNED, "twins( | => x, y)\nsink(1 | x => )\nsh$0", "shop( | <a>, <y> => )"),
        (SIGNED, "source( | => x)\nsource( | => y)\nme$0", "merge( | <x>, <y> => )"),
        (SIGNED, "twins( | => x, y)\nme$0", "merge( | <x>, <right> => )"),
        (SIGNED, "=> x -> halt x\nsi$0", "sink(<_> | <feed> => )"),
        ("proc p :: | Feed => = | f => -> do", "me$0", "merge( | <f>, <right> => )"),
    ],
)
def test_a_call_takes_the_channels_that_fit_and_names_the_rest(heading, phrases, expected):
    text = f"{NETWORK}{heading}\n    " + phrases.replace("\n", "\n    ")
    assert written(items(text)[expected.partition("(")[0]]) == expected


def test_after_the_steps_of_an_on_block_a_call_moves_its_line_out():
    def offered(body):
        return items(process("| => Feed", "| => feed", body))

    found = offered("on feed do\n    hput Item\n    put 1\n    so$0")
    assert written(found["source"]) == "source( | => <feed>)"
    assert found["source"].indentation == found["plug"].indentation == " " * 8
    assert found["hput Item"].indentation is None
    assert "source" in offered("on feed do\n    hput Item\n    put 1\nso$0")
    assert "source" not in offered("on feed do\n    so$0")
    assert "source" not in offered("on feed do\n    hput Item\n    so$0\n    put 1")
    assert "source" not in items("proc p = | => c -> on c do\n    put 1\n    so$0")
