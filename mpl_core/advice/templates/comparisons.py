"""Rewrite `a > b` and `a /= b`, which the compiler cannot build."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.checks.unsupported.comparisons import MissingComparison
from mpl_core.inference.types.model import BOOL, CHAR, INT, Applied, head_of
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.operators import precedence
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement, replaced


def rewritten_comparison(case: ProblemCase, problem: MissingComparison) -> Iterator[Fix]:
    node, rewrite = problem.node, _swapped if problem.node.name.text == ">" else _negated
    if not case.statement.is_broken and (edits := rewrite(case.sheet, node)):
        title = f"Rewrite as {quoted(_rewritten(case.statement.text, node, edits))}"
        yield case.fix(title, edits, Certainty.CERTAIN)


def _swapped(sheet: Sheet, node: tree.Binary | tree.Call) -> list[Replacement]:
    text, operator, (left, right) = sheet.statement.text, node.name, node.arguments or []
    if sheet.ends_in_open_block(right.start, right.end):
        return []  # on the left, its last branch would swallow the comparison
    first, second, sign = text[right.start : right.end], text[left.start : left.end], "<"
    if isinstance(node, tree.Binary):
        if isinstance(left, tree.Binary) and precedence(left.operator.text) == precedence(">"):
            second = f"({second})"
        # `_` and `-` would continue an operator that they touch.
        if left.end == operator.start:
            sign = f" {sign}"
        if operator.end == right.start:
            sign = f"{sign} "
        if first[0] in "_-" and text[left.start - 1] not in " \t\r\n([":
            first = f" {first}"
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
    first, last = sheet[sheet.index_at(node.start)], sheet.word_before(node.end)
    closing = ") == False" if isinstance(node, tree.Binary) else " == False)"
    return [
        Replacement(first.start, first.end, f"({first.text}"),
        Replacement(operator.start, operator.end, "=="),
        Replacement(last.start, last.end, last.text + closing),
    ]


PROPOSERS: Proposers = ((MissingComparison, rewritten_comparison),)
