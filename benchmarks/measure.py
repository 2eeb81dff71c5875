"""Timing whole processes, and the yardstick that makes machines comparable."""

import statistics
import subprocess
import sys
from typing import NamedTuple

MPL_LSP = [sys.executable, "-m", "mpl_lsp"]
_YARDSTICK = [sys.executable, "-c", "sum(i * i % 7 for i in range(10_000_000))"]

# A child's peak memory starts from its parent's, so a process that holds nothing starts it.
_STARTER = """
import os, sys, time
started = time.perf_counter()
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - started, usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def cost_of(command: list[str], runs: int) -> Cost:
    """The medians of wall time and peak memory. The command must succeed."""
    costs = []
    for _ in range(runs):
        output = subprocess.check_output([sys.executable, "-S", "-c", _STARTER, *command])
        seconds, peak = map(float, output.split()[-2:])
        costs.append(Cost(seconds, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10)))
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def yardstick() -> float:
    """The fastest of several runs, so that a busy moment cannot flatter the ratios."""
    return min(cost_of(_YARDSTICK, 1).seconds for _ in range(9))


def percentile_95(samples: list[float]) -> float:
    return statistics.quantiles(samples, n=20)[-1]


class Row(NamedTuple):
    work: str
    value: float
    unit: str
    limit: float | None = None
    note: str = ""

    @property
    def holds(self) -> bool:
        return self.limit is None or self.value <= self.limit

    def __str__(self) -> str:
        wanted = "" if self.limit is None else f"{self.limit:.3g}{'' if self.holds else ' MISSED'}"
        return f"| {self.work} | {self.value:.3g} {self.unit} | {wanted} | {self.note} |"
