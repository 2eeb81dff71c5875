"""Finds the words for each problem. Each file that it calls matches its own sort exhaustively."""

from collections.abc import Callable, Sequence
from types import UnionType

from mpl_core.advice.causes.problems import CauseProblem
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.habits.misread import explain_misread
from mpl_core.advice.habits.rewriting import explain_habit
from mpl_core.advice.wording import (
    arities,
    blocks,
    causes,
    channels,
    coverage,
    declarations,
    faults,
    includes,
    naming,
    own_limits,
    services,
    syntax,
    tokens,
)
from mpl_core.advice.wording.budget import Budget
from mpl_core.advice.wording.draft import Draft, narrowed
from mpl_core.checks.problems import CheckProblem, TypeProblem
from mpl_core.checks.unsupported.problems import Unnoticed, Unsupported
from mpl_core.inference.names.channel_problems import BlockProblem, ChannelProblem
from mpl_core.inference.names.problems import DeclarationProblem, NameProblem
from mpl_core.problem import internal_error
from mpl_core.program.includes.problems import IncludeProblem
from mpl_core.program.services.problems import ServiceProblem
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.problems import SyntaxProblem, TokenProblem

_CHARACTERS_TRIED = 12_000
"""How much text the trials for all of a file's messages may analyse."""
_COST_OF_A_TRIAL = 60
_SAME_MISTAKE = "the same mistake shows here"

WRITERS: tuple[tuple[UnionType | type, Callable[..., None]], ...] = (
    (TokenProblem, tokens.write),
    (SyntaxProblem, syntax.write),
    (NameProblem, naming.write),
    (DeclarationProblem, declarations.write),
    (ChannelProblem, channels.write),
    (BlockProblem, blocks.write),
    (arities.ArityProblem, arities.write),
    (TypeProblem, faults.write),
    (CauseProblem, causes.write),
    (CheckProblem, coverage.write),
    (Unsupported, lambda draft, problem: problem.word(draft)),
    (IncludeProblem, includes.write),
    (ServiceProblem, services.write),
    (own_limits.OwnProblem, own_limits.write),
)


def worded(snapshot: Snapshot, found: list[Finding], every: Sequence[Finding]) -> list[Diagnostic]:
    """A problem that goes with another's remedy is the same mistake, and only that one is shown."""
    budget = Budget(snapshot, every, _CHARACTERS_TRIED, _COST_OF_A_TRIAL)
    drafts, hidden = [], set[Finding]()
    for finding in found:
        if finding not in hidden:
            drafts.append(draft := drafted(budget, finding))
            same = _cured_with(draft)
            draft.note_all([each for each in same if each.problem.is_error], _SAME_MISTAKE)
            hidden.update(same)
    return [_finished(draft) for draft in drafts if draft.finding not in hidden]


def _cured_with(draft: Draft) -> list[Finding]:
    """The other problems that all of its remedies remove. A warning cannot stand for an error."""
    return [
        other
        for other in (draft.remedies[0].removes if draft.remedies else ())
        if other != draft.finding and (draft.problem.is_error or not other.problem.is_error)
        if all(other in remedy.removes for remedy in draft.remedies)
    ]


def _finished(draft: Draft) -> Diagnostic:
    _, _, start, end = narrowed(draft.snapshot.location(draft.statement, draft.at))
    words = draft.headline, draft.detail, draft.advice
    data = draft.related, draft.finding, draft.remedies
    return Diagnostic(draft.code, draft.code.severity, start, end, *words, *data, draft.may_be_slip)


def drafted(budget: Budget, finding: Finding) -> Draft:
    try:
        _write(draft := Draft(budget, finding))
    except Exception as error:
        bug = Finding(finding.statement, internal_error(error, finding.problem.at))
        _write(draft := Draft(budget, bug))
    return draft


def _write(draft: Draft) -> None:
    explain = explain_habit if draft.problem.code.is_syntax else explain_misread
    if draft.problem.is_error and explain(draft):
        return
    writer = next(w for sort, w in WRITERS if isinstance(draft.problem, sort))
    writer(draft, draft.problem)
    if isinstance(draft.problem, Unnoticed):
        draft.problem.amend(draft)
