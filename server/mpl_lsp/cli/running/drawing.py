"""Draws a run's report as a diagnostic is drawn."""

import os
import sys
from argparse import Namespace
from typing import cast

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.codes import Code, Severity
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.running.reports import RunReport
from mpl_core.text.files import MemoryFiles
from mpl_lsp.cli.excerpts import Excerpts
from mpl_lsp.cli.terminal import can_show, wants_colour
from mpl_lsp.hosts.node import native_path
from mpl_lsp.workspace.identity import below


def print_report(main: Snapshot, arguments: Namespace, report: RunReport) -> None:
    excerpts = Excerpts(wants_colour(arguments.color, sys.stderr), can_show("┌─│…", sys.stderr))
    shown_path = "<stdin>" if arguments.file == "-" else arguments.file
    print(drawn(excerpts, main, shown_path, report), end="", file=sys.stderr)


def drawn(excerpts: Excerpts, main: Snapshot, shown_path: str, report: RunReport) -> str:
    if report.errors:
        return "\n".join([excerpts.draw(main, shown_path, error) for error in report.errors])
    path, source, start, end = report.location
    # The outcome stands where a code would. No finding is behind it, and drawing needs none.
    code, finding = cast(Code, report.code or report.outcome), cast(Finding, None)

    def spelled(other: str) -> str:
        return shown_path if other == main.path else _from_here(other)

    words = report.headline, report.detail, report.advice_and_calls(spelled)
    diagnostic = Diagnostic(code, Severity.ERROR, start, end, *words, [*report.related], finding)
    file = main.included(path) or Workspace(MemoryFiles({path: source.text})).analyse(
        path
    )  # a term
    return excerpts.draw(file, spelled(path), diagnostic)


def _from_here(path: str) -> str:
    """Relative if it is under the current folder."""
    return below(os.getcwd(), path) or native_path(path)
