"""The tree of type equations."""

from __future__ import annotations

from typing import NamedTuple

from mpl_core.grammar.tree import Node
from mpl_core.record import record
from mpl_core.types.model import Type, Variable


class Reason(NamedTuple):
    """Why a type is expected, as in `Reason("argument", the name insert, 1)`."""

    kind: str
    subject: Node | None = None
    position: int = 0


@record
class Equation:
    """`expected = found`: what the surroundings need, and what `node` itself gives."""

    expected: Type
    found: Type
    node: Node
    rule: str
    reason: Reason
    muted: bool = False
    """From broken code: it is solved last, for hover's sake, and its failure is no error."""
    premise: Equation | None = None
    """It is muted too if this one is blamed: what a wrong handle leads to means nothing."""


@record
class Instance:
    """`use` is a copy of a `let` definition's type, made once that has been generalised."""

    general: Type
    use: Type
    depth: int
    """The depth of the definition's group: variables at least this deep are its own."""
    node: Node


@record
class Quantified:
    """∀ `universals`. ∃ `existentials`. `parts`: what one typing rule gives for `node`."""

    rule: str
    node: Node
    existentials: list[Variable]
    parts: list[Equation | Instance | Quantified]
    universals: list[Variable] | None = None
    """A list, even an empty one, marks a group of definitions that is generalised when it ends."""
