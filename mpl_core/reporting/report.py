"""A file's diagnostics, in order."""

from collections.abc import Container

from mpl_core import limits
from mpl_core.analysis.statement import Statement
from mpl_core.codes import Severity
from mpl_core.problem import Problem, internal_error
from mpl_core.reporting.diagnostic import Diagnostic
from mpl_core.reporting.findings import TooManyProblems, findings
from mpl_core.snapshot.positions import Location
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Located, Span

_URGENCY = {Severity.ERROR: 0, Severity.WARNING: 1, Severity.HINT: 2}


def diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """By position. Past the cap, errors are kept before warnings, and those before hints."""
    every = findings(snapshot)
    found = _by_urgency(snapshot, every)
    cap = limits.DIAGNOSTICS_IN_A_FILE
    shown = _worded(snapshot, found[:cap], every)
    shown.sort(key=lambda diagnostic: (diagnostic.start, diagnostic.end, diagnostic.code))
    if len(found) > cap:
        note = TooManyProblems(_span(snapshot, found[cap], found[cap].problem), len(found) - cap)
        shown += _worded(snapshot, [Finding(None, note)], every)
    return shown


def diagnostics_of(
    snapshot: Snapshot, statements: Container[Statement | None], every: list[Finding]
) -> list[Diagnostic]:
    """Only those of some statements. `every` is all of the file's findings."""
    found = _by_urgency(snapshot, [each for each in every if each.statement in statements])
    return _worded(snapshot, found[: limits.DIAGNOSTICS_IN_A_FILE], every)


def _by_urgency(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    return sorted(
        found,
        key=lambda f: (
            _URGENCY[f.problem.code.severity],
            _span(snapshot, f, f.problem),
            f.problem.code,
        ),
    )


def _span(snapshot: Snapshot, finding: Finding, at: Located) -> Span:
    return snapshot.span(finding.statement, at) if finding.statement else Span(at.start, at.end)


def _worded(snapshot: Snapshot, found: list[Finding], every: list[Finding]) -> list[Diagnostic]:
    if not found:
        return []
    # Imported here so that checking a right program never loads the wording.
    from mpl_core.reporting.draft import Draft, narrowed
    from mpl_core.reporting.trials import Trials
    from mpl_core.reporting.wording import write

    trials, covered, shown = Trials(snapshot, every), set[Problem](), []
    for finding in found:
        if finding.problem in covered:
            continue
        draft = Draft(snapshot, finding, trials)
        try:
            write(draft)
        except Exception as error:
            finding = Finding(finding.statement, internal_error(error, finding.problem.at))
            write(draft := Draft(snapshot, finding, trials))
        others = [other for other in draft.covered if other.problem is not finding.problem]
        covered.update(other.problem for other in others)
        span = _span(snapshot, finding, draft.at)
        _, _, start, end = narrowed(Location(snapshot.path, snapshot.source, *span))
        code, words = draft.code, (draft.headline, draft.detail, draft.advice)
        data = finding, draft.remedies, others
        shown.append(Diagnostic(code, code.severity, start, end, *words, draft.related, *data))
    return shown
