"""A check of `10000 units` by this checkout and by an earlier commit, in turns."""

import compileall
import io
import statistics
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.generate import units
from benchmarks.measure import Row, cost_of

_ROOT = Path(__file__).parents[1]
_TURNS = 21
_MOST = 1.15
_LAUNCH = "import sys; sys.path[:0] = [{0!r}, {0!r} + '/server']; import mpl_lsp.__main__"


def rows(folder: Path, commit: str) -> Iterator[Row]:
    archive = subprocess.check_output(["git", "archive", commit, "mpl_core", "server"], cwd=_ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "earlier", filter="data")
    compileall.compile_dir(folder / "earlier", quiet=1)
    program = folder / "against.mpl"
    program.write_text(units(10_000))
    times: dict[Path, list[float]] = {_ROOT: [], folder / "earlier": []}
    for _ in range(_TURNS):
        for root, seconds in times.items():
            command = [sys.executable, "-P", "-c", _LAUNCH.format(str(root)), "check", str(program)]
            seconds.append(cost_of(command, 1).seconds)
    ours, theirs = map(statistics.median, times.values())
    note = f"{ours:.2f} s against {theirs:.2f} s"
    # The machine's speed drifts, so each run is set against its neighbour.
    ratio = statistics.median(new / old for new, old in zip(*times.values(), strict=True))
    yield Row(f"check, `10000 units`, against {commit}", ratio, "times", _MOST, note)
