"""Integers of 64 bits on Python's endless ones.

Wrapping commutes with `+`, `-` and `*`, so a whole sum or product is wrapped once, at its end, and
only on the side on which it can overflow.
"""

import ast
from typing import NamedTuple

from mpl_core.running.lowering.lowered import Comparison, Constant, Expression, Slot
from mpl_core.running.translation import nodes
from mpl_core.running.values import GREATEST, LEAST

_SMALL = 2**30 - 1
"""Python compares quickly only up to here."""
_LARGEST_UNWRAPPED = 2**200


class Translated(NamedTuple):
    node: ast.expr
    depth: int = 0
    """0 for a name or a constant, which can be repeated or moved."""
    low: int = LEAST
    high: int = GREATEST


Bounds = dict[Slot, tuple[int, int]]
"""The least and the greatest value of some slots."""

_OPPOSITES = {"<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def narrowed(bounds: Bounds, test: Expression, holds: bool) -> Bounds:
    """After a test such as `n < 2`, since `n - 1` then needs no check."""
    match test:
        case Comparison(operator=operator, operands=[Slot() as slot, Constant(value=int(limit))]):
            low, high = bounds.get(slot, (LEAST, GREATEST))
            relation = operator if holds else _OPPOSITES.get(operator)
            if relation in ("<", "<="):
                high = min(high, limit - 1 if relation == "<" else limit)
            elif relation in (">", ">="):
                low = max(low, limit + 1 if relation == ">" else limit)
            return {**bounds, slot: (low, high)}
        case _:
            return bounds


def combined(operator: str, left: Translated, right: Translated) -> Translated:
    """For `+`, `-` or `*`. The result is not yet wrapped."""
    sign: ast.operator
    if operator == "+":
        sign, extremes = ast.Add(), [left.low + right.low, left.high + right.high]
    elif operator == "-":
        sign, extremes = ast.Sub(), [left.low - right.high, left.high - right.low]
    else:
        sign = ast.Mult()
        extremes = [a * b for a in (left.low, left.high) for b in (right.low, right.high)]
    node, depth = ast.BinOp(left.node, sign, right.node), max(left.depth, right.depth) + 1
    result = Translated(node, depth, min(extremes), max(extremes))
    return wrapped(result) if max(-result.low, result.high) > _LARGEST_UNWRAPPED else result


def wrapped(number: Translated) -> Translated:
    limits = []
    if number.low < LEAST:
        limits.append((">", -_SMALL))
    if number.high > GREATEST:
        limits.append(("<", _SMALL))
    if not limits:
        return number
    held = nodes.name("n")
    subjects = [nodes.naming("n", number.node), held]
    tests = [
        nodes.compare(subject, operator, ast.Constant(limit))
        for subject, (operator, limit) in zip(subjects, limits, strict=False)
    ]
    is_small = ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]
    return Translated(ast.IfExp(is_small, held, nodes.call("wrap", held)), number.depth + 4)


def quotient(left: Translated, right: Translated) -> Translated:
    """Unless the divisor is surely positive, both must be names or constants."""
    node, depth = ast.BinOp(left.node, ast.FloorDiv(), right.node), max(left.depth, right.depth) + 1
    if right.low > 0:
        return Translated(
            node, depth, min(left.low // right.low, 0), max(left.high // right.low, 0)
        )
    is_positive = nodes.compare(right.node, ">", ast.Constant(0))
    return Translated(ast.IfExp(is_positive, node, nodes.call("divide", left.node, right.node)), 2)
