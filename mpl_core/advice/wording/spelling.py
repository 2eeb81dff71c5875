"""Which names a misspelt one may stand for."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

MOST_COMPARED = 40


def near_names(name: str, candidates: Iterable[str]) -> list[str]:
    """Up to three candidates that `name` may be a misspelling of. Earlier ones are preferred."""
    return list(_closest(name, alike(name, tuple(candidates))[:MOST_COMPARED]))


# Cached, as renaming one definition leaves the same unknown name in many statements.
@lru_cache(maxsize=16)
def alike(name: str, candidates: tuple[str, ...]) -> tuple[str, ...]:
    """The candidates with a similar length and letters, the likeliest first."""
    letters = set(name.lower())
    gaps = {
        c: (len(letters ^ set(c.lower())), abs(len(c) - len(name)))
        for c in candidates
        if abs(len(c) - len(name)) < 3
    }
    return tuple(sorted([c for c in gaps if gaps[c][0] < 4], key=gaps.__getitem__))


@lru_cache(maxsize=16)
def _closest(name: str, candidates: tuple[str, ...]) -> tuple[str, ...]:
    same_but_case = [c for c in candidates if c.lower() == name.lower()]
    return tuple(dict.fromkeys(same_but_case + get_close_matches(name, candidates, 3, 0.6)))[:3]
