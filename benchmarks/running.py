"""Whole runs of `mpl-lsp run`."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import MPL_LSP, Cost, Row, cost_of

_OWN = Path(__file__).parent / "programs"
_SHARED = Path(__file__).parents[2] / "shared/bench/runs"

# The number that each reads, what it prints, and the most yardsticks that it may take.
_PROGRAMS = {
    "queens": (9, 352, 0.6),
    "streams": (200_000, 100_000, 0.9),
    "rally": (100_000, 100_000, 0.45),
    "flood": (100_000, 100_000, 0.8),
}
# What each prints, the yardsticks of CaMPL's machine (commit e7f9138), and the most for ours.
_AGAINST_THE_COMPILER = {
    "calls": (832_040, 2.9, 0.95),
    "trees": (20_000, 3.7, 0.6),
    "messages": (100_000, 0.49, 0.45),
    "sieve": (669, 0.95, 0.47),
}
_GROWTH_IN_TIME, _GROWTH_IN_MEMORY = 13, 1.05
_MESSAGE_COUNTS = (800_000, 8_000_000)
"""Fewer take little longer than the start, whose noise then decides the ratio."""


def rows(folder: Path, yardstick: float) -> Iterator[Row]:
    def run(program: Path, answer: int, given: int = 0, runs: int = 5) -> Cost:
        script = folder / "script.json"
        script.write_text(json.dumps({"console": str(given)}))
        command = [*MPL_LSP, "run", "--script", str(script), str(program)]
        if int(subprocess.check_output(command)) != answer:
            raise RuntimeError(f"{program.name} does not print {answer}")
        return cost_of(command, runs)

    start = run(_OWN / "rally.mpl", 0)
    yield Row("run, a program that does nothing", start.seconds / yardstick, "yardsticks", 0.25)
    for name, (given, answer, limit) in _PROGRAMS.items():
        seconds = run(_OWN / f"{name}.mpl", answer, given).seconds
        yield Row(f"run, `{name}`", seconds / yardstick, "yardsticks", limit, f"{seconds:.2f} s")
    for name, (answer, theirs, limit) in _AGAINST_THE_COMPILER.items() if _SHARED.is_dir() else ():
        ours = run(_SHARED / f"{name}.mpl", answer).seconds / yardstick
        note = f"{theirs / ours:.3g} times the speed of the compiler's machine"
        yield Row(f"run, `{name}`", ours, "yardsticks", limit, note)
    for name in ("rally", "flood"):
        few, many = (run(_OWN / f"{name}.mpl", n, n, 3) for n in _MESSAGE_COUNTS)
        time = (many.seconds - start.seconds) / (few.seconds - start.seconds)
        work = f"for 10 times the messages of `{name}`"
        yield Row(f"growth in time {work}, without the start", time, "times", _GROWTH_IN_TIME)
        memory, note = many.mebibytes / few.mebibytes, f"{many.mebibytes:.3g} MiB"
        yield Row(f"growth in memory {work}", memory, "times", _GROWTH_IN_MEMORY, note)
