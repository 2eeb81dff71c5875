"""A file's diagnostics, in order."""

from collections.abc import Container, Sequence

from mpl_core import limits
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.findings import TooManyProblems, findings
from mpl_core.codes import Severity
from mpl_core.program.analysis.statement import WHOLE_FILE, Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Span

_URGENCY = {Severity.ERROR: 0, Severity.WARNING: 1, Severity.HINT: 2}


def diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """The file's diagnostics by position. Past the cap, the least severe are left out."""
    every = findings(snapshot)
    found, cap = _by_urgency(snapshot, every), limits.DIAGNOSTICS_IN_A_FILE
    shown = _worded(snapshot, found[:cap], every)
    shown.sort(key=lambda diagnostic: (diagnostic.start, diagnostic.end, diagnostic.code))
    if len(found) > cap:
        note = TooManyProblems(snapshot.span(*found[cap]), len(found) - cap)
        shown += _worded(snapshot, [Finding(WHOLE_FILE, note)], every)
    return shown


def diagnostics_of(
    snapshot: Snapshot, statements: Container[Statement], every: Sequence[Finding]
) -> list[Diagnostic]:
    """The diagnostics of some statements. `every` is all of the file's findings."""
    found = _by_urgency(snapshot, [each for each in every if each.statement in statements])
    return _worded(snapshot, found[: limits.DIAGNOSTICS_IN_A_FILE], every)


def _by_urgency(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    def urgency(finding: Finding) -> tuple[int, Span, str]:
        code = finding.problem.code
        return _URGENCY[code.severity], snapshot.span(*finding), code

    return sorted(found, key=urgency)


def _worded(snapshot: Snapshot, found: list[Finding], every: Sequence[Finding]) -> list[Diagnostic]:
    if not found:
        return []
    from mpl_core.advice.wording.writers import worded  # a right program never loads it

    return worded(snapshot, found, every)
