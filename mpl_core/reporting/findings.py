"""All of a file's problems."""

from mpl_core.checks.foreign import foreign_language
from mpl_core.codes import Code
from mpl_core.compiler.program import unsupported_in_program
from mpl_core.problem import Problem
from mpl_core.services.checking import service_findings
from mpl_core.snapshot.snapshot import Finding, Snapshot


class TooManyProblems(Problem, code=Code.TOO_MANY_DIAGNOSTICS):
    left_out: int


def findings(snapshot: Snapshot) -> list[Finding]:
    text, troubled = snapshot.source.text, snapshot.troubled()
    nameless = sum(statement.is_broken and not statement.defines for statement in troubled)
    if refusal := snapshot.refusal or foreign_language(text, snapshot.stats.statements, nameless):
        return [Finding(None, refusal)]
    found = [Finding(statement, p) for statement in troubled for p in statement.problems]
    unsupported = [Finding(*each) for each in unsupported_in_program(snapshot)]
    if snapshot.has_errors:
        # Imported here so that checking a right program never loads them.
        from mpl_core.reporting.on_blocks import with_on_blamed
        from mpl_core.reporting.outvoting import with_declarations_blamed
        from mpl_core.services.blaming import with_services_blamed

        found = [
            Finding(s, with_on_blamed(s, p) if s else p)
            for s, p in with_declarations_blamed(snapshot, with_services_blamed(snapshot, found))
        ]
    return found + snapshot.include_findings() + unsupported + service_findings(snapshot)
