"""The one order of fixes, and which of them may be called sure."""

from collections.abc import Iterable, Sequence

from mpl_core.advice.engine.fix import Aftermath, Certainty, Fix
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement

RIVALRY = 1.0
"""Two fixes whose odds are closer than this are both guesses, as `size1` and `size2` for `size`."""
_LONGEST_LIKELY_ODDS = 4.0
"""A fix that is more far-fetched than this is a guess, even if nothing else works."""


def ranked(fixes: Iterable[Fix], stated: Sequence[Fix] = ()) -> list[Fix]:
    """The best first. `stated` are a message's, ranked before. If its first is sure, it stays so.

    Only the first can be likely, as the same mistake was not made in two ways.
    """
    promised = [fix for fix in stated[:1] if fix.is_sure]
    others = [_within_its_odds(fix) for fix in (*stated[len(promised) :], *fixes)]

    def rank(fix: Fix) -> tuple[bool, bool, Certainty, int, bool, float]:
        is_stated = any(fix.edits == other.edits for other in stated)
        is_guess = not fix.is_sure
        return (
            is_guess,
            fix.uncovers_errors,
            fix.certainty,
            -fix.errors_cured,
            not is_stated,
            fix.odds,
        )

    others.sort(key=rank)
    best = others[0] if others and not promised else None
    if best and any(_is_rival(other, best) for other in others[1:]):
        best = None
    others = [fix if fix is best else _without_likelihood(fix) for fix in others]
    by_title: dict[str, Fix] = {}
    for fix in (*promised, *sorted(others, key=rank)):
        by_title.setdefault(fix.title, fix)
    return list(by_title.values())


def _within_its_odds(fix: Fix) -> Fix:
    return _without_likelihood(fix) if fix.odds > _LONGEST_LIKELY_ODDS else fix


def _without_likelihood(fix: Fix) -> Fix:
    return fix._replace(certainty=Certainty.GUESS) if fix.certainty is Certainty.LIKELY else fix


def _is_rival(other: Fix, best: Fix) -> bool:
    """A fix that does less, or leaves the user more to do, is none."""
    does_as_much = other.errors_cured >= best.errors_cured
    leaves_as_little = other.aftermath in (Aftermath.NOTHING, best.aftermath)
    return does_as_much and leaves_as_little and other.odds < best.odds + RIVALRY


def hole_for_rivals(text: str, fixes: Sequence[Fix]) -> Fix | None:
    """A `_` for the word that the two best fixes would each replace by something else."""
    if len(fixes) < 2 or fixes[0].is_sure or not _is_rival(fixes[1], fixes[0]):
        return None
    places = {(edit.start, edit.end) for fix in fixes[:2] for edit in fix.edits}
    if len(places) != 1 or fixes[0].aftermath is not Aftermath.NOTHING:
        return None
    [(start, end)] = places
    if not text[start:end].isidentifier() or text[start:end] == "_":
        return None
    title = f"Replace {quoted(text[start:end])} by a hole, to see what fits"
    return Fix(title, [Replacement(start, end, "_")], Certainty.GUESS, fixes[0].odds)
