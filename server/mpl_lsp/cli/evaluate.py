"""`mpl-lsp eval`. With `--editor` it is the server's second process: see `handlers/evaluate.py`."""

import json
import sys
from argparse import Namespace

from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.running.evaluating import evaluate
from mpl_core.running.launching import RunOptions
from mpl_core.running.placing import TERM_PATH
from mpl_core.running.reports import RunReport
from mpl_core.running.stopping import EVALUATION_SECONDS
from mpl_core.text.files import file_name
from mpl_core.text.spans import Span
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.running.drawing import print_report
from mpl_lsp.cli.terminal import harmless, widen_output
from mpl_lsp.disk import DiskFiles
from mpl_lsp.hosts.memory import memory_used

_ROOM_ON_A_SCREEN = 10_000
_ROOM_IN_A_COMMENT = 200


def run(arguments: Namespace) -> int:
    options = RunOptions(None, arguments.time_limit or EVALUATION_SECONDS, memory_used)
    if arguments.editor:
        return _for_the_server(options)
    main = Inputs().analyse(arguments.file)
    if main is None:
        return MISUSE
    result = evaluate(main, arguments.term, None, options, _ROOM_ON_A_SCREEN)
    if isinstance(result, str):
        widen_output()
        print(result)
        return 0
    print_report(main, arguments, result)
    return 1


def _for_the_server(options: RunOptions) -> int:
    request, files = json.loads(sys.stdin.buffer.read()), DiskFiles()
    workspace = Workspace(files)
    for path, text in request["texts"].items():
        workspace.open(path, text)
    main = workspace.analyse(files.reach(request["name"], request["path"]))
    result = evaluate(main, request["term"], Span(*request["comment"]), options, _ROOM_IN_A_COMMENT)
    lines = [result] if isinstance(result, str) else _lines_of(result)
    print(json.dumps({"lines": lines, "isError": not isinstance(result, str)}))
    return 0


def _lines_of(report: RunReport) -> list[str]:
    path, source, start, _ = report.location
    place = "" if path == TERM_PATH else f"at {file_name(path)}:{source.line_of(start) + 1}"
    lines = "\n".join([report.headline, place, report.detail, report.advice]).split("\n")
    return [harmless(line) for line in lines if line.strip()]
