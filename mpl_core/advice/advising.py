"""From findings to diagnostics: each gets its first fixes, and then its words.

A syntax error hides the code around it. If its fix is sure, the mended text is checked instead.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mpl_core import limits
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.engine.judge import Budget, Judge
from mpl_core.advice.findings import TooManyProblems, findings
from mpl_core.advice.mending import Mending, without_overlaps
from mpl_core.advice.queue import FixQueue
from mpl_core.advice.wording.writers import worded
from mpl_core.codes import Code, Severity
from mpl_core.problem import internal_error
from mpl_core.program.analysis.statement import WHOLE_FILE
from mpl_core.program.snapshot.positions import Location
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.text.spans import Span

CHARACTERS_TRIED = 12_000
"""How much text the trials for all of a file's messages may analyse."""
_MOST_MENDINGS = 3
_URGENCY = {Severity.ERROR: 0, Severity.WARNING: 1, Severity.HINT: 2}


class Advice(NamedTuple):
    diagnostic: Diagnostic
    queue: FixQueue
    notes: Sequence[Location]
    """Its related places, in the text that the queue works on."""
    mendings: Sequence[Mending] = ()
    """The way back from that text to the user's, if they differ."""

    @property
    def same(self) -> list[Finding]:
        """The other problems that are the same mistake."""
        return self.queue.head.cured_with(self.queue.finding)

    def placed(self, fixes: Sequence[Fix]) -> list[Fix]:
        """The queue's fixes, for the user's text."""
        for mending in self.mendings:
            fixes = mending.fixes(fixes)
        return list(fixes)


def advised(snapshot: Snapshot, every: Sequence[Finding], unsupported: bool = True) -> list[Advice]:
    """By position. `every` is all of the file's findings."""
    judge = Judge(snapshot, every, Budget(CHARACTERS_TRIED))
    return _advised(judge, unsupported, _MOST_MENDINGS)


def _advised(judge: Judge, unsupported: bool, mendings_left: int) -> list[Advice]:
    snapshot, cap = judge.snapshot, limits.DIAGNOSTICS_IN_A_FILE
    wanted = [f for f in judge.findings if unsupported or f.problem.code is not Code.UNSUPPORTED]
    found = _by_urgency(snapshot, wanted)
    syntax = [finding for finding in found[:cap] if _stops_the_parser(finding)]
    shown = _each_mistake_once(judge, syntax)
    mended = [advice for advice in shown if _is_sure_and_uncovers(advice)]
    behind = (
        _behind(mended, judge, unsupported, mendings_left - 1) if mended and mendings_left else []
    )
    if behind and _was_read_rightly(snapshot, behind, shown):
        shown = behind
    else:
        others = [finding for finding in found[:cap] if not _stops_the_parser(finding)]
        shown = _each_mistake_once(judge, others, shown)
        if len(found) > cap:
            note = TooManyProblems(snapshot.span(*found[cap]), len(found) - cap)
            shown.append(_advice(judge, Finding(WHOLE_FILE, note)))
    return sorted(shown, key=_position)


def _position(advice: Advice) -> tuple[bool, int, int, str]:
    found = advice.diagnostic
    return found.code is Code.TOO_MANY_DIAGNOSTICS, found.start, found.end, found.code


def _by_urgency(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    """Past the cap, the least severe are left out."""

    def urgency(finding: Finding) -> tuple[int, Span, str]:
        code = finding.problem.code
        return _URGENCY[code.severity], snapshot.span(*finding), code

    return sorted(found, key=urgency)


def _stops_the_parser(finding: Finding) -> bool:
    return finding.problem in finding.statement.unit.parsed.problems


def _is_sure_and_uncovers(advice: Advice) -> bool:
    return any(fix.is_sure and fix.uncovers_errors for fix in advice.queue.head.fixes[:1])


def _was_read_rightly(snapshot: Snapshot, behind: list[Advice], known: list[Advice]) -> bool:
    """Whether the errors that a mending uncovers look like mistakes of their own.

    One on a mended line, or a syntax error with no sure fix, more likely shows that it was misread.
    """
    line_of = snapshot.source.line_of
    squiggles = {(advice.diagnostic.code, advice.diagnostic.start) for advice in known}
    mended_lines = {line_of(start) for _, start in squiggles}
    for advice in behind:
        found = advice.diagnostic
        if found.severity is not Severity.ERROR or (found.code, found.start) in squiggles:
            continue
        has_sure_fix = any(fix.is_sure for fix in advice.queue.head.fixes)
        if line_of(found.start) in mended_lines or (found.code.is_syntax and not has_sure_fix):
            return False
    return True


def _behind(mended: list[Advice], judge: Judge, unsupported: bool, left: int) -> list[Advice]:
    """Those syntax errors, and all that is wrong with the file once they are mended."""
    mended = without_overlaps(mended, lambda advice: advice.queue.head.fixes[0].edits)
    edits = sorted(edit for advice in mended for edit in advice.queue.head.fixes[0].edits)
    mending, after = Mending(judge.snapshot, edits), judge.snapshot.edited(edits)
    shown = list(mended)
    for advice in _advised(Judge(after, findings(after), judge.budget), unsupported, left):
        if diagnostic := mending.diagnostic(advice.diagnostic):
            mendings = [*advice.mendings, mending]
            shown.append(advice._replace(diagnostic=diagnostic, mendings=mendings))
    return shown


def _each_mistake_once(
    judge: Judge, found: list[Finding], earlier: Sequence[Advice] = ()
) -> list[Advice]:
    """A problem that goes with another's fixes is the same mistake, and only that one is shown."""
    shown = list(earlier)
    hidden = {same for advice in earlier for same in advice.same}
    for finding in found:
        if finding not in hidden:
            shown.append(_advice(judge, finding))
            hidden.update(shown[-1].same)
    return [advice for advice in shown if advice.queue.finding not in hidden]


def _advice(judge: Judge, finding: Finding) -> Advice:
    try:
        queue = FixQueue(judge, finding)
        diagnostic = worded(judge.snapshot, finding, queue.head)
    except Exception as error:
        bug = Finding(finding.statement, internal_error(error, finding.problem.at))
        queue, diagnostic = FixQueue(judge, bug), worded(judge.snapshot, bug)
    return Advice(diagnostic, queue, [related.location for related in diagnostic.related])
