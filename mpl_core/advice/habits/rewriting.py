"""Finds the habit behind a syntax error, by rewriting the code until it parses."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile
from textwrap import dedent
from typing import NamedTuple

from mpl_core.advice.diagnostic import Remedy
from mpl_core.advice.habits import calls, commands, definitions, phrases, processes, terms, types
from mpl_core.advice.habits.names import is_respelt, is_usual_elsewhere
from mpl_core.advice.habits.scene import Habit, Scene
from mpl_core.advice.wording.draft import Draft
from mpl_core.codes import Code
from mpl_core.inference.names.problems import UnknownName
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.layout.columns import line_start, text_start
from mpl_core.syntax.lexer.comments import comments_in
from mpl_core.syntax.lexer.tokens import STRING
from mpl_core.text.phrasing import code, code_block
from mpl_core.text.source import (
    LINE_END,
    common_ends,
    line_end_near,
    smallest_edit,
    with_line_ends_of,
)
from mpl_core.text.spans import Span

Recogniser = Callable[[Scene], Iterator[Habit]]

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
_MISLEADING = (Code.SYNTAX_LAYOUT, Code.SYNTAX_TABS, Code.SYNTAX_BRACKET, Code.SYNTAX_MINUS)
"""Codes that name another cause than the habit."""
_MOST_ROUNDS = 12
_LONGEST_STATEMENT = 6_000
_LONGEST_SHOWN = 90
_MOST_LINES_SHOWN = 8


class _Error(NamedTuple):
    snapshot: Snapshot
    statement: Statement
    problem: Problem

    @property
    def start(self) -> int:
        return self.snapshot.start_of(self.statement) + self.problem.start

    @property
    def identity(self) -> tuple[Code, str]:
        return self.problem.code, self.statement.text[self.problem.start : self.problem.end]


def _errors_in(snapshot: Snapshot, start: int, end: int) -> list[_Error]:
    return [
        _Error(snapshot, statement, problem)
        for statement in snapshot.statements(start, end)
        for problem in statement.problems
        if problem.is_error
    ]


def explain_habit(draft: Draft) -> bool:
    """If the syntax error comes from a habit, say so, with the person's own code rewritten."""
    error = _Error(draft.snapshot, draft.statement, draft.problem)
    for recogniser, habit in _habits(error, _RECOGNISERS):
        after = _Rewriter(draft, recogniser, habit).apply(error, habit) if draft.can_try else None
        if after or habit.general:
            draft.say(habit.headline, habit.detail, habit.general)
            draft.at, draft.may_be_slip = habit.at, habit.may_be_slip
            draft.code = Code.SYNTAX if draft.code in _MISLEADING else draft.code
            if after:
                _recommend(draft, after.source.text, is_certain=bool(habit.general))
            return True
    return False


def _habits(error: _Error, recognisers: Sequence[Recogniser]) -> Iterator[tuple[Recogniser, Habit]]:
    stop = error.statement.stop_of(error.problem)
    if stop and len(error.statement.text) <= _LONGEST_STATEMENT:
        scene = Scene(error.snapshot, error.statement, stop)
        # Indenting the lines of such a string would change it.
        is_fragile = any(w.kind == STRING and LINE_END.search(w.text) for w in scene.words)
        for recogniser in recognisers:
            for habit in recogniser(scene):
                if is_fragile and any("\n" in edit.text for edit in habit.edits):
                    habit = habit._replace(edits=())
                yield recogniser, habit


def _changed_lines(old: str, new: str) -> Span:
    """The lines that the edits change, in the new text."""
    prefix, suffix = common_ends(old, new)
    end = LINE_END.search(new, max(len(new) - suffix, prefix))
    return Span(line_start(new, prefix), end.start() if end else len(new))


class _Rewriter:
    def __init__(self, draft: Draft, recogniser: Recogniser, first: Habit) -> None:
        self._draft, self._original = draft, draft.snapshot.source.text
        self._start = draft.snapshot.start_of(draft.statement)
        snapshot = draft.snapshot
        end = snapshot.extent_of(draft.statement, top_level=True).end - 1
        self._before = [error.identity for error in _errors_in(snapshot, self._start, end)]
        self._syntax_errors = sum(code.is_syntax for code, _ in self._before)
        self._recogniser, self._is_guess = recogniser, not first.general
        self._must_check = self._is_guess or first.must_check

    def apply(self, error: _Error, habit: Habit, rounds: int = _MOST_ROUNDS) -> Snapshot | None:
        """Rewrite the habit, any others that it hid or has on its lines, and its own repeats."""
        edits = error.snapshot.sheet(error.statement).placed(habit.edits) if rounds else []
        edits = with_line_ends_of(self._original, edits)
        after = self._draft.budget.edited(error.snapshot, edits) if edits else None
        if after is None or after.source.text in (error.snapshot.source.text, self._original):
            return None
        lines = _changed_lines(self._original, after.source.text)
        last = after.statement_before(max(lines.end, self._start))
        end = after.extent_of(last, top_level=True).end - 1 if last else self._start
        errors = _errors_in(after, self._start, end)
        syntax = [each for each in errors if each.problem.code.is_syntax]
        near = [each for each in syntax if lines.start <= each.start <= lines.end]
        for following in near[:1] or syntax[:1]:
            is_new = near or self._syntax_errors == 1
            for _, habit in _habits(following, _RECOGNISERS if is_new else [self._recogniser]):
                if done := self.apply(following, habit, rounds - 1):
                    return done
        return after if not near and self._is_better(errors, len(syntax)) else None

    def _is_better(self, errors: list[_Error], syntax_errors: int) -> bool:
        if self._is_guess and syntax_errors >= self._syntax_errors:
            return False
        return not self._must_check or all(
            each.problem.code.is_syntax or each.identity in self._before or _is_expected(each)
            for each in errors
        )


def _is_expected(error: _Error) -> bool:
    """Whether the error is to be expected: `not b` means a call even if `not` is undefined."""
    problem = error.problem
    if not isinstance(problem, UnknownName):
        return False
    is_defined = bool(error.snapshot.definers_of((problem.namespace, problem.name)))
    return is_defined or is_usual_elsewhere(problem.name) or is_respelt(problem.name)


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
        at = line_start(old, base + start) if base + start < at < base + end else at
    at = max(at, text_start(old))
    margin = "".join(takewhile(str.isspace, old[at:prefix]))
    kept = "".join(f"{margin}{comment}{line_end_near(old, at)}" for comment in lost.elements())
    return new[:at] + kept + new[at:]


def _recommend(draft: Draft, new: str, *, is_certain: bool) -> None:
    old = draft.snapshot.source.text
    lines = dedent("\n".join(LINE_END.split(new[slice(*_changed_lines(old, new))]))).splitlines()
    title = "Rewrite this as MPL has it"
    if 0 < len(lines) <= _MOST_LINES_SHOWN and max(map(len, lines)) <= _LONGEST_SHOWN:
        title = f"Write {code(lines[0])}" if len(lines) == 1 else title
        draft.advice = code_block("Write", lines)
    base = draft.snapshot.start_of(draft.statement)
    edit = smallest_edit(old, _with_comments_kept(old, new, base))
    if base < edit.start and LINE_END.search(old, edit.end, base + draft.at.start):
        draft.note(Span(edit.start - base - 1, edit.start - base), "the change goes here")
    syntax = [found for found in draft.budget.findings if found.problem.code.is_syntax]
    rewritten = [f for f in syntax if edit.start <= draft.snapshot.span(*f).end <= edit.end]
    draft.remedies = [Remedy(title, [edit], is_certain, rewritten)]
