"""Asking for the quick fixes of an error, over real stdio.

A slip takes a random token out, or puts a nearby one in its place. The request is at the first
error, and the slowest are the searches that find nothing.
"""

import random
import re
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path

from benchmarks.client import Client
from benchmarks.generate import units
from benchmarks.measure import MPL_LSP, Row, percentile_95

_REQUESTS = 200
_TOKEN = re.compile(r"\w+|[-=]>|:[:=]?|\S")


def _searches(client: Client, text: str) -> Iterator[tuple[float, bool]]:
    """A random token goes, or gives way to another. A failed search spends all its work."""
    rng, lines = random.Random(0), text.split("\n")
    tokens = [(n, found) for n, line in enumerate(lines) for found in _TOKEN.finditer(line)]
    while True:
        index = rng.randrange(len(tokens))
        line, old = tokens[index]
        new = rng.choice(["", rng.choice(tokens[max(index - 50, 0) : index + 50])[1][0]])
        _, found = client.edit(line, old.start(), len(old[0]), new)
        answer = None
        if error := next((d for d in found if d["severity"] == 1), None):
            context = {"diagnostics": [error], "only": ["quickfix"]}
            answer = client.request(
                "textDocument/codeAction", range=error["range"], context=context
            )
        client.edit(line, old.start(), len(new), old[0])
        if answer:
            yield answer[0], bool(answer[1])


def rows(_folder: Path, yardstick: float) -> Iterator[Row]:
    text = units(500)
    with closing(Client(MPL_LSP, text)) as client:
        answers = list(islice(_searches(client, text), _REQUESTS))
    repaired = sum(is_repaired for _, is_repaired in answers)
    assert repaired > _REQUESTS / 3, repaired
    seconds = percentile_95([seconds for seconds, _ in answers])
    note = f"{seconds * 1000:.0f} ms; {repaired} of {_REQUESTS} slips got a fix"
    yield Row("quick fixes for a slip, `500 units`", seconds / yardstick, "yardsticks", 0.3, note)
