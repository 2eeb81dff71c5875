"""A person at the keyboard, over real stdio.

Keystrokes type phrases into random bodies and rub them out again. A time runs from the request's
first byte to the answer's last. The collector's pauses are timed inside the server. They stay short
as it is off during an analysis, and a large one's objects are frozen.
"""

import random
import sys
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path

from benchmarks.client import Client, position
from benchmarks.generate import units
from benchmarks.measure import MPL_LSP, Row, percentile_95

_KEYSTROKES = 600
_REQUESTS = 300
_SCREEN = 60
# Where to type, and what. Most of the texts on the way have a syntax, name or type error.
_TYPING = (
    ("1 + weight", "(2 * weight0('c')) + "),
    ("coin * ", "coin + 12 - "),
    ("n < top", "top - "),
)


def _places(text: str, marker: str) -> list[tuple[int, int]]:
    return [(n, line.index(marker)) for n, line in enumerate(text.split("\n")) if marker in line]


def keystrokes(client: Client, text: str) -> Iterator[float]:
    """Type a phrase into a random body, key by key, rub it out again, and so on."""
    rng = random.Random(0)
    targets = [(place, typed) for marker, typed in _TYPING for place in _places(text, marker)]
    while True:
        (line, column), typed = rng.choice(targets)
        for index, key in enumerate(typed):
            seconds, found = client.edit(line, column + index, 0, key)
            yield seconds
        assert found == [], found
        for index in reversed(range(len(typed))):
            yield client.edit(line, column + index, 1, "")[0]


def _requests(client: Client, text: str) -> Iterator[tuple[str, float, float]]:
    """Each request's name, its 95th percentile, and its limit in yardsticks."""
    rng = random.Random(0)
    names = [place for word in ("Fork", "weight", "till", "coin") for place in _places(text, word)]
    points = [{"position": position(*place)} for place in rng.choices(names, k=_REQUESTS)]
    tops = rng.choices(range(text.count("\n") - _SCREEN), k=_REQUESTS)
    screens = [{"range": {"start": position(n, 0), "end": position(n + _SCREEN, 0)}} for n in tops]
    starts = _places(text, "coin * ") + _places(text, "weight")
    words = [
        {"position": position(n, column + 1)} for n, column in rng.choices(starts, k=_REQUESTS)
    ]
    for method, asked, limit in (
        ("hover", points, 0.004),
        ("definition", points, 0.004),
        ("completion", words, 0.03),
        ("inlayHint", screens, 0.03),
        ("semanticTokens/range", screens, 0.03),
    ):
        answers = [client.request(f"textDocument/{method}", **parameters) for parameters in asked]
        assert sum(bool(result) for _, result in answers) > _REQUESTS / 2, method
        yield method, percentile_95([seconds for seconds, _ in answers]), limit


def rows(folder: Path, yardstick: float) -> Iterator[Row]:
    def timed(work: str, seconds: float, limit: float | None) -> Row:
        return Row(work, seconds / yardstick, "yardsticks", limit, f"{seconds * 1000:.2f} ms")

    small, large = units(1_000), units(10_000)
    with closing(Client(MPL_LSP, small)) as client:
        in_small = percentile_95(list(islice(keystrokes(client, small), _KEYSTROKES)))
    with closing(Client(MPL_LSP, large)) as client:
        times = list(islice(keystrokes(client, large), _KEYSTROKES))
    yield timed("keystroke to diagnostics, `10000 units`", percentile_95(times), 0.022)
    yield timed("the slowest of those keystrokes", max(times), None)
    yield Row(
        "that 95th percentile against `1000 units`", percentile_95(times) / in_small, "times", 3
    )
    with closing(Client(MPL_LSP, large)) as client:
        for method, seconds, limit in _requests(client, large):
            yield timed(f"`{method}`, `10000 units`", seconds, limit)

    log = folder / "pauses"
    with closing(
        Client([sys.executable, "-m", "benchmarks.watched_server", str(log)], large)
    ) as client:
        start_up = len(log.read_text().split())
        typing = keystrokes(client, large)
        total = sum(islice(typing, 100))
        early = client.mebibytes()
        total += sum(islice(typing, 4_900))
        late = client.mebibytes()
        pauses = [float(line) for line in log.read_text().split()[start_up:]]
    note = f"{early:.1f} to {late:.1f} MiB"
    yield Row("memory after 5,000 edits against after 100", late / early, "times", 1.1, note)
    yield timed("longest collector pause in those edits", max(pauses, default=0), None)
    yield Row(
        "the collector's share of their time",
        100 * sum(pauses) / total,
        "%",
        None,
        f"{len(pauses)} pauses",
    )
