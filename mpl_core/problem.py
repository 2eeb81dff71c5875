"""A problem is data: a code, a place and facts. `reporting` puts it into words."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, Protocol

Severity = Literal["error", "warning", "hint"]

WARNINGS = frozenset(
    {
        "channel-dropped",
        "channel-reused",
        "coverage-limit",
        "duplicate",
        "missing-field",
        "missing-handle",
        "non-exhaustive",
        "plug-cycle",
        "too-many-diagnostics",
        "unknown-listed-name",
        "unreachable",
        "unsupported",
    }
)
HINTS = frozenset({"unused-include", "unused-variable"})


class Located(Protocol):
    """Anything with offsets, which count from the start of its statement."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Span(NamedTuple):
    start: int
    end: int


def severity_of(code: str) -> Severity:
    return "warning" if code in WARNINGS else "hint" if code in HINTS else "error"


class Problem:
    """`variant` tells apart the situations that share a code."""

    __slots__ = ("code", "end", "facts", "start", "variant")

    def __init__(self, code: str, at: Located, variant: str = "", /, **facts: Any) -> None:
        self.code = code
        self.start = at.start
        self.end = at.end
        self.variant = variant
        self.facts = facts

    @property
    def is_error(self) -> bool:
        return severity_of(self.code) == "error"


class Regions(list[Span]):
    """Spans merged and sorted, to ask quickly whether something lies in one."""

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        for span in sorted(spans):
            if self and span.start <= self[-1].end:
                self[-1] = Span(self[-1].start, max(span.end, self[-1].end))
            else:
                self.append(span)

    def touch(self, at: Located) -> bool:
        """Whether `at` starts inside a region."""
        index = bisect_right(self, at.start, key=lambda span: span.start)
        return index > 0 and at.start <= self[index - 1].end

    def overlap(self, at: Located) -> bool:
        index = bisect_right(self, at.end, key=lambda span: span.start)
        return index > 0 and at.start <= self[index - 1].end
