"""Arithmetic on `Double`s is one mistake, however many operands and results it makes wrong."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import DoubleArithmetic
from mpl_core.checks.problems import TypeMismatch
from mpl_core.inference.names.builtins import FIXED_OPERATORS
from mpl_core.inference.types.model import DOUBLE, INT, head_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import nodes_of, path_to, without_brackets


def causes(_snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_statement: dict[Statement, dict[Finding, tree.Binary]] = {}
    for error in errors:
        if operation := _operation(error):
            by_statement.setdefault(error.statement, {})[error] = operation
    for statement, operations in by_statement.items():
        if _is_meant(statement, list(operations.values())):
            first = min((each.operator for each in operations.values()), key=lambda at: at.start)
            yield Finding(statement, DoubleArithmetic(first, list(operations)))


def _operation(error: Finding) -> tree.Binary | None:
    """The operator for `Int`s that is given a `Double`, or is to give one."""
    statement, fault = error
    if not isinstance(fault, TypeMismatch) or set(map(head_of, fault.parts)) != {INT, DOUBLE}:
        return None
    node = fault.equation.node
    for outer in reversed(path_to(statement.tree, node.start)):
        if isinstance(outer, tree.Binary) and outer.operator.text in _FOR_INTS:
            operands = map(without_brackets, outer.arguments)
            if node is outer or node in operands:
                return outer
    return None


_FOR_INTS = FIXED_OPERATORS.keys() - {"==", "/=", ":"}


def _is_meant(statement: Statement, operations: list[tree.Binary]) -> bool:
    """One `Double` in a signature may be a slip for `Int`. A literal, or a second one, is not."""
    literals = [literal for each in operations for literal in nodes_of(each, tree.Literal)]
    has_literal = any(head_of(statement.type_of(literal)) is DOUBLE for literal in literals)
    written = [name for name in nodes_of(statement.tree, tree.Name) if name.text == DOUBLE.name]
    return has_literal or len(written) > 1
