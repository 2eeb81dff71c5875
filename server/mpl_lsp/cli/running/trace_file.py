"""`run --trace`."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable

from mpl_core.running.watching.chart import RunChart
from mpl_core.running.watching.mermaid import sequence_diagram
from mpl_lsp.cli.inputs import MISUSE, complain
from mpl_lsp.hosts.node import native_path, node


def traced(arguments: Namespace, run: Callable[[RunChart], int]) -> int:
    """The chart is written however the run ends, since an endless one ends by Ctrl+C."""
    chart, path = RunChart(), arguments.trace
    if path == "-" and arguments.format == "json":
        complain("standard output cannot hold both JSON and a chart: use --trace OUT FILE")
        return MISUSE
    if why_not := _objection(path, arguments.script):
        complain(f"cannot write the chart to {path}: {why_not}")
        return MISUSE
    try:
        status = run(chart)
    finally:
        if failure := chart.count and _write(path, sequence_diagram(chart)):
            complain(f"cannot write the chart to {path}: {failure}")
    return MISUSE if failure else status


def _objection(path: str, script: str | None) -> str:
    if path.lower().endswith(".mpl"):
        return "that is a program's name"
    if script and os.path.exists(path) and os.path.samefile(path, script):
        return "that is the script"
    if os.path.isdir(path):
        return "it is a folder"
    return "" if os.path.isdir(os.path.dirname(path) or ".") else "its folder does not exist"


def _write(path: str, text: str) -> str:
    """Gives the reason if it fails."""
    if path == "-":
        print(end=text)
        return ""
    if sys.platform == "emscripten":
        return node().write_file(native_path(os.path.join(os.getcwd(), path)), text)
    try:
        with open(path, "w", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        return error.strerror or str(error)
    return ""
