"""Hover, completion, signature help and hints, at every place of damaged programs."""

from collections import Counter
from random import Random

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.features.completion.complete import complete
from mpl_core.features.hover import hover
from mpl_core.features.inlay_hints import HintOptions, inlay_hints
from mpl_core.features.signature_help import signature_help
from mpl_core.text.files import MemoryFiles
from tests.support.damage import damaged, token_spans
from tests.support.programs import EXAMPLES, beside_examples, types

FILES = MemoryFiles(EXAMPLES)


def results(snapshot):
    hints = inlay_hints(snapshot, 0, len(snapshot.source.text), HintOptions())
    return types(snapshot), hints, [found.message for found in diagnostics(snapshot)]


def try_everything(text, offsets):
    """Gives how many answers each feature had."""
    snapshot, answers = beside_examples(text), Counter()
    before = results(snapshot)
    for offset in offsets:
        if found := hover(snapshot, offset):
            assert found.span.start <= offset <= found.span.end <= len(text)
            answers["hover"] += 1
        word, items, _ = complete(snapshot, offset, FILES)
        assert word.start <= offset <= word.end and all(item.label for item in items)
        answers["completion"] += bool(items)
        if (call := signature_help(snapshot, offset)) and call.active is not None:
            assert call.parameters[call.active].span.end <= len(call.label)
            answers["signature"] += 1
    assert results(snapshot) == before
    return answers


@pytest.mark.parametrize("name", EXAMPLES)
def test_nothing_raises_and_the_snapshot_stays_as_it_was(name, caplog):
    text = damaged(Random(name), EXAMPLES[name], 4)
    edges = [edge for span in token_spans(text) for edge in span]
    answers = try_everything(text, sorted({0, len(text), *edges}))
    assert answers["hover"] and answers["completion"]
    assert not caplog.records


def test_a_program_as_it_is_typed(caplog):
    text = EXAMPLES["racing_server.mpl"]
    answers = Counter()
    for end in range(0, len(text), 3):
        answers += try_everything(text[:end], [end])
    assert min(answers["hover"], answers["completion"], answers["signature"]) > 5
    assert not caplog.records


def test_long_chains_take_no_stack():
    text = "fun f = x -> " + "x : " * 10_000 + "[]"
    assert try_everything(text, [len(text) - 6])["hover"] == 1
