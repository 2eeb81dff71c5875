"""`mpl-lsp check`."""

import sys
from argparse import Namespace
from collections import Counter

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.report import diagnostics
from mpl_core.api import json_report
from mpl_core.codes import Severity
from mpl_core.problem import Problem
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.phrasing import counted
from mpl_lsp.cli.excerpts import Excerpts, Suggestion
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
    return sum(d["severity"] == Severity.ERROR for file in files for d in file["diagnostics"])


def _fixes(snapshot: Snapshot, found: list[Diagnostic]) -> dict[Problem, Suggestion]:
    errors = [diagnostic for diagnostic in found if diagnostic.finding.problem.is_error]
    if not errors:
        return {}
    from mpl_core.features.actions.best_fix import best_fixes  # a right program never loads it

    best = best_fixes(snapshot, errors)
    return {problem: Suggestion(fix.title, fix.edits) for problem, fix in best.items()}


def _as_text(inputs: Inputs, paths: list[str], colour: str) -> int:
    """Hints are left out: they are for an editor to fade, not for a report."""
    counts: Counter[str] = Counter()
    excerpts = Excerpts(wants_colour(colour, sys.stdout), can_show("┌─│…", sys.stdout))
    for path in paths:
        snapshot = inputs.analyse(path)
        if snapshot is None:
            continue
        counts["file"] += 1
        found = diagnostics(snapshot)
        fixes = _fixes(snapshot, found)
        for diagnostic in found:
            if diagnostic.severity is not Severity.HINT:
                drawn = excerpts.draw(
                    snapshot,
                    "<stdin>" if path == "-" else path,
                    diagnostic,
                    fixes.get(diagnostic.finding.problem),
                )
                print(drawn)
                counts[diagnostic.severity] += 1
    if counts:
        files, errors, warnings = (
            counted(counts[noun], noun) for noun in ("file", Severity.ERROR, Severity.WARNING)
        )
        print(f"Checked {files}: {errors}, {warnings}.")
    return counts[Severity.ERROR]
