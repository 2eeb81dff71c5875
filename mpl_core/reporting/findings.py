"""All of a file's problems."""

from mpl_core.analysis.statement import WHOLE_FILE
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
        return [Finding(WHOLE_FILE, refusal)]
    found = [Finding(statement, p) for statement in troubled for p in statement.problems]
    if snapshot.has_errors:
        from mpl_core.causes.tracing import with_causes  # a right program never loads it

        found = with_causes(snapshot, found)
    unsupported = [Finding(s or WHOLE_FILE, p) for s, p in unsupported_in_program(snapshot)]
    return found + snapshot.include_findings() + unsupported + service_findings(snapshot)
