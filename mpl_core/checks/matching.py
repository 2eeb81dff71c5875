"""Decides which values a list of pattern rows misses, and which rows no value reaches."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from enum import Enum, auto
from itertools import count
from typing import Literal

from mpl_core import limits
from mpl_core.record import record

Alternative = tuple[Hashable, int]
"""One way to build a value, with its number of parts: a constructor, `[]`, `:` or a tuple."""


class Notation(Enum):
    """How a pattern is written."""

    CONSTRUCTOR = auto()
    BRACKETS = auto()
    CONS = auto()
    STRING = auto()
    TUPLE = auto()
    RECORD = auto()
    INTEGER = auto()
    DOUBLE = auto()
    CHAR = auto()


@record
class Shape:
    """A pattern, as the matcher sees it. A wildcard or a variable is None instead."""

    name: Hashable
    parts: Sequence[Shape | None]
    signature: Sequence[Alternative] | None
    """All the alternatives of its type, or None if there are too many to list, as for `Int`."""
    notation: Notation


_Cells = tuple["Shape | None", "_Cells", int] | None
"""A row as a linked list, each cell with the number of shapes from it on."""
_Row = tuple[int, _Cells]
"""A phrase's index, with the patterns that are still to be matched."""

_STEPS_FOR_A_ROW = 20
"""Added to the limit, so that a long but simple match is always decided."""


class IllTyped(Exception):
    """A column mixes types, which has been reported already."""


def _shapes_in(cells: _Cells) -> int:
    if cells is None:
        return 0
    _, _, shapes = cells
    return shapes


def _push(patterns: Sequence[Shape | None], cells: _Cells) -> _Cells:
    shapes = _shapes_in(cells)
    for pattern in reversed(patterns):
        if pattern is not None:
            shapes += 1
        cells = (pattern, cells, shapes)
    return cells


class TooManySteps(Exception):
    pass


class Matcher:
    """Splits the rows on their first column, over and over, as a compiled match would."""

    def __init__(self, rows: Sequence[Sequence[Shape | None]]) -> None:
        self.reached: set[int] = set()
        self._steps = limits.COVERAGE_STEPS + _STEPS_FOR_A_ROW * len(rows)
        linked = [(index, _push(row, None)) for index, row in enumerate(rows)]
        gap = self._split(linked, len(rows[0]))
        self.gap = None if gap is None else gap[::-1]
        """A row of values that nothing matches, if there is one."""

    def _spend(self, steps: int) -> None:
        self._steps -= steps
        if self._steps < 0:
            raise TooManySteps

    def _split(self, rows: list[_Row], width: int) -> list[Shape | None] | None:
        """A row of values that none of the rows matches, last column first, if there is one."""
        if not rows:
            return [None] * width
        index, first = rows[0]
        if _shapes_in(first) == 0:  # the first row matches everything
            self.reached.add(index)
            return None
        self._spend(len(rows))
        shapes: dict[Hashable, Shape] = {}
        groups: dict[Hashable, list[_Row]] = {}
        others: list[_Row] = []
        for index, cells in rows:
            assert cells is not None
            shape, rest, shapes_left = cells
            if shape is None:
                others.append((index, rest))
                self._spend(len(groups))
                for name, group in groups.items():
                    group.append((index, _push([None] * len(shapes[name].parts), rest)))
                if shapes_left == 0:
                    break
                continue
            if shape.name not in groups:
                shapes[shape.name] = shape
                blanks = [None] * len(shape.parts)
                self._spend(len(others))
                groups[shape.name] = [(other, _push(blanks, after)) for other, after in others]
            if len(shape.parts) != len(shapes[shape.name].parts):
                raise IllTyped
            groups[shape.name].append((index, _push(shape.parts, rest)))
        gap = None
        absent = _absent(shapes)
        if absent is not False:  # only the rows that start with a wildcard can match it
            gap = self._split(others, width - 1)
            if gap is not None:
                gap.append(absent)
        for name, group in groups.items():
            shape = shapes[name]
            found = self._split(group, width - 1 + len(shape.parts))
            if found is not None and gap is None:
                parts = [found.pop() for _ in shape.parts]
                gap = found
                gap.append(Shape(name, parts, shape.signature, shape.notation))
        return gap


def _absent(shapes: dict[Hashable, Shape]) -> Shape | Literal[False] | None:
    """A value that starts unlike all of `shapes`, or False if they are all there are."""
    if not shapes:
        return None
    sample = next(iter(shapes.values()))
    if sample.signature is None:
        literals = (_literal(sample, number) for number in count())
        return Shape(next(x for x in literals if x not in shapes), (), None, sample.notation)
    for name, arity in sample.signature:
        if name not in shapes:
            return Shape(name, [None] * arity, sample.signature, sample.notation)
    return False


def _literal(sample: Shape, number: int) -> Hashable:
    if sample.notation is Notation.CHAR:
        return chr(ord("a") + number)
    return float(number) if sample.notation is Notation.DOUBLE else number
