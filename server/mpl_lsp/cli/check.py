"""`mpl-lsp check`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.findings import findings
from mpl_core.advice.report import diagnostics
from mpl_core.api import json_report
from mpl_core.codes import Severity
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.phrasing import counted
from mpl_lsp.cli.excerpts import Excerpts
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.terminal import can_show, wants_colour

if TYPE_CHECKING:
    from mpl_core.advice.engine.fix import Fix


def run(arguments: Namespace) -> int:
    inputs = Inputs()
    paths = inputs.expand(arguments.paths)
    errors = (
        _as_json(inputs, paths, arguments.unsupported)
        if arguments.format == "json"
        else _as_text(inputs, paths, arguments.color, arguments.unsupported)
    )
    return MISUSE if inputs.failed else int(errors > 0)


def _as_json(inputs: Inputs, paths: list[str], unsupported: bool) -> int:
    import json

    files = [
        {"path": path, **json_report(found, unsupported)}
        for path in paths
        if (found := inputs.analyse(path))
    ]
    print(json.dumps({"files": files}))
    return sum(d["severity"] == Severity.ERROR for file in files for d in file["diagnostics"])


def _reported(snapshot: Snapshot, unsupported: bool) -> Iterable[tuple[Diagnostic, "Fix | None"]]:
    if not snapshot.has_errors:
        return [(found, None) for found in diagnostics(snapshot, unsupported)]
    from mpl_core.features.actions.suggestions import with_suggestions  # only errors need it

    return with_suggestions(snapshot, findings(snapshot), unsupported)


def _as_text(inputs: Inputs, paths: list[str], colour: str, unsupported: bool) -> int:
    """Hints are left out: they are for an editor to fade, not for a report."""
    counts: Counter[str] = Counter()
    excerpts = Excerpts(wants_colour(colour, sys.stdout), can_show("┌─│…", sys.stdout))
    for path in paths:
        snapshot = inputs.analyse(path)
        if snapshot is None:
            continue
        counts["file"] += 1
        for diagnostic, fix in _reported(snapshot, unsupported):
            if diagnostic.severity is not Severity.HINT:
                print(excerpts.draw(snapshot, "<stdin>" if path == "-" else path, diagnostic, fix))
                counts[diagnostic.severity] += 1
    if counts:
        files, errors, warnings = (
            counted(counts[noun], noun) for noun in ("file", Severity.ERROR, Severity.WARNING)
        )
        print(f"Checked {files}: {errors}, {warnings}.")
    return counts[Severity.ERROR]
