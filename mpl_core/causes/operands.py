"""In `c < 'z'`, both sides are as their author means them, and the operator is the mistake."""

from collections.abc import Iterator

from mpl_core.causes.problems import WrongOperands
from mpl_core.checks.problems import TypeMismatch
from mpl_core.equations.reasons import Argument
from mpl_core.grammar import tree
from mpl_core.names.builtins import FIXED_OPERATORS
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.types.model import INT, LIST, head_of


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    """One side must be a literal: two variables may get their type from one wrong signature."""
    blamed = [fault.equation.node for _, fault in errors if isinstance(fault, TypeMismatch)]
    wrong_altogether = {node.operator for node in blamed if isinstance(node, tree.Binary)}
    first: dict[tree.Node, TypeMismatch] = {}
    for statement, fault in errors:
        if not isinstance(fault, TypeMismatch) or head_of(fault.expected) is not INT:
            continue
        reason = fault.equation.reason
        if not isinstance(reason, Argument) or not isinstance(reason.callee, tree.Name):
            continue
        operator, given = reason.callee, head_of(fault.found)
        other = first.setdefault(operator, fault)
        if other is fault or operator.text not in FIXED_OPERATORS or head_of(other.found) != given:
            continue
        if operator in wrong_altogether:  # its result is wrong too, which is for `callees.py`
            continue
        has_literal = any(isinstance(f.equation.node, tree.Literal) for f in (fault, other))
        if has_literal and (operator.text, given) != ("+", LIST):  # that is the habit for `++`
            effects = [Finding(statement, other), Finding(statement, fault)]
            yield Finding(statement, WrongOperands(operator, effects, fault.found))
