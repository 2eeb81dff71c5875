"""A file's diagnostics, in order."""

from mpl_core import limits
from mpl_core.codes import Severity
from mpl_core.problem import internal_error
from mpl_core.reporting.diagnostic import Diagnostic
from mpl_core.reporting.findings import TooManyProblems, findings
from mpl_core.snapshot.positions import Location
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Span

_URGENCY = {Severity.ERROR: 0, Severity.WARNING: 1, Severity.HINT: 2}


def diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """By position. Past the cap, errors are kept before warnings, and those before hints."""
    found = sorted(
        findings(snapshot), key=lambda finding: (*_span(snapshot, finding), finding.problem.code)
    )
    cap = limits.DIAGNOSTICS_IN_A_FILE
    if len(found) > cap:
        ranked = sorted(found, key=lambda finding: _URGENCY[finding.problem.code.severity])
        kept = {finding.problem for finding in ranked[:cap]}
        note = TooManyProblems(_span(snapshot, ranked[cap]), len(found) - cap)
        found = [finding for finding in found if finding.problem in kept] + [Finding(None, note)]
    return [_diagnostic(snapshot, finding) for finding in found]


def _span(snapshot: Snapshot, finding: Finding) -> Span:
    statement, problem = finding
    return snapshot.span(statement, problem) if statement else Span(problem.start, problem.end)


def _diagnostic(snapshot: Snapshot, finding: Finding) -> Diagnostic:
    # Imported here so that checking a right program never loads the wording.
    from mpl_core.reporting.draft import Draft, narrowed
    from mpl_core.reporting.wording import write

    draft = Draft(snapshot, finding)
    try:
        write(draft)
    except Exception as error:
        problem = internal_error(error, finding.problem.at)
        draft = Draft(snapshot, finding := Finding(finding.statement, problem))
        write(draft)
    _, _, start, end = narrowed(Location(snapshot.path, snapshot.source, *_span(snapshot, finding)))
    code, words = finding.problem.code, (draft.headline, draft.detail, draft.advice)
    return Diagnostic(code, code.severity, start, end, *words, draft.related, finding)
