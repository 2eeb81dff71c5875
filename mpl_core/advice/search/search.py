"""Proposes the slips behind one error, the likeliest first, within a bound on the work."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import NamedTuple

from mpl_core.advice.engine.case import ProblemCase
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.engine.judge import Budget
from mpl_core.advice.search import (
    lost_step,
    lost_word,
    misnamed_definition,
    wrong_keyword,
    wrong_line,
    wrong_name,
    wrong_order,
    wrong_symbol,
    wrong_type,
)
from mpl_core.advice.search.clues import Clues
from mpl_core.codes import Code
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.positions import Location
from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.text.spans import Replacement, moved_by

_MOST_WORK = 25_000
"""A search that finds nothing spends it all, so it sets the time of the slowest requests."""
_LONGEST_ODDS = 9.0
_HEAD_START = 1.5
"""The most by which a slip's odds may be better than those of its place."""

# Work is counted in characters analysed. These are the costs of other steps, in that unit.
_COST_OF_A_PROPOSAL = 4
_CHARACTERS_WALKED_FOR_ONE = 200

_ABOUT_A_WORD = (wrong_keyword.slips, wrong_symbol.slips, lost_word.slips)
_ABOUT_A_NODE = (wrong_name.slips, wrong_type.slips, wrong_order.slips)
_ABOUT_A_LINE = (wrong_line.slips, lost_step.slips)
_ABOUT_THE_ERROR = (misnamed_definition.slips, wrong_type.whole_types)
_NOT_SLIPS = {Code.HOLE, Code.MISSING_CASE, Code.SYNTAX_UNCLOSED_COMMENT}
_NOT_SLIPS |= {Code.INTERNAL, Code.LIMIT, Code.NOT_MPL}
_NOT_SLIPS |= {Code.INCLUDE_CYCLE, Code.INCLUDE_ERROR, Code.INCLUDE_MISSING, Code.INCLUDE_NESTED}


class _Lead(NamedTuple):
    """A place, with one way to propose slips there."""

    odds: float
    slips: Callable[[], Iterable[Fix]]
    statement: Statement


def slips(case: ProblemCase, notes: Sequence[Location], budget: Budget) -> Iterator[Fix | None]:
    """Those of a lead are made only when needed, and then None is yielded, for a pause.

    `notes` are the other places that the error's message names. The trials spend the budget too.
    """
    floor = max(budget.left - _MOST_WORK, 0)
    if not case.problem.is_error or case.problem.code in _NOT_SLIPS:
        return
    if len(case.statement.text) > budget.left - floor:
        return
    clues = Clues(case, notes)
    budget.left -= len(clues.passage.words)
    leads = sorted(_leads(clues), key=lambda lead: lead.odds)[::-1]
    waiting: list[tuple[float, int, Fix]] = []
    turn = count()
    while budget.left > floor and (leads or waiting):
        best_waiting = waiting[0][0] if waiting else inf
        if leads and leads[-1].odds - _HEAD_START < best_waiting:
            lead = leads.pop()
            budget.left -= 1 + len(lead.statement.text) // _CHARACTERS_WALKED_FOR_ONE
            for fix in lead.slips():
                budget.left -= _COST_OF_A_PROPOSAL
                heappush(waiting, (lead.odds + fix.odds, next(turn), fix))
            yield None
        elif best_waiting > _LONGEST_ODDS:
            return
        else:
            odds, _, fix = heappop(waiting)
            yield fix._replace(odds=odds, edits=_keeping_blocks(clues, fix.edits))


def _leads(clues: Clues) -> Iterator[_Lead]:
    yield from (_Lead(0, partial(kind, clues), clues.statement) for kind in _ABOUT_THE_ERROR)
    for word, odds in clues.suspects.items():
        for kind in _ABOUT_A_WORD + (() if clues.is_syntax else _ABOUT_A_NODE):
            yield _Lead(odds, partial(kind, clues, word), word.statement)
    for number, odds in clues.suspect_lines.items():
        line = clues.passage.lines[number]
        for of_lines in _ABOUT_A_LINE:
            yield _Lead(odds, partial(of_lines, clues, line), line[0].statement)


def _keeping_blocks(clues: Clues, edits: Sequence[Replacement]) -> Sequence[Replacement]:
    """The edits, with the lines of any block that they move shifted to match."""
    words = clues.passage.within(edits[0].start, edits[0].start)
    if not words or clues.is_syntax:
        return edits
    word = words[0]
    *rest, _last = clues.passage.lines[word.line]
    if not any(other.kind in OPENERS and other.start >= word.start for other in rest):
        return edits
    base, end = clues.snapshot.span(word.statement)
    if edits[0].start < base or edits[-1].end > end:
        return edits
    return clues.snapshot.sheet(word.statement).placed(moved_by(-base, edits))
