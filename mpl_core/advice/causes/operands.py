"""In `c < 'z'`, both sides are as their author means them, and the operator is the mistake."""

from collections.abc import Iterator

from mpl_core.advice.causes.callees import faulty_arguments
from mpl_core.advice.causes.problems import WrongOperands
from mpl_core.checks.problems import TypeMismatch
from mpl_core.inference.names.builtins import FIXED_OPERATORS
from mpl_core.inference.types.model import INT, LIST, head_of
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    """One side must be a literal: two variables may get their type from one wrong signature."""
    blamed = [fault.equation.node for _, fault in errors if isinstance(fault, TypeMismatch)]
    wrong_altogether = {node.operator for node in blamed if isinstance(node, tree.Binary)}
    homes = {problem: statement for statement, problem in errors}
    for operator, sides in faulty_arguments(errors).items():
        if not isinstance(operator, tree.Name) or operator.text not in FIXED_OPERATORS:
            continue
        if len(sides) < 2 or operator in wrong_altogether:  # then it is for `callees.py`
            continue
        one, other = faults = list(sides.values())
        given = head_of(other.found)
        is_alike = all((head_of(f.expected), head_of(f.found)) == (INT, given) for f in faults)
        has_literal = any(isinstance(f.equation.node, tree.Literal) for f in faults)
        if is_alike and has_literal and (operator.text, given) != ("+", LIST):  # a habit for `++`
            effects = [Finding(homes[one], fault) for fault in faults]
            yield Finding(homes[one], WrongOperands(operator, effects, other.found))
