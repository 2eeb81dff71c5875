"""Whether a program may run: it needs a `run`, and no error but holes."""

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.findings import findings
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Code, Severity
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.reports import RunReport
from mpl_core.running.stopping import RunOutcome
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS


def _has_mistakes(file: Snapshot) -> bool:
    """Of its own, since an `include` also has an error for a file with only holes."""
    problems = [finding.problem for finding in findings(file)] if file.has_errors else []
    return any(p.is_error and p.code not in (Code.HOLE, Code.INCLUDE_ERROR) for p in problems)


def _blocking_errors(main: Snapshot) -> list[Diagnostic]:
    if not main.has_errors or not any(map(_has_mistakes, (main, *main.reachable))):
        return []
    errors = [found for found in diagnostics(main) if found.severity is Severity.ERROR]
    return [error for error in errors if error.code is not Code.HOLE] or errors


def refusal_for(file: Snapshot, error: Diagnostic) -> RunReport:
    location = Location(file.path, file.source, error.start, error.end)
    words = error.headline, error.detail, error.advice
    return RunReport(RunOutcome.REFUSED, location, *words, error.related, code=error.code)


def refusal_of(main: Snapshot) -> RunReport | None:
    if errors := _blocking_errors(main):
        return refusal_for(main, errors[0])._replace(errors=errors)
    if main.exporter_of((PROCESS, ENTRY_POINT)):
        return None
    start = Location(main.path, main.source, 0, 0)
    advice = "A program starts there. Add one, such as `proc run :: | Console => = …`."
    return RunReport(RunOutcome.REFUSED, start, "this file has no process named `run`", "", advice)


def warned_of(main: Snapshot, code: Code) -> Location | None:
    """The first place with a warning, which may explain why a run stopped."""
    for file in (main, *main.reachable):
        for statement, problem in findings(file):
            if problem.code is code:
                return file.location(statement, problem)
    return None
