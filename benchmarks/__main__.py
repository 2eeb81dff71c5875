"""Prints a Markdown table of the figures. Exits 1 if one misses its limit."""

import argparse
import compileall
import sys
import tempfile
from pathlib import Path

from benchmarks import against, batch, bundled, editing, members, repairs, running, workspace
from benchmarks.measure import yardstick

_PARTS = {
    "editing": editing.rows,
    "members": members.rows,
    "batch": batch.rows,
    "running": running.rows,
    "repairs": repairs.rows,
    "bundled": bundled.rows,
    "workspace": workspace.rows,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="dev.py bench", description=__doc__)
    parser.add_argument("--only", choices=_PARTS)
    parser.add_argument(
        "--against", metavar="COMMIT", help="also time one check beside that commit's"
    )
    arguments = parser.parse_args()
    parts = [rows for name, rows in _PARTS.items() if arguments.only in (None, name)]
    if arguments.against:
        parts.append(lambda folder, yardstick: against.rows(folder, arguments.against))
    for package in ("mpl_core", "server"):  # as pip does when it installs them
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    seconds, holds = yardstick(), True
    print(
        f"One yardstick is {seconds:.2f} s.\n\n| Work | Measured | At most | |\n|---|---|---|---|"
    )
    with tempfile.TemporaryDirectory() as folder:
        for rows in parts:
            for row in rows(Path(folder), seconds):
                print(row, flush=True)
                holds &= row.holds
    return int(not holds)


if __name__ == "__main__":
    sys.exit(main())
