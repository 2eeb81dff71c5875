"""Order and merging of work. Nothing here is timed: messages are sent together, in one write."""

import contextlib
import sys

from benchmarks.generate import units
from tests.support.wire import Wire, at, changing, opening

URI = "untitled:work"
HOVER = "textDocument/hover"


def published_versions(wire):
    return [m["params"]["version"] for m in wire.received if "publishDiag" in m.get("method", "")]


def test_edits_that_arrive_together_are_analysed_once(wire):
    wire.initialize()
    wire.send(opening(URI, "fun f = -> 1"))
    wire.published(URI, 1)
    wire.send(
        *[changing(URI, version, {"text": f"fun f = -> {version}"}) for version in range(2, 12)]
    )
    wire.published(URI, 11)
    assert published_versions(wire) == [1, 11]


def test_each_request_sees_the_edits_before_it_and_none_after(wire):
    wire.initialize()
    wire.send(opening(URI, ""))
    bodies = {2: "1", 3: "'c'", 4: "True"}
    wire.send(
        *[
            message
            for version, body in bodies.items()
            for message in (
                changing(URI, version, {"text": f"fun f = -> {body}"}),
                {"id": version, "method": HOVER, "params": at(URI, 0, 4)},
            )
        ]
    )
    shown = [wire.response(version)["result"]["contents"]["value"] for version in bodies]
    assert shown == ["fun f :: -> Int", "fun f :: -> Char", "fun f :: -> Bool"]


def test_stale_work_is_abandoned(wire):
    wire.initialize()
    wire.send(opening(URI, units(50_000)), {"id": 1, "method": "no/such", "params": None})
    wire.response(1)
    wire.send(changing(URI, 2, {"text": "fun f = -> 1"}))
    wire.published(URI, 2)
    assert published_versions(wire) == [2]
    assert wire.request("mpl/stats", at(URI))["result"]["solved"] == 1


def test_a_request_that_waits_can_be_cancelled_and_one_that_edits_is_refused_if_stale(wire):
    wire.initialize()
    options = {"textDocument": {"uri": URI}, "options": {"tabSize": 4, "insertSpaces": True}}
    wire.send(
        opening(URI, units(50_000)),
        {"id": 1, "method": HOVER, "params": at(URI, 0, 4)},
        {"id": 2, "method": "textDocument/formatting", "params": options},
        {"method": "$/cancelRequest", "params": {"id": 1}},
        changing(URI, 2, {"text": "fun f = -> 1"}),
    )
    assert [wire.response(n)["error"]["code"] for n in (1, 2)] == [-32800, -32801]


IMPATIENT = """
from mpl_lsp.cli.main import main
from mpl_lsp.protocol import progress
progress._SECONDS_BEFORE_SHOWING = 0
main([])
"""


def test_slow_work_reports_its_progress(tmp_path):
    with contextlib.closing(Wire(tmp_path / "log", [sys.executable, "-c", IMPATIENT])) as wire:
        wire.initialize({"window": {"workDoneProgress": True}})
        wire.send(opening(URI, units(20_000)))
        wire.published(URI, 1)
        reports = [m["params"]["value"] for m in wire.received if m.get("method") == "$/progress"]
    assert [reports[0]["kind"], reports[1]["kind"], reports[-1]["kind"]] == [
        "begin",
        "report",
        "end",
    ]
    percentages = [report["percentage"] for report in reports[:-1]]
    assert percentages == sorted(set(percentages))


def test_a_client_that_pulls_diagnostics_gets_none_pushed(wire):
    wire.initialize(
        {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}}
    )
    main, other = "file:///nowhere/main.mpl", "file:///nowhere/Other.mpl"
    wire.send(
        opening(other, "fun g = -> 1"), opening(main, "include Other\nfun f = -> Other.g() + 1")
    )

    def pull(**more):
        return wire.request("textDocument/diagnostic", {"textDocument": {"uri": main}, **more})[
            "result"
        ]

    first = pull()
    assert first["items"] == []
    assert pull(previousResultId=first["resultId"])["kind"] == "unchanged"
    wire.send(changing(other, 2, {"text": "fun g = -> 'c'"}))
    wire.wait_for(lambda message: message.get("method") == "workspace/diagnostic/refresh")
    assert [d["code"] for d in pull(previousResultId=first["resultId"])["items"]] == [
        "type-mismatch"
    ]
    assert published_versions(wire) == []
