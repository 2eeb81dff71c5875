"""All of a file's problems."""

from mpl_core.checks.foreign import foreign_language
from mpl_core.checks.unsupported.program import unsupported_in_program
from mpl_core.codes import Code
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.services.checking import service_findings
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.lexer.look_alikes import LOOK_ALIKES
from mpl_core.text.source import LINE_END


class TooManyProblems(Problem, code=Code.TOO_MANY_DIAGNOSTICS):
    left_out: int


def findings(snapshot: Snapshot) -> list[Finding]:
    text, troubled = snapshot.source.text, snapshot.troubled()
    foreign = sum(map(_is_foreign, troubled))
    if refusal := snapshot.refusal or foreign_language(text, snapshot.stats.statements, foreign):
        return [Finding(WHOLE_FILE, refusal)]
    found = [Finding(statement, p) for statement in troubled for p in statement.problems]
    if snapshot.has_errors:
        from mpl_core.advice.causes.tracing import with_causes  # a right program never loads it

        found = with_causes(snapshot, found)
    unsupported = [Finding(s or WHOLE_FILE, p) for s, p in unsupported_in_program(snapshot)]
    return found + snapshot.include_findings() + unsupported + service_findings(snapshot)


def _is_foreign(statement: Statement) -> bool:
    """Whether it defines nothing, and not just for a pasted character such as a no-break space."""
    if not statement.is_broken or statement.defines:
        return False
    return LOOK_ALIKES.keys().isdisjoint(LINE_END.split(statement.text, 1)[0])
