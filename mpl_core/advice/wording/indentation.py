"""Wording for a line at the wrong column. The layout is blamed only if moving a line helps."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.advice.diagnostic import Remedy
from mpl_core.advice.habits.scene import INDENT, Scene
from mpl_core.advice.wording.draft import Draft
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.grammar.problems import Misalignment
from mpl_core.syntax.layout.blocks import OPENERS
from mpl_core.syntax.layout.columns import line_before, line_start
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

_MOST_MOVES = 6


class _Shift(NamedTuple):
    """A sideways move of the lines that start in a range of words."""

    start: int
    end: int
    column: int
    """The new column of the first line."""


def write(draft: Draft, problem: problems.Misaligned) -> bool:
    """Word a layout error. False if no other indentation removes it."""
    draft.say(*_words(problem))
    stop = draft.statement.stop_of(problem)
    is_line = problem.how is not Misalignment.STILL_OPEN
    if stop and is_line and draft.can_try:
        return _advise_move(draft, problem, Scene(draft.snapshot, draft.statement, stop))
    draft.note(problem.first, f"the block starts here, at column {problem.block}")
    return True


def _words(problem: problems.Misaligned) -> tuple[str, str, str]:
    word, opener, advice = quoted(problem.word), quoted(problem.opener), ""
    column, block = problem.column, problem.block
    detail = f"it is at column {column}, and the block after {opener} at column {block}"
    match problem.how:
        case Misalignment.SWALLOWED:
            headline = f"this {word} is indented into the definition before it"
            detail = f"it is at column {column}, so it does not close a block at column {block}"
            advice = "A definition's body is indented more than the next definition."
        case Misalignment.STILL_OPEN:
            headline = f"the block after {opener} is still open at this {word}"
            detail = "only a line that is indented less closes a block"
            advice = (
                f"A line that starts left of column {block} would close it, and so would braces."
            )
        case Misalignment.EMPTY_BLOCK:
            headline = f"the block after {opener} is not indented enough"
            detail = f"{word} is at column {column}, no further right than the block around it"
        case Misalignment.CUT_OFF:
            headline = (
                f"{word} belongs to the line before, but is not indented enough to continue it"
            )
        case Misalignment.WHERE:
            headline = "this `where` is indented into the block that it should follow"
        case Misalignment.TOO_SHALLOW:
            headline = f"{word} is indented less than the block that it belongs to"
        case Misalignment.TOO_DEEP:
            headline = f"{word} is indented more than its block, so it continues the line before"
    if isinstance(problem, problems.MixedTabs):
        headline = f"tabs against spaces: {headline}"
        detail = f"a tab counts up to the next of columns 9, 17, 25 and so on, so {detail}"
        advice = "A block is indented with spaces alone, or with tabs alone."
    return headline, detail, advice


def _advise_move(draft: Draft, problem: problems.Misaligned, scene: Scene) -> bool:
    """A move that only parses shows that the layout is at fault, but is not recommended."""
    moves = sorted(dict.fromkeys(_moves(problem, scene)), key=lambda move: _oddity(scene, move))
    if problem.how is Misalignment.CUT_OFF:  # to continue a line, it must get past its block
        moves.sort(key=lambda move: move.start == scene.at and move.column <= problem.block)
    others = Counter(p.code for p in draft.statement.problems if not p.code.is_syntax)
    parses = False
    for move in moves[:_MOST_MOVES]:
        errors = draft.errors_after(_edits(scene, move))
        if errors is not None and Counter(error.code for error in errors) <= others:
            _recommend(draft, problem, scene, move)
            return True
        parses = parses or errors is None or not any(error.code.is_syntax for error in errors)
    if problem.how is Misalignment.CUT_OFF:
        parses = _advise_break(draft, problem, scene) or parses
    if parses:
        draft.note(problem.first, f"the block starts here, at column {problem.block}")
    return parses


def _advise_break(draft: Draft, problem: problems.Misaligned, scene: Scene) -> bool:
    """A block that starts late in a line may lie right of several later lines. It can move left."""
    first = scene.index_at(problem.first.start) if problem.first else scene.at
    if scene.starts_line(first):
        return False
    margin, below = scene.margin(first), scene.line_of(first).stop
    end = max(scene.extent(first), scene.extent(scene.at))
    by = max(margin + 2 * INDENT - min(map(scene.margin, range(below, end))), 0)
    line_end = Replacement(scene[first - 1].end, scene[first].start, "\n" + " " * (margin + INDENT))
    edits = [line_end, *_edits(scene, _Shift(below, end, scene.column(below) + by))]
    advice = f"Start a new line after {quoted(problem.opener)}, and indent the rest under it."
    return draft.recommend(advice, edits)


def _recommend(draft: Draft, problem: problems.Misaligned, scene: Scene, move: _Shift) -> None:
    word, column = scene[move.start], scene.column(move.start)
    is_one_line = move.end == scene.line_of(move.start).stop
    title = f"Move {'this line' if is_one_line else 'these lines'} to column {move.column}"
    if move.start == scene.at:
        draft.note(problem.first, f"the block starts here, at column {problem.block}")
    else:
        draft.say(
            f"{quoted(word.text)} is indented {'more' if column > move.column else 'less'} "
            "than the rest of its block",
            f"a block's first line sets its column, and this one is at column {column}",
        )
        draft.at = word
        draft.note(scene.found, f"this is at column {move.column}")
    below = "" if is_one_line else ", and the ones below with it"
    draft.advice = f"{draft.advice} Move this line to column {move.column}{below}.".lstrip()
    draft.remedies.append(Remedy(title, draft.placed(_edits(scene, move)), False))


def _moves(problem: problems.Misaligned, scene: Scene) -> Iterator[_Shift]:
    at, own = scene.at, scene.column(scene.at)
    above, nearest = list[int](), sys.maxsize
    for index in range(at - 1, -1, -1):  # the lines that are open at the one before
        if scene.starts_line(index) and (column := scene.column(index)) <= nearest:
            if column == nearest:
                above.pop()
            above.append(index)
            nearest = column
    columns = [problem.block, *map(scene.column, above), scene.margin(at - 1) + 1 + INDENT]
    columns.append(scene.snapshot.group_of(scene.statement)[0].column)
    if problem.how is Misalignment.CUT_OFF:
        columns.insert(0, problem.block + (2 if problem.word in ("then", "else") else INDENT))
    for column in columns:
        if column != own:
            yield _Shift(at, scene.line_of(at).stop, column)
            yield _Shift(at, scene.extent(at), column)
            yield _Shift(at, scene.extent(at, own - 2), column)
    for index in above:
        is_alone = scene.extent(index) >= at or scene.line_of(index).stop == at
        if scene[index - 1].kind in OPENERS and is_alone and own not in (1, scene.column(index)):
            yield _Shift(index, scene.line_of(index).stop, own)


def _oddity(scene: Scene, move: _Shift) -> tuple[bool, bool, int]:
    """A sort key. It prefers a column in the file's steps, moving one line, and a short move."""
    margins = [scene.margin(i) for i in range(len(scene.words)) if scene.starts_line(i)]
    step = INDENT if sum(m % INDENT == 0 for m in margins) >= len(margins) - 1 else 2
    is_single = move.end == scene.line_of(move.start).stop
    return (move.column - 1) % step > 0, not is_single, abs(move.column - scene.column(move.start))


def _edits(scene: Scene, move: _Shift) -> list[Replacement]:
    by = move.column - scene.column(move.start)
    return [
        Replacement(line_start(scene.source, scene[i].start), scene[i].start, _margin(scene, i, by))
        for i in range(move.start, move.end)
        if scene.starts_line(i)
    ]


def _margin(scene: Scene, index: int, by: int) -> str:
    """The white space for the new column. It copies another line's if it can, to keep tabs."""
    column = max(scene.column(index) + by, 1)
    for other in range(1, len(scene.words)):
        if scene.starts_line(other) and scene.column(other) == column:
            margin = line_before(scene.source, scene[other].start)
            if not margin.strip():
                return margin
    return " " * (column - 1)
