"""A call whose arguments and result are both wrong most likely names the wrong function."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import WrongCallee
from mpl_core.checks.problems import Fault, TypeMismatch
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import Argument
from mpl_core.inference.types.model import Applied, Type, Variable, function_head
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node


def faulty_arguments(errors: list[Finding]) -> dict[Node, dict[int, Fault]]:
    """For each name that is called, the faults in its arguments, by position."""
    arguments: dict[Node, dict[int, Fault]] = {}
    for _, fault in errors:
        if isinstance(fault, TypeMismatch) and isinstance(fault.equation.reason, Argument):
            reason = fault.equation.reason
            arguments.setdefault(reason.callee, {})[reason.position] = fault
    return arguments


def causes(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    faults = [(statement, p) for statement, p in errors if isinstance(p, TypeMismatch)]
    arguments = faulty_arguments(errors)
    explained: set[Fault] = set()
    for statement, result in faults:
        call, is_term = result.equation.node, result.equation.rule in (Rule.CALL, Rule.CONSTRUCTOR)
        if not (is_term and isinstance(call, tree.Application) and call.name in arguments):
            continue
        name, given, wrong = call.name, call.arguments or [], arguments[call.name]
        effects = [result, *wrong.values()]
        symbol = statement.symbol_of(name)
        has = symbol and snapshot.general_type(statement, symbol)
        if has and explained.isdisjoint(effects):
            explained.update(effects)
            types = [_type_given(statement, node, wrong.get(n)) for n, node in enumerate(given)]
            needed = Applied(function_head(len(given)), [*types, result.expected])
            found = [Finding(statement, effect) for effect in effects]
            yield Finding(statement, WrongCallee(name, found, has, needed))


def _type_given(statement: Statement, argument: Node, fault: Fault | None) -> Type:
    return fault.found if fault else statement.type_of(argument) or Variable()
