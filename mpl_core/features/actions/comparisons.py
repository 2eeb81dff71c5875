"""Rewrite `a > b` and `a /= b`, which the compiler cannot build."""

from collections.abc import Iterator

from mpl_core.checks.unsupported.comparisons import MissingComparison
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.types.model import BOOL, CHAR, INT, Applied, head_of
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.operators import precedence
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, replaced


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems(MissingComparison):
        if statement.is_broken:
            continue
        node, sheet = problem.node, request.sheet(statement)
        edits = _swapped(sheet, node) if node.name.text == ">" else _negated(sheet, node)
        if edits:
            title = f"Rewrite as {quoted(_rewritten(statement.text, node, edits))}"
            yield from request.offer(title, statement, edits, [problem], is_preferred=True)


def _swapped(sheet: Sheet, node: tree.Binary | tree.Call) -> list[Replacement]:
    text, operator, (left, right) = sheet.statement.text, node.name, node.arguments or []
    if sheet.ends_in_open_block(right.start, right.end):
        return []  # on the left, its last branch would swallow the comparison
    first, second, sign = text[right.start : right.end], text[left.start : left.end], "<"
    if isinstance(node, tree.Binary):
        if isinstance(left, tree.Binary) and precedence(left.operator.text) == precedence(">"):
            second = f"({second})"
        # `_` and `-` would continue an operator that they touch.
        sign = " " * (left.end == operator.start) + "<" + " " * (operator.end == right.start)
        first = " " * (first[0] in "_-" and text[left.start - 1] not in " \t\r\n([") + first
    parts = [(left, first), (operator, sign), (right, second)]
    swaps = sorted(Replacement(old.start, old.end, new) for old, new in parts)
    return [Replacement(node.start, node.end, _rewritten(text, node, swaps))]


def _rewritten(text: str, node: Node, edits: list[Replacement]) -> str:
    return replaced(text[: node.end], edits)[node.start :]


def _negated(sheet: Sheet, node: tree.Binary | tree.Call) -> list[Replacement]:
    operator = node.name
    type_ = sheet.statement.type_of(operator)
    if not (isinstance(type_, Applied) and head_of(type_.arguments[0]) in (INT, CHAR, BOOL)):
        return []  # the compiler could not build `==` either
    first, last = sheet.tokens[sheet.index_at(node.start)], sheet.token_before(node.end)
    closing = ") == False" if isinstance(node, tree.Binary) else " == False)"
    return [
        Replacement(first.start, first.end, f"({first.text}"),
        Replacement(operator.start, operator.end, "=="),
        Replacement(last.start, last.end, last.text + closing),
    ]
