"""Runs each check on the nodes that it applies to."""

from mpl_core.checks.coverage import Coverage
from mpl_core.checks.plugs import check_plug
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Node
from mpl_core.names.scope import Scope
from mpl_core.problem import Regions, Span
from mpl_core.types.model import BOOL, CHAR, INT, Applied, resolved


def check_statement(scope: Scope, muted: Regions, is_broken: bool) -> None:
    """Add to the scope's problems, once the statement is solved."""
    errors = [Span(problem.start, problem.end) for problem in scope.problems if problem.is_error]
    coverage = Coverage(scope, Regions([*muted, *errors]))
    for node in scope.to_check:
        if isinstance(node, tree.Binary | tree.Call):
            _comparison(scope, node, is_well_typed=not errors and not is_broken)
        elif isinstance(node, tree.Plug):
            check_plug(scope, node)
        elif not is_broken:
            _cover(coverage, node)
    if not is_broken and not errors:
        for variable in scope.variables:
            if not variable.used and not variable.name.startswith("_"):
                scope.report("unused-variable", variable, name=variable.name)


def _cover(coverage: Coverage, node: Node) -> None:
    if isinstance(node, tree.Function | tree.Process):
        coverage.match(node, node.name, [(phrase, phrase.patterns) for phrase in node.phrases])
    elif isinstance(node, tree.Case):
        heading = Span(node.start, node.subject.end)
        coverage.match(node, heading, [(phrase, phrase.patterns) for phrase in node.phrases])
    elif isinstance(node, tree.Get):
        coverage.match(node, node.pattern, [(node, [node.pattern])])
    elif isinstance(node, tree.ProcessPhrase):
        coverage.match(node, node, [(node, node.patterns)])
    elif isinstance(node, tree.HCase):
        coverage.hcase(node)
    elif isinstance(node, tree.Record):
        coverage.record(node)
    elif isinstance(node, tree.Switch):
        coverage.switch(node)
    elif isinstance(node, tree.Fold):
        coverage.fold(node, "fold", node.phrases)
    elif isinstance(node, tree.Unfold):
        coverage.fold(node, "unfold", [phrase for block in node.blocks for phrase in block.phrases])


def _comparison(scope: Scope, node: tree.Binary | tree.Call, is_well_typed: bool) -> None:
    name = node.operator if isinstance(node, tree.Binary) else node.name
    if name.text != "==":
        scope.report("unsupported", name, name.text, node=node)
    elif is_well_typed and isinstance(name.type, Applied):
        compared = resolved(name.type.arguments[0])
        if not (isinstance(compared, Applied) and compared.head in (INT, CHAR, BOOL)):
            scope.report("unsupported", name, "==", type=compared)
