"""Repair `n-1`, which is read as `n` and then `-1`."""

from collections.abc import Iterator
from itertools import pairwise

from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.grammar.problems import GluedMinus
from mpl_core.lexer.tokens import INTEGER, LITERALS, LOWER, UPPER
from mpl_core.reporting.draft import quoted
from mpl_core.text.spans import Replacement

_OPERAND_ENDS = (LOWER, UPPER, ")", "]", *LITERALS)


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems(GluedMinus):
        edits = [
            Replacement(
                token.start, token.end, f"{' ' * (left.end == token.start)}- {token.text[1:]}"
            )
            for left, token in pairwise(request.sheet(statement).tokens)
            if token.kind == INTEGER and token.text[0] == "-" and left.kind in _OPERAND_ENDS
        ]
        title = f"Write the subtraction {quoted('- ' + problem.digits)}"
        alone = [edit for edit in edits if edit.start == problem.start]
        found = request.offer(title, statement, alone, [problem], is_preferred=True)
        if not found and len(edits) > 1:  # the first in `f(n-1) + f(n-2)` hides the second
            title = f"Put a space after the minus of {len(edits)} subtractions"
            found = request.offer(title, statement, edits, [problem], is_preferred=True)
        yield from found
