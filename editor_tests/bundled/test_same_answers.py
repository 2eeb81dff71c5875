"""Every kind of request gets the same answer from both Pythons."""

import contextlib
import json
import random
import shutil

import pytest

from mpl_core import limits
from tests.fuzz.requests import Barrage
from tests.reliability import extremes
from tests.support.programs import EXAMPLES, ROOT
from tests.support.wire import Wire, at, changing

WALKING_THE_TREE = [
    *(f"textDocument/{name}" for name in ("hover", "selectionRange", "documentSymbol")),
    *(f"textDocument/{name}" for name in ("semanticTokens/full", "inlayHint", "formatting")),
    "mpl/explain",
]


class Recorder(Wire):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.answers = []

    def request(self, method, parameters=None):
        response = super().request(method, parameters)
        if method == "textDocument/diagnostic":
            del response["result"]["resultId"]  # each process has its own
        self.answers.append((method, response))
        return response


@pytest.fixture
def same_answers(on_both, tmp_path):
    """Plays `script(barrage, rng)` to both, and gives the methods that had something to say."""
    folder = shutil.copytree(ROOT / "examples", tmp_path / "exämples")

    def compare(script):
        def play(command):
            log = tmp_path / f"{len(command)}.log"
            with contextlib.closing(Recorder(log, command)) as wire:
                script(Barrage(wire, folder), random.Random(0))
            assert "Traceback" not in log.read_text()
            return wire.answers

        installed, bundled = on_both(play)
        pairs = zip(map(json.dumps, installed), map(json.dumps, bundled), strict=True)
        assert [(ours[:300], theirs[:300]) for ours, theirs in pairs if ours != theirs] == []
        return {method for method, response in bundled if response.get("result")}

    return compare


def test_on_the_examples_whole_and_damaged(same_answers):
    def script(barrage, rng):
        for text in EXAMPLES.values():
            barrage.fire_at(rng, text)
        for _ in range(40):
            barrage.fire(rng)

    across_files = {"textDocument/references", "textDocument/rename", "workspace/symbol"}
    assert same_answers(script) >= {*across_files, "mpl/graph", "mpl/explain"}


def test_on_programs_at_the_limits(same_answers, deepest):
    texts = [*deepest.values(), extremes.LONG["conses"](limits.OPERATORS_IN_A_ROW)]

    def script(barrage, _rng):
        wire, uri = barrage.wire, barrage.uri
        for version, text in enumerate(texts, 2):
            wire.send(changing(uri, version, {"text": text}))
            assert [found for found in wire.published(uri, version) if found["severity"] == 1] == []
            before = text[: len(text) // 2].split("\n")
            middle = at(uri, len(before) - 1, len(before[-1]))
            whole = {"start": at(uri)["position"], "end": at(uri, len(text))["position"]}
            options = {"tabSize": 4, "insertSpaces": True}
            more = {"positions": [middle["position"]], "range": whole, "options": options}
            for method in WALKING_THE_TREE:
                wire.request(method, {**middle, **more})
            wire.request("textDocument/hover", at(uri, 0, 4))

    assert same_answers(script) >= {"textDocument/selectionRange", "mpl/explain"}
