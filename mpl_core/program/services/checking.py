"""The way in. Most files have no `run`, and so never load the rest of this folder."""

from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS, VALUE


def service_findings(main: Snapshot) -> list[Finding]:
    if run := main.exporter_of((PROCESS, ENTRY_POINT)):
        from mpl_core.program.services.requests import unanswered

        return list(unanswered(main, run))
    for key in ((PROCESS, "main"), (VALUE, "main")):
        if statement := main.exporter_of(key):
            from mpl_core.program.services.problems import MainWithoutRun

            return [Finding(statement, MainWithoutRun(statement.defines[key], key[0] is PROCESS))]
    return []
