"""The public ways to check and run a program from Python."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from mpl_core.advice.diagnostic import Diagnostic, Related
from mpl_core.advice.report import diagnostics
from mpl_core.features.signatures import signatures
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.source import Source

if TYPE_CHECKING:
    from mpl_core.running.reports import RunReport
    from mpl_core.running.scripts import Transcript


def check(text: str, includes: Mapping[str, str | bytes] | None = None) -> dict[str, Any]:
    """The `diagnostics` and `definitions` of a program, as `mpl-lsp check --format json` has them.

    `includes` maps the paths of the files that it may include to their contents.
    """
    return json_report(_analysed(text, includes))


def run(
    text: str,
    includes: Mapping[str, str | bytes] | None = None,
    *,
    console: str = "",
    terminals: Sequence[str] = (),
    seed: int | None = None,
    time_limit: float | None = None,
) -> dict[str, Any]:
    """What `mpl-lsp run --script … --format json` prints, for a script of this typed text."""
    from mpl_core.running.launching import RunOptions, launch  # a check never loads it
    from mpl_core.running.scripts import ScriptedKeyboard, Transcript
    from mpl_core.running.stopping import SCRIPT_SECONDS

    if isinstance(terminals, str):
        raise TypeError("`terminals` is a list, with one text for each terminal")
    snapshot, transcript = _analysed(text, includes), Transcript()
    options = RunOptions(seed, SCRIPT_SECONDS if time_limit is None else time_limit)
    report = launch(snapshot, transcript, ScriptedKeyboard(console, terminals), options)
    return json_of_run(snapshot, transcript, report)


def _analysed(text: str, includes: Mapping[str, str | bytes] | None) -> Snapshot:
    workspace = Workspace(MemoryFiles(includes))
    workspace.open("<text>", text)
    return workspace.analyse("<text>")


def json_of_run(
    snapshot: Snapshot, transcript: "Transcript", report: "RunReport | None"
) -> dict[str, Any]:
    return {
        "outcome": report.outcome.value if report else "ended",
        "console": transcript.console,
        "terminals": transcript.terminals,
        "problem": json_of_problem(snapshot, report) if report else None,
    }


def json_of_problem(snapshot: Snapshot, report: "RunReport") -> dict[str, Any]:
    return {
        **_related(snapshot, Related(report.location, report.message)),
        "related": [_related(snapshot, related) for related in report.related],
    }


def json_report(snapshot: Snapshot, unsupported: bool = True) -> dict[str, Any]:
    shown = diagnostics(snapshot, unsupported)
    return {
        "diagnostics": [_diagnostic(snapshot, found) for found in shown],
        "definitions": [signature._asdict() for signature in signatures(snapshot)],
    }


def _diagnostic(snapshot: Snapshot, diagnostic: Diagnostic) -> dict[str, Any]:
    return {
        "severity": diagnostic.severity.value,
        "code": diagnostic.code.value,
        "message": diagnostic.message,
        "range": _range(snapshot.source, diagnostic.start, diagnostic.end),
        "related": [_related(snapshot, related) for related in diagnostic.related],
    }


def _related(snapshot: Snapshot, related: Related) -> dict[str, Any]:
    path, source, start, end = related.location
    elsewhere = {} if path == snapshot.path else {"path": path}
    return {"message": related.message, "range": _range(source, start, end), **elsewhere}


def _range(source: Source, start: int, end: int) -> dict[str, Any]:
    first, last = source.position(start), source.position(end)
    return {
        "start": {"line": first[0], "character": first[1]},
        "end": {"line": last[0], "character": last[1]},
    }
