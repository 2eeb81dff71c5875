"""`mpl-lsp run`. It loads only what the flags and the outcome need."""

from argparse import Namespace
from typing import TYPE_CHECKING

from mpl_core.api import json_of_run
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.launching import RunOptions, launch
from mpl_core.running.scripts import ScriptedKeyboard, Transcript
from mpl_core.running.stopping import SCRIPT_SECONDS
from mpl_core.text.files import Unreadable
from mpl_lsp.cli.inputs import MISUSE, Inputs, complain
from mpl_lsp.cli.running.shared_screen import MarkedOutput, SharedKeyboard
from mpl_lsp.cli.terminal import widen_output
from mpl_lsp.hosts.memory import memory_used

if TYPE_CHECKING:
    from mpl_core.running.reports import RunReport


def run(arguments: Namespace) -> int:
    if arguments.file is None:  # in `run --trace FILE`, the one file is the program
        arguments.file, arguments.trace = arguments.trace, "-"
    if arguments.file is None:
        complain("run needs a FILE, the program to run")
        return MISUSE
    script, seconds = None, arguments.time_limit
    if arguments.script is not None:
        from mpl_lsp.cli.running.script_file import read_script

        try:
            script, seconds = read_script(arguments.script), seconds or SCRIPT_SECONDS
        except Unreadable as error:
            complain(f"cannot use the script {arguments.script}: {error}")
            return MISUSE
    main = Inputs().analyse(arguments.file)
    if main is None:
        return MISUSE
    widen_output()
    options = RunOptions(arguments.seed, seconds, memory_used)
    if arguments.editor:
        from mpl_lsp.cli.running.editor import run_for_editor

        return run_for_editor(main, arguments.file, options, arguments.chart)
    if arguments.trace is not None:
        from mpl_lsp.cli.running.trace_file import traced

        return traced(
            arguments, lambda chart: _run(main, arguments, script, options._replace(chart=chart))
        )
    return _run(main, arguments, script, options)


def _run(
    main: Snapshot, arguments: Namespace, script: ScriptedKeyboard | None, options: RunOptions
) -> int:
    transcript = Transcript() if arguments.format == "json" else None
    report = _launched(main, script, transcript, options)
    if transcript:
        import json

        print(json.dumps(json_of_run(main, transcript, report)))
    elif report:
        from mpl_lsp.cli.running.drawing import print_report

        print_report(main, arguments, report)
    return int(report is not None)


def _launched(
    main: Snapshot,
    script: ScriptedKeyboard | None,
    transcript: Transcript | None,
    options: RunOptions,
) -> "RunReport | None":
    output = MarkedOutput()
    try:
        if script:
            return launch(main, transcript or output, script, options)
        keyboard = SharedKeyboard(transcript or output, output)
        return launch(main, keyboard, keyboard, options)
    finally:
        output.prompt = ""
        output.flush()
