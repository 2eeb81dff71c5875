"""Finds the actions for one request."""

from collections.abc import Callable, Collection, Generator, Hashable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from mpl_core.advice.advising import Advice, advised
from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.engine.judge import Budget, Judge
from mpl_core.advice.engine.site import CodeSite, narrowed
from mpl_core.advice.findings import findings
from mpl_core.advice.queue import edit_of
from mpl_core.advice.templates import (
    characters,
    missing_branches,
    missing_cases,
    process_body,
    reorder_definitions,
    services,
)
from mpl_core.codes import Code
from mpl_core.features.actions import add_signature, function_phrases, split_variable, type_names
from mpl_core.program.incremental.pausing import Pause, finish, never
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.spans import Located, Replacement, Span

CHARACTERS_TRIED = 50_000
"""How much text the trials of one request may analyse."""
_MOST_PROBLEMS = 8
_AT_THE_CURSOR: tuple[Callable[[CodeSite], Iterable[Fix]], ...] = (
    reorder_definitions.for_a_type_variable,
    services.for_a_type_variable,
    type_names.respelt,
    missing_cases.all_cases,
    missing_branches.all_branches,
    process_body.from_signature,
    function_phrases.phrases,
    add_signature.signature,
    split_variable.split,
)


class ActionKind(StrEnum):
    QUICK_FIX = "quickfix"
    REWRITE = "refactor.rewrite"
    FIX_ALL = "source.fixAll"


class OfferedFix(NamedTuple):
    """A fix as an editor lists it."""

    fix: Fix
    kind: ActionKind
    is_preferred: bool = False
    """Whether it is safe to take without seeing the others."""
    squiggles: Sequence[tuple[Code, int]] = ()
    """The codes and the starts of the diagnostics that it is for."""

    @property
    def title(self) -> str:
        return self.fix.label

    @property
    def edits(self) -> Sequence[Replacement]:
        return self.fix.edits


_USUAL_KINDS = (ActionKind.QUICK_FIX, ActionKind.REWRITE)


class ActionFinder:
    """Finds the actions for the problems in the spans, and for a cursor at the first's start."""

    def __init__(
        self,
        snapshot: Snapshot,
        spans: Sequence[Span],
        kinds: Collection[ActionKind] = _USUAL_KINDS,
        work: int = CHARACTERS_TRIED,
    ) -> None:
        self._snapshot, self._spans, self._kinds = snapshot, spans, kinds
        self._budget = Budget(work)
        self._steps = self._offers()

    def run(self, pause: Pause = never) -> list[OfferedFix]:
        """If `pause` raises, the next call goes on from there."""
        return finish(self._steps, pause)

    def _offers(self) -> Generator[None, None, list[OfferedFix]]:
        snapshot, found = self._snapshot, list[OfferedFix]()
        if ActionKind.FIX_ALL in self._kinds:
            found += [
                OfferedFix(f, ActionKind.FIX_ALL) for f in characters.in_the_whole_file(snapshot)
            ]
        if any(kind in self._kinds for kind in _USUAL_KINDS):
            judge = Judge(snapshot, findings(snapshot), self._budget)
            at_cursor = list(fixes_at(judge, self._spans[0].start))
            yield
            if ActionKind.QUICK_FIX in self._kinds:
                found += yield from self._for_problems(judge, at_cursor)
            found += map(_at_the_cursor, at_cursor)
        distinct: dict[Hashable, OfferedFix] = {}
        for offer in found:
            outcome = offer.fix.new_file, edit_of(snapshot.source.text, offer.edits)
            is_fix_all = offer.kind is ActionKind.FIX_ALL
            first = distinct.setdefault((is_fix_all, outcome), offer)
            squiggles = list(dict.fromkeys([*first.squiggles, *offer.squiggles]))
            distinct[is_fix_all, outcome] = first._replace(squiggles=squiggles)
        return [offer for offer in distinct.values() if offer.kind in self._kinds]

    def _for_problems(
        self, judge: Judge, at_cursor: list[Fix]
    ) -> Generator[None, None, list[OfferedFix]]:
        shown = advised(self._snapshot, judge.findings) if judge.findings else []
        found: list[OfferedFix] = []
        for advice in [each for each in shown if self._touches(each)][:_MOST_PROBLEMS]:
            squiggle = advice.diagnostic.code, advice.diagnostic.start
            fixes = yield from all_fixes(advice, self._budget, at_cursor)
            for fix in fixes:
                is_preferred = fix is fixes[0] and fix.is_sure
                found.append(OfferedFix(fix, ActionKind.QUICK_FIX, is_preferred, [squiggle]))
        return found

    def _touches(self, advice: Advice) -> bool:
        """At its squiggle, or at another place where the same mistake shows."""
        snapshot, found = self._snapshot, advice.diagnostic
        end = found.end
        if found.is_unfinished:  # the cursor may wait on the next line
            following = next_token(snapshot.source.text, end)
            end = max(end, following.start - 1) if following.text else len(snapshot.source.text)
        others = [] if advice.mendings else [*effects_of(found.finding), *advice.same]
        places = [narrowed(snapshot.location(*other)) for other in others]
        return self._meets(Span(found.start, end)) or any(map(self._meets, places))

    def _meets(self, at: Located) -> bool:
        return any(span.start <= at.end and at.start <= span.end for span in self._spans)


def code_actions(
    snapshot: Snapshot, spans: Sequence[Span], kinds: Collection[ActionKind] = _USUAL_KINDS
) -> list[OfferedFix]:
    return ActionFinder(snapshot, spans, kinds).run()


def fixes_at(judge: Judge, offset: int) -> Iterator[Fix]:
    """What is proposed for the code at the cursor, whether or not a squiggle is there."""
    statement = judge.snapshot.statement_before(offset)
    if statement is None:
        return
    site = CodeSite(judge.snapshot, statement, offset - judge.snapshot.start_of(statement))
    for proposer in _AT_THE_CURSOR:
        for fix in proposer(site) if judge.can_try(statement) else ():
            if fix.edits and (tried := judge.tried(fix)):
                yield tried


def all_fixes(
    advice: Advice, budget: Budget, at_cursor: Sequence[Fix]
) -> Generator[None, None, list[Fix]]:
    """The rest of a diagnostic's queue, with those fixes at the cursor that cure it too."""
    given = [fix for fix in at_cursor if advice.queue.finding in fix.cures and not advice.mendings]
    return advice.placed((yield from advice.queue.go_on(budget, given, advice.notes)))


def _at_the_cursor(fix: Fix) -> OfferedFix:
    return OfferedFix(fix, ActionKind.QUICK_FIX if fix.errors_cured else ActionKind.REWRITE)
