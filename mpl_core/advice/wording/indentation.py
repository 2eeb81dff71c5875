"""Wording for a line at the wrong column. The layout is blamed only if moving a line helps."""

from mpl_core.advice.engine.fix import is_layout
from mpl_core.advice.wording.draft import Draft
from mpl_core.syntax.grammar import problems
from mpl_core.syntax.grammar.problems import Misalignment
from mpl_core.text.phrasing import quoted


def is_at_fault(draft: Draft, problem: problems.Misaligned) -> bool:
    has_move = any(is_layout(draft.snapshot.source.text, fix.edits) for fix in draft.fixes)
    is_beyond_doubt = problem.how in (Misalignment.STILL_OPEN, Misalignment.SWALLOWED)
    return has_move or is_beyond_doubt or not draft.is_tried


def write(draft: Draft, problem: problems.Misaligned) -> None:
    draft.say(*_words(problem))
    draft.note(problem.first, f"the block starts here, at column {problem.block}")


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
