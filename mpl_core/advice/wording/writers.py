"""The words for a problem and its fixes. Nothing here starts a trial.

Each file that it calls matches its own sort of problem exhaustively.
"""

from collections.abc import Callable
from types import UnionType

from mpl_core.advice.causes.problems import CauseProblem
from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.engine.fix import NO_FIXES, Lesson, QueueHead
from mpl_core.advice.engine.site import narrowed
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
from mpl_core.advice.wording.draft import Draft
from mpl_core.checks.problems import CheckProblem, TypeProblem
from mpl_core.checks.unsupported.problems import Unnoticed, Unsupported
from mpl_core.inference.names.channel_problems import BlockProblem, ChannelProblem
from mpl_core.inference.names.problems import DeclarationProblem, NameProblem
from mpl_core.program.includes.problems import IncludeProblem
from mpl_core.program.services.problems import ServiceProblem
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar.problems import SyntaxProblem, TokenProblem
from mpl_core.text.phrasing import listed
from mpl_core.text.spans import Span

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


def worded(snapshot: Snapshot, finding: Finding, head: QueueHead = NO_FIXES) -> Diagnostic:
    draft = Draft(snapshot, finding, head.fixes, head.is_tried)
    writer = next(writer for sort, writer in WRITERS if isinstance(draft.problem, sort))
    writer(draft, draft.problem)
    if isinstance(draft.problem, Unnoticed):
        draft.problem.amend(draft)
    if head.lesson:
        _teach(draft, head.lesson)
    if head.fixes:
        _recommend(draft, is_alone=head.lesson is not None)
    same = [other for other in head.cured_with(finding) if other.problem.is_error]
    draft.note_all(same, _SAME_MISTAKE)
    _, _, start, end = narrowed(draft.location)
    return Diagnostic(
        draft.code,
        draft.code.severity,
        start,
        end,
        draft.headline,
        draft.detail,
        draft.advice,
        draft.related,
        finding,
        head.fixes,
        draft.is_unfinished,
    )


def _teach(draft: Draft, lesson: Lesson) -> None:
    """If the lesson moves an error to another line, its first place becomes a note."""
    first_place, first_headline = draft.location, draft.headline
    draft.at, draft.code = lesson.at, lesson.code or draft.code
    draft.say(lesson.headline, lesson.detail, lesson.rule)
    draft.related, draft.is_unfinished = [], lesson.is_unfinished
    for at, message in lesson.notes:
        draft.note(at, message)
    line_of = draft.snapshot.source.line_of
    has_moved = line_of(first_place.start) != line_of(draft.location.start)
    if has_moved and not draft.problem.code.is_syntax:
        base = draft.snapshot.start_of(draft.statement)
        draft.note(Span(first_place.start - base, first_place.end - base), first_headline)


def _recommend(draft: Draft, is_alone: bool) -> None:
    """A sure edit takes the place of the general advice. A guess follows it, and looks like one."""
    best = draft.fixes[0]
    sentence = best.advice
    if best.name:
        sentence = sentence or f"Did you mean {listed(draft.names, 'or')}?"
    elif sentence and not best.is_sure:
        sentence = f"Perhaps {sentence[0].lower()}{sentence[1:]}"
    if sentence and (is_alone or (best.is_sure and not best.name)):
        draft.advice = sentence
    elif sentence:
        draft.advice = f"{draft.advice} {sentence}".lstrip()
