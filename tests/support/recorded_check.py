"""`mpl-lsp check --format json` for the conformance suite's scorer, so that one pass does all.

It also tries each edit that a message names. In the folder `MPL_SCORED` it adds a line to `edits`
for each of those, and what it printed to `reports`.
"""

import contextlib
import gc
import io
import json
import os
import sys
from pathlib import Path
from unittest import mock

from mpl_core.advice.report import diagnostics
from mpl_core.program.snapshot.workspace import Workspace
from mpl_lsp.cli.main import main
from mpl_lsp.disk import DiskFiles
from tests.support.advice import checked_edits
from tests.support.programs import errors


def run_command(arguments):
    """Its status, what it printed, and the diagnostics of each snapshot that it reported on."""
    reported = []

    def remembered(snapshot, *options, **named):
        reported.append((snapshot, found := diagnostics(snapshot, *options, **named)))
        return found

    printed = io.StringIO()
    with mock.patch("mpl_core.api.diagnostics", remembered), contextlib.redirect_stdout(printed):
        status = main(arguments)
    gc.enable()
    assert len(reported) == len(json.loads(printed.getvalue())["files"])
    return status, printed.getvalue(), reported


def edits_tried(snapshot, found):
    def errors_in(text):
        workspace = Workspace(DiskFiles())
        workspace.open(snapshot.path, text)
        return errors(workspace.analyse(snapshot.path))

    try:
        return checked_edits(snapshot.source.text, found, errors_in)
    except AssertionError as failure:
        failure.add_note(f"in {snapshot.path}")
        raise


def record_check(arguments, folder):
    status, printed, reported = run_command(arguments)
    with open(folder / "edits", "a", encoding="utf-8") as log:
        for snapshot, found in reported:
            log.writelines(f"{snapshot.path} {edits!r}\n" for edits in edits_tried(snapshot, found))
    with open(folder / "reports", "a", encoding="utf-8") as log:
        log.write(printed)
    print(printed, end="")
    return status


if __name__ == "__main__":
    sys.exit(record_check(sys.argv[1:], Path(os.environ["MPL_SCORED"])))
