"""The server on the extension's own Python, beside the same server on this one."""

import statistics
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from benchmarks.client import Client
from benchmarks.editing import keystrokes
from benchmarks.generate import units
from benchmarks.measure import MPL_LSP, Row, percentile_95

_ROOT = Path(__file__).parents[1]
_STARTS = 5
_KEYSTROKES = 600


class _Figures(NamedTuple):
    start: float
    keystroke: float
    mebibytes: float


def _measure(command: list[str], text: str) -> _Figures:
    starts = []
    for _ in range(_STARTS):
        spawned = time.perf_counter()
        with closing(Client(command, text)):
            starts.append(time.perf_counter() - spawned)
    with closing(Client(command, text)) as client:
        times = list(islice(keystrokes(client, text), _KEYSTROKES))
        return _Figures(statistics.median(starts), percentile_95(times), client.mebibytes())


def rows(folder: Path, yardstick: float) -> Iterator[Row]:
    # Built anew, as it holds its own copy of the server.
    subprocess.run([sys.executable, _ROOT / "dev.py", "vsix"], stdout=sys.stderr, check=True)
    package = _ROOT / "vscode-extension" / "mpl-lsp.vsix"
    with zipfile.ZipFile(package) as archive:
        archive.extractall(folder)
    text = units(500)
    installed = _measure(MPL_LSP, text)
    bundled = _measure(["node", str(folder / "extension/dist/bundled/main.js")], text)

    for work, ours, theirs, limit in (
        ("spawn to first diagnostics", bundled.start, installed.start, 8),
        ("keystroke to diagnostics", bundled.keystroke, installed.keystroke, 0.022),
    ):
        note = f"{ours * 1000:.1f} ms; {ours / theirs:.2g} times the installed Python's"
        yield Row(
            f"bundled Python: {work}, `500 units`", ours / yardstick, "yardsticks", limit, note
        )
    note = f"the installed Python: {installed.mebibytes:.0f} MiB"
    yield Row("its memory after those keystrokes", bundled.mebibytes, "MiB", None, note)
    yield Row("the `.vsix`", package.stat().st_size / 1e6, "MB", 15)
