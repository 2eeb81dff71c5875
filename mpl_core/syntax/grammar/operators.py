"""Operator precedence, climbed in a loop so that a long chain takes no stack."""

from collections.abc import Container

from parsy import Parser, Result

from mpl_core import limits
from mpl_core.syntax.grammar.combinators import Success
from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.tree import Binary, Name, Node

_LEVELS = {
    first: level
    for level, firsts in enumerate([":", "|", "&", "=<>!", "+-", "*/%", "^"])
    for first in firsts
}


_GROUPING_TO_THE_RIGHT = ":^"


def precedence(operator: str) -> int:
    """Higher binds tighter."""
    return _LEVELS["=" if operator == "/=" else operator[0]]


def chain(operand: Parser, kinds: Container[str]) -> Parser:
    """Operands joined by the tokens of `kinds`."""

    def parse(stream: Stream, index: int) -> Result:
        result = operand.wrapped_fn(stream, index)
        if stream.tokens[result.index].kind not in kinds:
            return result
        operands: list[Node] = [result.value]
        operators: list[Name] = []
        for _ in range(limits.OPERATORS_IN_A_ROW + 1):
            token = stream.tokens[result.index]
            if token.kind not in kinds:
                _reduce(operands, operators, 0)
                return Success(result.index, operands[0])
            level = precedence(token.text)
            if token.text[0] in _GROUPING_TO_THE_RIGHT:
                level += 1  # earlier operators of its own level must wait
            _reduce(operands, operators, level)
            operators.append(Name(token.start, token.end, token.text))
            result = operand.wrapped_fn(stream, result.index + 1)
            operands.append(result.value)
        raise limits.LimitExceeded(limits.Limit.OPERATORS)

    return Parser(parse)


def _reduce(operands: list[Node], operators: list[Name], level: int) -> None:
    while operators and precedence(operators[-1].text) >= level:
        right, left = operands.pop(), operands.pop()
        operands.append(Binary(left.start, right.end, left, operators.pop(), right))
