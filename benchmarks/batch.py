"""Whole runs of `mpl-lsp check`."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.generate import SHAPES
from benchmarks.measure import MPL_LSP, Cost, Row, cost_of

# The CaMPL compiler's time in yardsticks (commit e7f9138), and the most that ours may be.
_AGAINST_THE_COMPILER = {
    (100, "units"): (0.055, 0.2),
    (10_000, "units"): (4.4, 4.4 / 1.5),
    (200, "long"): (14.3, 14.3 / 30),
    (1_000, "list"): (2.0, 2.0 / 4),
    (200, "group"): (3.1, 3.1 / 6),
}
_COMPILER_MEBIBYTES = 191
_LARGEST = {"units": 100_000, "long": 10_000, "list": 10_000, "group": 10_000}
_GROWTH = 13


def rows(folder: Path, yardstick: float) -> Iterator[Row]:
    def check(lines: int, shape: str) -> Cost:
        path = folder / f"{shape}{lines}.mpl"
        path.write_text(SHAPES[shape](lines))
        return cost_of([*MPL_LSP, "check", str(path)], 3 if lines > 1_000 else 7)

    for (lines, shape), (theirs, limit) in _AGAINST_THE_COMPILER.items():
        cost = check(lines, shape)
        ours = cost.seconds / yardstick
        note = f"{cost.seconds:.2f} s; {theirs / ours:.3g} times the compiler's speed"
        yield Row(f"check, `{lines} {shape}`", ours, "yardsticks", limit, note)
        if lines == 10_000:
            yield Row("its peak memory", cost.mebibytes, "MiB", _COMPILER_MEBIBYTES)
    for shape, largest in _LARGEST.items():
        sizes = [size for size in (100, 1_000, 10_000, 100_000) if size <= largest]
        costs = [check(size, shape) for size in sizes]
        for index, what in enumerate(("time", "memory")):
            worst = max(b[index] / a[index] for a, b in zip(costs, costs[1:], strict=False))
            note = f"{costs[-1][index]:.3g} {('s', 'MiB')[index]} at {largest}"
            yield Row(
                f"worst growth in {what} for 10 times the `{shape}`", worst, "times", _GROWTH, note
            )
