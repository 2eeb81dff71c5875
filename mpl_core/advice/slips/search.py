"""Tries the guesses about one error, the likeliest first, within a bound on the work."""

from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.diagnostic import Remedy
from mpl_core.advice.slips import (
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
from mpl_core.advice.slips.clues import Clues
from mpl_core.advice.slips.guess import Guess
from mpl_core.advice.wording.budget import Budget
from mpl_core.advice.wording.trial import Trial
from mpl_core.codes import Code, Severity
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.incremental.module import Effort
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.text.spans import Replacement, moved_by

MOST_REPAIRS = 3
_LONGEST_ODDS = 9.0
_LONGEST_ODDS_OF_A_PARTIAL_REPAIR = 4.0
_ODDS_BEHIND_THE_BEST = 2.5
_PER_UNUSED_VARIABLE = 1.0
_HEAD_START = 1.5
"""The most by which a guess's odds may be better than those of its place."""

# Work is counted in characters analysed. These are the costs of other steps, in that unit.
_COST_OF_A_GUESS = 4
_CHARACTERS_WALKED_FOR_ONE = 200

_ABOUT_A_WORD = (wrong_keyword.guesses, wrong_symbol.guesses, lost_word.guesses)
_ABOUT_A_NODE = (wrong_name.guesses, wrong_type.guesses, wrong_order.guesses)
_ABOUT_A_LINE = (wrong_line.guesses, lost_step.guesses)
_ABOUT_THE_ERROR = (misnamed_definition.guesses, wrong_type.whole_types, wrong_line.closed_block)

_NOT_SLIPS = {Code.HOLE, Code.MISSING_CASE, Code.SYNTAX_UNCLOSED_COMMENT}
_NOT_SLIPS |= {Code.INTERNAL, Code.LIMIT, Code.NOT_MPL}
_NOT_SLIPS |= {Code.INCLUDE_CYCLE, Code.INCLUDE_ERROR, Code.INCLUDE_MISSING, Code.INCLUDE_NESTED}


class _Found(NamedTuple):
    errors_left: int
    odds: float
    repair: Remedy


def repairs(error: Finding, budget: Budget) -> Generator[None, None, list[Remedy]]:
    """Yields between its steps, so that the caller can pause."""
    if error.problem.code in _NOT_SLIPS or len(error.statement.text) > budget.left:
        return []
    clues = Clues(budget.snapshot, error, [f for f in budget.findings if f.problem.is_error])
    budget.left -= len(clues.words.all)
    found: list[_Found] = []
    for guess in _likeliest_first(clues, budget):
        yield
        if guess is None:
            continue
        complete = [each.odds for each in found if not each.errors_left]
        is_far_behind = complete and guess.odds > min(complete) + _ODDS_BEHIND_THE_BEST
        if is_far_behind or len(complete) > MOST_REPAIRS:
            break
        edits = _keeping_blocks(clues, guess.edits)
        trial = _tried(edits, error, budget)
        if success := _judged(guess._replace(edits=edits), trial, error):
            found.append(success)
    found.sort(key=lambda each: each[:2])
    best = {
        f.repair.title: f.repair for f in reversed(found) if f.errors_left == found[0].errors_left
    }
    return [f.repair for f in found if best.get(f.repair.title) is f.repair][:MOST_REPAIRS]


def _tried(edits: list[Replacement], error: Finding, budget: Budget) -> Trial:
    """Most guesses fail at the first statement with an error, so the first trial stops there."""
    trial = budget.attempt(edits, Effort(budget.left, stops_at_an_error=True))
    if trial.is_complete or budget.left <= 0:
        return trial
    unchecked = set(budget.snapshot.erroneous()).intersection(trial.after.erroneous())
    is_checked = any(effect.statement not in unchecked for effect in effects_of(error))
    brings_error = any(f.problem.is_error and f.statement not in unchecked for f in trial.added)
    if brings_error or (is_checked and not trial.removes([error])):
        return trial
    return budget.attempt(edits, Effort(budget.left))  # it stopped at some other mistake


def _judged(guess: Guess, trial: Trial, error: Finding) -> _Found | None:
    """A repair removes the error, and adds neither an error nor a warning."""
    if not trial.is_complete or not trial.removes([error]):
        return None
    if any(problem.code.severity is not Severity.HINT for _, problem in trial.added):
        return None
    left = sum(problem.is_error for _, problem in trial.findings)
    unused = sum(problem.code is Code.UNUSED_VARIABLE for _, problem in trial.added)
    fixes = [finding for finding in trial.removed if finding.problem.is_error]
    odds = guess.odds + _PER_UNUSED_VARIABLE * min(unused, 2)
    edited = trial.after.statement_before(guess.edits[0].start)
    if odds > _LONGEST_ODDS_OF_A_PARTIAL_REPAIR and edited in trial.after.erroneous():
        return None  # the errors that are left could be hiding what is wrong with it
    return _Found(left, odds, Remedy(guess.title, guess.edits, False, fixes))


class _Lead(NamedTuple):
    """A place, with one way to make guesses about it."""

    odds: float
    guesses: Callable[[], Iterable[Guess]]
    statement: Statement


def _leads(clues: Clues) -> Iterator[_Lead]:
    yield from (_Lead(0, partial(guess, clues), clues.statement) for guess in _ABOUT_THE_ERROR)
    for word, odds in clues.suspects.items():
        for guess in _ABOUT_A_WORD + (() if clues.is_syntax else _ABOUT_A_NODE):
            yield _Lead(odds, partial(guess, clues, word), word.statement)
    for number, odds in clues.suspect_lines.items():
        line = clues.words.lines[number]
        yield from (_Lead(odds, partial(g, clues, line), line[0].statement) for g in _ABOUT_A_LINE)


def _likeliest_first(clues: Clues, budget: Budget) -> Iterator[Guess | None]:
    """The guesses in order. Those of a lead are made only when needed, and then None is yielded."""
    leads = sorted(_leads(clues), key=lambda lead: lead.odds)[::-1]
    queue: list[tuple[float, int, Guess]] = []
    turn, seen = count(), set()
    while budget.left > 0 and (leads or queue):
        if leads and (not queue or leads[-1].odds - _HEAD_START < queue[0][0]):
            lead = leads.pop()
            budget.left -= 1 + len(lead.statement.text) // _CHARACTERS_WALKED_FOR_ONE
            for guess in lead.guesses():
                budget.left -= _COST_OF_A_GUESS
                heappush(queue, (lead.odds + guess.odds, next(turn), guess))
            yield None
            continue
        odds, _, guess = heappop(queue)
        if odds > _LONGEST_ODDS:
            return
        if (key := tuple(guess.edits)) not in seen:
            seen.add(key)
            yield guess._replace(odds=odds)


def _keeping_blocks(clues: Clues, edits: list[Replacement]) -> list[Replacement]:
    """The edits, with the lines of any block that they move shifted to match."""
    word = next(iter(clues.words.within(edits[0].start, edits[0].start)), None)
    line = clues.words.lines[word.line] if word and not clues.is_syntax else []
    if not word or not any(w.kind in OPENERS and w.start >= word.start for w in line[:-1]):
        return edits
    statement, (base, end) = word.statement, clues.snapshot.span(word.statement)
    if edits[0].start < base or edits[-1].end > end:
        return edits
    return clues.snapshot.sheet(statement).placed(moved_by(-base, edits))
