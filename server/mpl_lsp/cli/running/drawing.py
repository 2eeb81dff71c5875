"""Draws a run's report as a diagnostic is drawn."""

import os
from typing import cast

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.codes import Code, Severity
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.running.admission import blocking_errors
from mpl_core.running.reports import RunReport
from mpl_core.running.stopping import RunOutcome
from mpl_lsp.cli.excerpts import Excerpts
from mpl_lsp.hosts.node import native_path
from mpl_lsp.workspace.identity import below


def drawn(excerpts: Excerpts, main: Snapshot, shown_path: str, report: RunReport) -> str:
    if report.outcome is RunOutcome.REFUSED and (errors := blocking_errors(main)):
        return "\n".join([excerpts.draw(main, shown_path, error) for error in errors])
    path, _, start, end = report.location
    # The outcome stands where a code would. No finding is behind it, and drawing needs none.
    code, finding = cast(Code, report.outcome), cast(Finding, None)

    def spelled(other: str) -> str:
        return shown_path if other == main.path else _from_here(other)

    words = report.headline, report.detail, report.advice_and_calls(spelled)
    diagnostic = Diagnostic(code, Severity.ERROR, start, end, *words, [*report.related], finding)
    return excerpts.draw(main.included(path) or main, spelled(path), diagnostic)


def _from_here(path: str) -> str:
    """Relative if it is under the current folder."""
    return below(os.getcwd(), path) or native_path(path)
