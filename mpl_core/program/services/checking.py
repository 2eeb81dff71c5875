"""The way in. Most files have no `run`, and so never load the rest of this folder."""

from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS, VALUE


def service_findings(main: Snapshot) -> list[Finding]:
    if run := main.exporter_of((PROCESS, ENTRY_POINT)):
        from mpl_core.program.services.requests import unanswered

        return list(unanswered(main, run))
    for namespace in (PROCESS, VALUE):
        if statement := main.exporter_of((namespace, "main")):
            from mpl_core.program.services.problems import MainWithoutRun

            name = statement.defines[namespace, "main"]
            return [Finding(statement, MainWithoutRun(name, is_process=namespace is PROCESS))]
    return []
