"""Timing whole processes, and the yardstick that makes machines comparable."""

import os
import statistics
import subprocess
import sys
import time
from typing import NamedTuple

MPL_LSP = [sys.executable, "-m", "mpl_lsp"]
_YARDSTICK = [sys.executable, "-c", "sum(i * i % 7 for i in range(10_000_000))"]


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def cost_of(command: list[str], runs: int) -> Cost:
    """The medians of wall time and peak memory. The command must succeed."""
    costs = []
    for _ in range(runs):
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
        costs.append(Cost(time.perf_counter() - started, usage.ru_maxrss / unit))
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def yardstick() -> float:
    return cost_of(_YARDSTICK, 3).seconds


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
