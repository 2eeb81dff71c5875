"""A call that is wrong in two places most likely names the wrong function or operator.

`n : count(xs)` for `n + count(xs)` is one mistake, and so is `c < 'z'`.
"""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import WrongCallee
from mpl_core.checks.problems import Fault, TypeMismatch
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Argument
from mpl_core.inference.names.builtins import FIXED_OPERATORS
from mpl_core.inference.types.model import INT, Applied, Variable, function_head, head_of, result_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import walk


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_call: dict[tuple[Statement, Node], list[TypeMismatch]] = {}
    for statement, fault in errors:
        if isinstance(fault, TypeMismatch):
            for callee in _callees_of(fault):
                by_call.setdefault((statement, callee), []).append(fault)
    explained: set[Fault] = set()
    for (statement, callee), faults in by_call.items():
        if len(faults) < 2 or not explained.isdisjoint(faults):
            continue
        if cause := _cause(snapshot, statement, callee, faults):
            explained.update(faults)
            yield Finding(statement, cause)


def _callees_of(fault: Fault) -> Iterator[Node]:
    """The name whose argument is wrong, and the name whose result is."""
    equation = fault.equation
    if isinstance(equation.reason, Argument):
        yield equation.reason.callee
    is_result = equation.rule in (Rule.CALL, Rule.CONSTRUCTOR)
    if is_result and isinstance(equation.node, tree.Application):
        yield equation.node.name


def _cause(
    snapshot: Snapshot, statement: Statement, name: Node, faults: list[TypeMismatch]
) -> WrongCallee | None:
    calls = (node for node in walk(statement.tree) if isinstance(node, tree.Application))
    call = next((node for node in calls if node.name is name), None)
    symbol = statement.symbol_of(call.name) if call else None
    has = snapshot.general_type(statement, symbol) if symbol else None
    if call is None or has is None:
        return None
    result = next((fault for fault in faults if fault.equation.node is call), None)
    if result is None and not _is_between_alike(call, faults):
        return None
    found = {fault.equation.node: fault.found for fault in faults}
    given = [
        found.get(node) or statement.type_of(node) or Variable() for node in call.arguments or ()
    ]
    wanted = result.expected if result else result_of(has)
    needed = Applied(function_head(len(given)), [*given, wanted])
    effects = [Finding(statement, fault) for fault in sorted(faults, key=lambda f: f is not result)]
    return WrongCallee(name, effects, has, needed, is_result_wrong=result is not None)


def _is_between_alike(call: tree.Application, faults: list[TypeMismatch]) -> bool:
    """Whether an operator for `Int`s stands between two values of one other type.

    One of them must be a literal, as two variables may get their type from one wrong signature.
    """
    has_literal = any(isinstance(fault.equation.node, tree.Literal) for fault in faults)
    heads = {(head_of(fault.expected), head_of(fault.found)) for fault in faults}
    is_for_ints = call.name.text in FIXED_OPERATORS and all(wanted is INT for wanted, _ in heads)
    return is_for_ints and has_literal and len(heads) == 1
