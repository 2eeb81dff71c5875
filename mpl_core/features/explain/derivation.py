"""An explanation's tree, as text and ranges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from mpl_core.inference.packages.blame import Verdict
from mpl_core.text.spans import Span


class Status(StrEnum):
    SOLVED = "solved"
    FAILED = "failed"
    CONTAINS_FAILURE = "contains-failure"


class Row(NamedTuple):
    """An equation, or else a type that is assumed, or a note on what is left out."""

    text: str
    reason: str


class NormalForm(NamedTuple):
    free: list[str]
    universals: list[str]
    existentials: list[str]
    substitutions: list[str]


class Blame(NamedTuple):
    verdict: Verdict
    span: Span
    """The code of the equation that is to blame."""


@dataclass
class Derivation:
    """What one typing rule gave, and the package that the solver made of it."""

    rule: str
    source: str
    span: Span
    """In offsets from the file's start."""
    quantifiers: str = ""
    """The variables that the rule introduces, as in `∀ A. ∃ t1, t2.`"""
    items: list[Row | Derivation] = field(default_factory=list)
    package: NormalForm = field(default_factory=lambda: NormalForm([], [], [], []))
    failures: list[str] = field(default_factory=list)
    """Sentences on what clashes in this very package, and which equation is to blame."""
    blame: Blame | None = field(default=None, compare=False, repr=False)
    """For the first of those clashes."""

    @property
    def rows(self) -> list[Row]:
        return [item for item in self.items if isinstance(item, Row)]

    @property
    def parts(self) -> list[Derivation]:
        return [item for item in self.items if isinstance(item, Derivation)]

    @property
    def status(self) -> Status:
        if self.failures:
            return Status.FAILED
        return Status.CONTAINS_FAILURE if any(self.failed()) else Status.SOLVED

    def failed(self) -> Iterator[Derivation]:
        """The nodes whose packages failed, in the order of solving."""
        for part in self.parts:
            yield from part.failed()
        if self.failures:
            yield self
