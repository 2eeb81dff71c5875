"""The way in. Most files have no `run`, and so never load the rest of this folder."""

from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS, VALUE


def service_findings(main: Snapshot) -> list[Finding]:
    return _buried_runs(main) + _of_entry_point(main)


def _buried_runs(main: Snapshot) -> list[Finding]:
    key = PROCESS, ENTRY_POINT
    buried = [s for s in main.definers_of(key) if main.owner_of(s) and not main.is_named(s, key)]
    if not buried:
        return []
    from mpl_core.program.services.problems import BuriedRun

    return [Finding(statement, BuriedRun(statement.defines[key])) for statement in buried]


def _of_entry_point(main: Snapshot) -> list[Finding]:
    if run := main.exporter_of((PROCESS, ENTRY_POINT)):
        from mpl_core.program.services.requests import unanswered

        return list(unanswered(main, run))
    for namespace in (PROCESS, VALUE):
        if statement := main.exporter_of((namespace, "main")):
            from mpl_core.program.services.problems import MainWithoutRun

            name = statement.defines[namespace, "main"]
            return [Finding(statement, MainWithoutRun(name, is_process=namespace is PROCESS))]
    return []
