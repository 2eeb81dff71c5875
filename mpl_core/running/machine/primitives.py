"""The functions on values that translated code calls. None recurses, so any depth is safe."""

from collections.abc import Iterator
from typing import NoReturn

from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.values import LEAST, RECORD, STORED, Value, list_of

_SHORT_LIST = 10_000


def fail(reason: StopReason, *values: Value) -> NoReturn:
    raise Stoppage(reason, *values)


def wrap(number: int) -> int:
    if -0x8000_0000_0000_0000 <= number <= 0x7FFF_FFFF_FFFF_FFFF:
        return number
    return (number + 0x8000_0000_0000_0000 & 0xFFFF_FFFF_FFFF_FFFF) - 0x8000_0000_0000_0000


def divide(left: int, right: int) -> int:
    if right == 0 or (left, right) == (LEAST, -1):
        raise Stoppage(StopReason.DIVISION, left, right)
    return left // right


def settle(result: Value) -> Value:
    """Makes a call of a routine that `bounces`, and the tail calls that it hands back.

    Such a call is a list of the function and its arguments. No value is a list.
    """
    while result.__class__ is list:
        result = result[0](result)
    return result


def on_values(pulse: Iterator[None]) -> dict[str, Value]:
    def append(cells: Value, rest: Value) -> Value:
        if rest is None:
            return cells
        items = []
        for _ in pulse:
            if cells is None:
                break
            item, cells = cells
            items.append(item)
        while len(items) > _SHORT_LIST:  # one `++` may double the memory in use
            for _ in zip(range(_SHORT_LIST), pulse, strict=False):
                rest = (items.pop(), rest)
        for item in reversed(items):
            rest = (item, rest)
        return rest

    def equal(left: Value, right: Value) -> bool:
        """From left to right, as far as the first difference."""
        later: list[tuple[Value, Value]] = []
        for _ in pulse:
            if left.__class__ is not tuple or right is None:
                if left != right:
                    return False
            elif (first := left[0]).__class__ is tuple:
                later.append((left[1], right[1]))
                left, right = first, right[0]
                continue
            elif first.__class__ is not str or len(first) == 1:  # a list of plain values
                if first != right[0]:
                    return False
                left, right = left[1], right[1]
                continue
            elif first.startswith((RECORD, STORED)):
                raise Stoppage(StopReason.INCOMPARABLE, left, right)
            elif first != right[0]:
                return False
            else:
                later += zip(left[:0:-1], right[:0:-1], strict=True)
            if not later:
                break
            left, right = later.pop()
        return True

    functions = fail, wrap, divide, settle, list_of, append, equal, next
    return {"pulse": pulse, **{function.__name__: function for function in functions}}
