"""Searches beside very many folders, and typing while the workspace is being checked.

The folders have no name that the server skips, and the client watches no files.
"""

import time
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path

from benchmarks.client import Client, position
from benchmarks.editing import keystrokes
from benchmarks.generate import units
from benchmarks.measure import MPL_LSP, Row, percentile_95

_FOLDERS = 20_000
_REQUESTS = 100
_PROGRAMS = 200
_BURSTS = 20
_KEYS_IN_A_BURST = 5
_SECONDS_BETWEEN_BURSTS = 0.6
"""Long enough for the check to go on, so that each burst's first key interrupts it."""
_LIBRARY = "fun one :: -> Int = -> 1\n"
_REFERENCES = {"position": position(0, 4), "context": {"includeDeclaration": False}}


def _searching(root: Path) -> Iterator[tuple[str, float, float | None]]:
    for number in range(_FOLDERS):  # under no name that the server skips
        (root / "packages" / str(number // 100) / str(number % 100)).mkdir(parents=True)
    for name, file in (("main.mpl", "Lib.mpl"), ("packages/150/50/far.mpl", "../../../Lib.mpl")):
        (root / name).write_text(f'include "{file}" : Lib\nfun two = -> Lib.one() + 1\n')
    library = root / "Lib.mpl"
    library.write_text(_LIBRARY)

    with closing(Client(MPL_LSP, _LIBRARY, library)) as client:
        answers = [
            client.request("textDocument/references", **_REFERENCES) for _ in range(1 + _REQUESTS)
        ]
        assert all(len(found) == 2 for _, found in answers)
        first, *later = [seconds for seconds, _ in answers]
        yield f"first `references` beside {_FOLDERS:,} folders", first, None
        yield "a repeated one", percentile_95(later), 0.03
        seconds, edit = client.request(
            "textDocument/rename", position=position(0, 4), newName="uno"
        )
        assert len(edit["changes"]) == 3
        yield "`rename` there", seconds, None

    client = Client(MPL_LSP, _LIBRARY, library)
    for _ in range(10):
        client.begin("textDocument/references", **_REFERENCES)
        time.sleep(0.01)
        client.cancel()
    started = time.perf_counter()
    client.close()
    yield "exit after 10 cancelled first searches", time.perf_counter() - started, None


def _typing(root: Path) -> Iterator[tuple[str, float, float | None]]:
    text = units(1_000)
    root.mkdir()
    for number in range(_PROGRAMS):
        (root / f"program{number}.mpl").write_text(text)
    with closing(Client(MPL_LSP, text, root / "main.mpl")) as client:
        typing = keystrokes(client, text)

        def bursts() -> float:
            times: list[float] = []
            for _ in range(_BURSTS):
                time.sleep(_SECONDS_BETWEEN_BURSTS)
                times += islice(typing, _KEYS_IN_A_BURST)
            return percentile_95(times)

        yield "keystroke to diagnostics in bursts, `1000 units`", bursts(), None
        client.begin("workspace/executeCommand", command="mpl.checkWorkspace")
        yield f"the same while {_PROGRAMS} such files are checked", bursts(), 0.022


def rows(folder: Path, yardstick: float) -> Iterator[Row]:
    for part, root in ((_searching, "crowded"), (_typing, "programs")):
        for work, seconds, limit in part(folder / root):
            yield Row(work, seconds / yardstick, "yardsticks", limit, f"{seconds * 1000:.2f} ms")
