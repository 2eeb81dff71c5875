"""The public way to check a program from Python."""

from collections.abc import Mapping
from typing import Any

from mpl_core.advice.diagnostic import Diagnostic, Related
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Code
from mpl_core.features.signatures import signatures
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from mpl_core.text.source import Source


def check(text: str, includes: Mapping[str, str | bytes] | None = None) -> dict[str, Any]:
    """The `diagnostics` and `definitions` of a program, as `mpl-lsp check --format json` has them.

    `includes` maps the paths of the files that it may include to their contents.
    """
    workspace = Workspace(MemoryFiles(includes))
    workspace.open("<text>", text)
    return json_report(workspace.analyse("<text>"))


def json_report(snapshot: Snapshot, unsupported: bool = True) -> dict[str, Any]:
    shown = [d for d in diagnostics(snapshot) if unsupported or d.code is not Code.UNSUPPORTED]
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
