"""Which code an error hides, so that a problem which shows there later is not the fix's doing."""

from mpl_core.advice.causes.problems import effects_of
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.trial import Trial
from mpl_core.checks.problems import WrongHandle, WrongStep
from mpl_core.problem import Problem
from mpl_core.program.analysis.echoes import CHANNEL_SLIPS
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import BadCharacter
from mpl_core.syntax.grammar.walking import enclosing
from mpl_core.syntax.layout.columns import line_start
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Span


def was_hidden(new: Finding, fix: Fix, old: Snapshot, trial: Trial) -> bool:
    """Whether a problem that the trial adds was there before, behind the fix's own error."""
    if not fix.cures:
        return False
    error = fix.cures[0]
    for effect in effects_of(new):
        start = trial.after.span(*effect).start
        place = trial.old_offset(start)
        if _is_its_own(effect.problem, start, fix, old, trial):
            return False
        if place in _hidden_by(error, old):
            return True
    return False


def _hidden_by(error: Finding, snapshot: Snapshot) -> range:
    """A syntax error, or any in a declaration, hides its statement and what later ones do with it.

    A slip on a channel hides the commands after it, as nobody knows what it leaves of the channel.
    """
    statement, problem = error
    if problem in statement.unit.parsed.problems or isinstance(statement.tree, tree.Declaration):
        start = snapshot.extent_of(statement, top_level=True).start
        return range(start, len(snapshot.source.text) + 1)
    is_on_a_channel = isinstance(problem, WrongStep | WrongHandle) or problem.code in CHANNEL_SLIPS
    if is_on_a_channel and (block := enclosing(statement.tree, problem.start, tree.Block)):
        return range(snapshot.span(*error).end, snapshot.span(statement, block).end)
    return range(0)


def _is_its_own(problem: Problem, start: int, fix: Fix, old: Snapshot, trial: Trial) -> bool:
    """Whether the fix answers for a problem at that offset of the new text.

    It does for the words that it writes. It does for the rest of their lines too, unless it is
    certain, or the problem is one that no edit beside it can have caused.
    """
    place, new = trial.old_offset(start), trial.after.source.text
    word = next_token(new, start).text
    for edit, written in zip(fix.edits, trial.written, strict=True):
        if written.start <= start < written.end and word not in old.source.text[place : edit.end]:
            return True
        end = _end_of_words(new, written)
        if problem.code.is_syntax and not LINE_END.search(new, written.end - 1, written.end):
            end = next_token(new, written.end).start  # it must get past its edit
        is_on_its_lines = line_start(new, written.start) <= line_start(new, start) <= end
        if is_on_its_lines and not _is_independent(problem, fix):
            return True
    return False


def _end_of_words(text: str, written: Span) -> int:
    """White space that leads from them to the next line does not reach that one."""
    words = text[written.start : written.end].rstrip()
    return written.start + len(words) if words else written.end


def _is_independent(problem: Problem, fix: Fix) -> bool:
    if isinstance(problem, BadCharacter):
        return True
    return fix.certainty is Certainty.CERTAIN and not problem.code.is_syntax
