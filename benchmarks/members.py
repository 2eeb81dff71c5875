"""Keystrokes in one member of a large `defn`, over real stdio."""

import random
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from benchmarks.client import Client
from benchmarks.generate import group
from benchmarks.measure import MPL_LSP, Row, percentile_95

_KEEPING = 200
_CHANGING = 10


def rows(_folder: Path, yardstick: float) -> Iterator[Row]:
    text, rng = group(10_000), random.Random(0)
    places = [
        (n, line.index("1 then")) for n, line in enumerate(text.split("\n")) if "then" in line
    ]
    keeping, changing = [], []
    with closing(Client(MPL_LSP, text)) as client:
        for line, column in rng.sample(places, _KEEPING // 2):  # `n < 1` to `n < 21`, and back
            for removed, key in ((0, "2"), (1, "")):
                seconds, found = client.edit(line, column, removed, key)
                assert found == [], found
                keeping.append(seconds)
        for line, _ in rng.sample(places, _CHANGING // 2):  # a `_` for the call, and back
            old = text.split("\n")[line]
            column = old.index("hop")
            changing.append(client.edit(line, column, len(old) - column, "_")[0])
            changing.append(client.edit(line, column, 1, old[column:])[0])
    for work, seconds, limit in (
        ("keystroke that keeps a member's type, `10000 group`", percentile_95(keeping), 0.05),
        ("the slowest of 10 edits that change its package", max(changing), None),
    ):
        yield Row(work, seconds / yardstick, "yardsticks", limit, f"{seconds * 1000:.1f} ms")
