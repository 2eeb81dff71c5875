"""Ranges of text, and replacements of them."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol


class Located(Protocol):
    """Anything with offsets. Those of tokens, nodes and problems count from their statement."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Span(NamedTuple):
    start: int
    end: int


class Replacement(NamedTuple):
    start: int
    end: int
    text: str


def replaced(text: str, replacements: Sequence[Replacement]) -> str:
    """The replacements are in order, and do not overlap."""
    parts, done = [], 0
    for start, end, new in replacements:
        parts += [text[done:start], new]
        done = end
    return "".join([*parts, text[done:]])


def moved_by(distance: int, replacements: Iterable[Replacement]) -> list[Replacement]:
    return [Replacement(start + distance, end + distance, new) for start, end, new in replacements]


def respelled(places: Iterable[Located], text: str) -> list[Replacement]:
    return [Replacement(*span, text) for span in sorted({(at.start, at.end) for at in places})]


class Regions(list[Span]):
    """Spans merged and sorted, to ask quickly whether something lies in one."""

    def __init__(self, places: Iterable[Located] = ()) -> None:
        for span in sorted([Span(at.start, at.end) for at in places]) if places else ():
            if self and span.start <= self[-1].end:
                self[-1] = Span(self[-1].start, max(span.end, self[-1].end))
            else:
                self.append(span)

    def touch(self, at: Located) -> bool:
        """Whether `at` starts inside a region."""
        index = bisect_right(self, at.start, key=lambda span: span.start) if self else 0
        return index > 0 and at.start <= self[index - 1].end

    def overlap(self, at: Located) -> bool:
        index = bisect_right(self, at.end, key=lambda span: span.start) if self else 0
        return index > 0 and at.start <= self[index - 1].end
