"""A call whose arguments and result are both wrong most likely names the wrong function."""

from collections.abc import Iterator

from mpl_core.analysis.statement import Statement
from mpl_core.causes.problems import WrongCallee
from mpl_core.checks.problems import Fault, TypeMismatch
from mpl_core.equations.model import Rule
from mpl_core.equations.reasons import Argument
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.snapshot.snapshot import Finding, Snapshot
from mpl_core.types.model import Applied, Type, Variable, function_head


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    faults = [(statement, p) for statement, p in errors if isinstance(p, TypeMismatch)]
    arguments: dict[Node, dict[int, Fault]] = {}
    for _, fault in faults:
        if isinstance(reason := fault.equation.reason, Argument):
            arguments.setdefault(reason.callee, {})[reason.position] = fault
    explained: set[Fault] = set()
    for statement, result in faults:
        call = _call_of(result)
        if call is None or (wrong := arguments.get(call[0])) is None:
            continue
        (name, given), effects = call, [result, *wrong.values()]
        symbol = statement.symbol_of(name)
        has = symbol and snapshot.general_type(statement, symbol)
        if has and explained.isdisjoint(effects):
            explained.update(effects)
            types = [_type_given(statement, node, wrong.get(n)) for n, node in enumerate(given)]
            needed = Applied(function_head(len(given)), [*types, result.expected])
            found = [Finding(statement, effect) for effect in effects]
            yield Finding(statement, WrongCallee(name, found, has, needed))


def _call_of(fault: Fault) -> tuple[Name, list[Node]] | None:
    """The callee and the arguments, if the fault is that a call gives the wrong result."""
    node = fault.equation.node if fault.equation.rule in (Rule.CALL, Rule.CONSTRUCTOR) else None
    if isinstance(node, tree.Binary):
        return node.operator, [node.left, node.right]
    if isinstance(node, tree.Call | tree.Construct):
        return node.name, node.arguments or []
    return None


def _type_given(statement: Statement, argument: Node, fault: Fault | None) -> Type:
    return fault.found if fault else statement.type_of(argument) or Variable()
