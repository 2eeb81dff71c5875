"""MPL's values, as Python's. Each shows what it is, so it can be printed without its type.

    Int, Double, Bool, Char     int, float, bool, and a str of one character
    [], x : rest                None, (x, rest)
    (a, b), Node(a, b)          (TUPLE, a, b), (DATA + "Node", a, b)
    a record                    (RECORD + "Head Tail", each field's function, what they capture)
    a stored process            (STORED + "worker", its function, what that captures)

A tag is longer than one character, so it is never the head of a list. No value is on a cycle.
"""

from collections.abc import Reversible
from typing import Any, TypeAlias

Value: TypeAlias = Any

TUPLE, DATA, RECORD, STORED = "t:", "d:", "r:", "s:"
UNIT = (TUPLE,)

LEAST, GREATEST = -(2**63), 2**63 - 1


def tag_of(value: tuple[Value, ...]) -> str:
    """Empty for a list."""
    first = value[0]
    return first if first.__class__ is str and len(first) > 1 else ""


def list_of(items: Reversible[Value], rest: Value = None) -> Value:
    for item in reversed(items):
        rest = (item, rest)
    return rest


def items_of(cells: Value) -> list[Value]:
    items = []
    while cells is not None:
        item, cells = cells
        items.append(item)
    return items
