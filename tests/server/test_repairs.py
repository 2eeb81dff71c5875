"""The search for repairs, through the server and the command line."""

import subprocess
import sys
from contextlib import closing

import pytest

from tests.features.test_repairs import FEED, HOPELESS
from tests.support.wire import Wire, changing, opening

URI = "untitled:repairs"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}


def asking(wire, text):
    wire.initialize({"textDocument": {"codeAction": LITERALS}})
    wire.send(opening(URI, text))
    error = wire.published(URI, 1)[0]
    parameters = {"textDocument": {"uri": URI}, "range": error["range"]}
    parameters["context"] = {"diagnostics": [error]}
    return {"id": 1, "method": "textDocument/codeAction", "params": parameters}


def test_a_repair_names_the_diagnostic_that_it_removes(tmp_path):
    with closing(Wire(tmp_path / "log")) as wire:
        wire.send(request := asking(wire, FEED.replace("Item :: Put", "Item :: Get")))
        action = wire.response(1)["result"][0]
    assert action["title"] == "Change ‘Get’ to ‘Put’"
    assert action["diagnostics"] == request["params"]["context"]["diagnostics"]


@pytest.mark.parametrize(
    ("interruption", "code"),
    [
        ({"method": "$/cancelRequest", "params": {"id": 1}}, -32800),
        (changing(URI, 2, {"text": ""}), -32801),
    ],
)
def test_a_search_under_way_lets_requests_by_and_can_be_stopped(tmp_path, interruption, code):
    with closing(Wire(tmp_path / "log")) as wire:
        folds = {"textDocument": {"uri": URI}}
        later = {"id": 2, "method": "textDocument/foldingRange", "params": folds}
        wire.send(asking(wire, HOPELESS), later)
        assert wire.response(2)["result"]
        wire.send(interruption)
        assert wire.response(1)["error"]["code"] == code


def check(text):
    """Its output, and the modules that it loads."""
    command = [sys.executable, "-X", "importtime", "-m", "mpl_lsp", "check", "-"]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    return done.stdout, done.stderr


def test_check_suggests_a_line():
    output, modules = check(FEED.replace("        hput Item on feed\n", ""))
    assert "   = Suggested fix: Insert `hput Item on feed` before line 17\n" in output
    assert "\n17 +         hput Item on feed\n" in output
    assert "advice.search" in modules


def test_check_loads_no_search_for_a_right_program():
    output, modules = check(FEED)
    assert "no errors" in output
    assert "advice.search" not in modules and "features.actions" not in modules


def test_check_suggests_for_three_errors_of_a_file():
    output, _ = check("".join(f"fun f{n} = x => x\n" for n in range(10)))
    assert (output.count("error["), output.count("Suggested fix")) == (10, 3)
