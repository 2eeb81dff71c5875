"""The way in. Most files have no `run`, and so never load the rest of this folder."""

from mpl_core.grammar.namespaces import ENTRY_POINT, PROCESS, VALUE
from mpl_core.snapshot.snapshot import Finding, Snapshot


def service_findings(main: Snapshot) -> list[Finding]:
    if run := main.exporter_of((PROCESS, ENTRY_POINT)):
        from mpl_core.services.requests import unanswered

        return list(unanswered(main, run))
    for key in ((PROCESS, "main"), (VALUE, "main")):
        if statement := main.exporter_of(key):
            from mpl_core.services.problems import MainWithoutRun

            return [Finding(statement, MainWithoutRun(statement.defines[key], key[0] is PROCESS))]
    return []
