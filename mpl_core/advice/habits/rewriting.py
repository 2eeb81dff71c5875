"""Finds the habit behind a syntax error, by rewriting the code until it parses."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, takewhile
from textwrap import dedent

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix
from mpl_core.advice.habits import calls, commands, definitions, phrases, processes, terms, types
from mpl_core.advice.habits.scene import Scene, plain_code
from mpl_core.problem import Problem
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.syntax.grammar.problems import SyntaxProblem, TokenProblem
from mpl_core.syntax.layout.columns import line_start, text_start
from mpl_core.syntax.lexer.comments import comments_in
from mpl_core.text.phrasing import code, code_block
from mpl_core.text.source import (
    LINE_END,
    common_ends,
    line_end_near,
    smallest_edit,
    with_line_ends_near,
)
from mpl_core.text.spans import Span, replaced

Recogniser = Callable[[Scene], Iterator[Fix]]

_RECOGNISERS: tuple[Recogniser, ...] = (
    terms.comments,
    terms.docstrings,
    *definitions.RECOGNISERS,
    *phrases.RECOGNISERS,
    *types.RECOGNISERS,
    *commands.RECOGNISERS,
    *processes.RECOGNISERS,
    *terms.RECOGNISERS,
    *calls.RECOGNISERS,
)
_RECOGNISED_LATER = 3.0
"""The recognisers stand in the order of their likelihood."""
_MOST_ROUNDS = 12
_MOST_TRIED = 3
"""Of the ways to go on from one habit."""
_LONGEST_STATEMENT = 6_000
_LONGEST_SHOWN = 90
_MOST_LINES_SHOWN = 8


def habits(case: ProblemCase, problem: Problem) -> Iterator[Fix]:
    """Those of the first recogniser that is sure, and of the ones before it."""
    first = None
    for recogniser, habit in _recognised(case.snapshot, case.finding, _RECOGNISERS):
        assert habit.lesson is not None
        first = first or recogniser
        lesson = habit.lesson._replace(code=plain_code(problem))
        habit = habit._replace(lesson=lesson, odds=0 if recogniser is first else _RECOGNISED_LATER)
        for new in islice(_Rewriter(case, recogniser).texts(case.snapshot, habit), _MOST_TRIED):
            yield _as_one_fix(case, habit, new)
        if lesson.rule:
            yield told(lesson)
            return


def _recognised(
    snapshot: Snapshot, error: Finding, recognisers: Sequence[Recogniser]
) -> Iterator[tuple[Recogniser, Fix]]:
    stop = error.statement.stop_of(error.problem)
    if stop and len(error.statement.text) <= _LONGEST_STATEMENT:
        scene = Scene(snapshot, error.statement, stop)
        for recogniser in recognisers:
            yield from ((recogniser, habit) for habit in recogniser(scene))


def _changed_lines(old: str, new: str) -> Span:
    """The lines that the edits change, in the new text."""
    prefix, suffix = common_ends(old, new)
    end = LINE_END.search(new, max(len(new) - suffix, prefix))
    return Span(line_start(new, prefix), end.start() if end else len(new))


class _Rewriter:
    """One habit is seldom alone: `def f(x): return x` takes two rewrites before it parses."""

    def __init__(self, case: ProblemCase, recogniser: Recogniser) -> None:
        self._case, self._recogniser = case, recogniser
        self._original = case.snapshot.source.text
        self._start = case.snapshot.start_of(case.statement)
        self._was_alone = len(self._syntax_errors(case.snapshot, self._start)) == 1

    def texts(self, snapshot: Snapshot, habit: Fix, rounds: int = _MOST_ROUNDS) -> Iterator[str]:
        """With the habit rewritten, any others that it hid or has on its lines, and its repeats."""
        edits = with_line_ends_near(snapshot.source.text, habit.edits)
        new = replaced(snapshot.source.text, edits)
        if not rounds or new in (snapshot.source.text, self._original):
            return
        after = self._case.preview(snapshot, edits)
        if after is None:
            yield new
            return
        lines = _changed_lines(self._original, new)
        errors = self._syntax_errors(after, lines.end)
        near = [error for error in errors if lines.start <= after.span(*error).start <= lines.end]
        for following in (near or errors)[:1]:
            is_new = near or self._was_alone
            recognisers = _RECOGNISERS if is_new else [self._recogniser]
            for _, next_habit in _recognised(after, following, recognisers):
                yield from self.texts(after, next_habit, rounds - 1)
        if not near:
            yield new

    def _syntax_errors(self, snapshot: Snapshot, last_changed: int) -> list[Finding]:
        last = snapshot.statement_before(max(last_changed, self._start))
        end = snapshot.extent_of(last, top_level=True).end - 1 if last else self._start
        return [
            Finding(statement, problem)
            for statement in snapshot.statements(self._start, end)
            for problem in statement.problems
            if problem.code.is_syntax
        ]


def _with_comments_kept(old: str, new: str, base: int) -> str:
    """Comments that the rewrite would drop go above it. A statement starts at `base` in both."""
    prefix, suffix = common_ends(old, new)
    line_end = LINE_END.search(old, len(old) - suffix)
    tail = len(old) - line_end.start() if line_end else 0
    before, after = old[base : len(old) - tail], new[base : len(new) - tail]
    spans = list(comments_in(before))
    lost = Counter(before[slice(*span)] for span in spans)
    lost -= Counter(after[slice(*span)] for span in comments_in(after))
    at = line_start(old, prefix)
    for start, end in reversed(spans):  # a comment of several lines must not be cut
        if base + start < at < base + end:
            at = line_start(old, base + start)
    at = max(at, text_start(old))
    margin = "".join(takewhile(str.isspace, old[at:prefix]))
    kept = "".join(f"{margin}{comment}{line_end_near(old, at)}" for comment in lost.elements())
    return new[:at] + kept + new[at:]


def _as_one_fix(case: ProblemCase, habit: Fix, new: str) -> Fix:
    """It shows the user's own code, rewritten, if that is short."""
    old, base = case.snapshot.source.text, case.snapshot.start_of(case.statement)
    lines = dedent("\n".join(LINE_END.split(new[slice(*_changed_lines(old, new))]))).splitlines()
    title, advice = "Rewrite this as MPL has it", ""
    if 0 < len(lines) <= _MOST_LINES_SHOWN and max(map(len, lines)) <= _LONGEST_SHOWN:
        title = f"Write {code(lines[0])}" if len(lines) == 1 else title
        advice = code_block("Write", lines)
    edit, lesson = smallest_edit(old, _with_comments_kept(old, new, base)), habit.lesson
    assert lesson is not None and not isinstance(lesson.at, Place)
    if base < edit.start and LINE_END.search(old, edit.end, base + lesson.at.start):
        before_it = Span(edit.start - base - 1, edit.start - base)
        lesson = lesson._replace(notes=[(before_it, "the change goes here")])
    return habit._replace(title=title, edits=[edit], advice=advice, lesson=lesson)


PROPOSERS: Proposers = ((SyntaxProblem | TokenProblem, habits),)
