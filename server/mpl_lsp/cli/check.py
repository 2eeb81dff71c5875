"""`mpl-lsp check`."""

import sys
from argparse import Namespace
from collections import Counter

from mpl_core.api import json_report
from mpl_core.reporting.report import diagnostics
from mpl_lsp.cli.excerpts import Excerpts
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.terminal import can_show, wants_colour


def run(arguments: Namespace) -> int:
    inputs = Inputs()
    paths = inputs.expand(arguments.paths)
    errors = (
        _as_json(inputs, paths)
        if arguments.format == "json"
        else _as_text(inputs, paths, arguments.color)
    )
    return MISUSE if inputs.failed else int(errors > 0)


def _as_json(inputs: Inputs, paths: list[str]) -> int:
    import json

    files = [
        {"path": path, **json_report(found)} for path in paths if (found := inputs.analyse(path))
    ]
    print(json.dumps({"files": files}))
    return sum(d["severity"] == "error" for file in files for d in file["diagnostics"])


def _as_text(inputs: Inputs, paths: list[str], colour: str) -> int:
    """Hints are left out: they are for an editor to fade, not for a report."""
    counts: Counter[str] = Counter()
    excerpts = Excerpts(wants_colour(colour, sys.stdout), can_show("┌─│…", sys.stdout))
    for path in paths:
        snapshot = inputs.analyse(path)
        if snapshot is None:
            continue
        counts["file"] += 1
        for diagnostic in diagnostics(snapshot):
            if diagnostic.severity != "hint":
                print(excerpts.draw(snapshot, "<stdin>" if path == "-" else path, diagnostic))
                counts[diagnostic.severity] += 1
    if counts:
        files, errors, warnings = (
            f"{counts[noun] or 'no'} {noun}{'s' * (counts[noun] != 1)}"
            for noun in ("file", "error", "warning")
        )
        print(f"Checked {files}: {errors}, {warnings}.")
    return counts["error"]
