"""Runs each check on the nodes that it applies to."""

from mpl_core.checks.coverage import Coverage, Match
from mpl_core.checks.plugs import check_plug
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.text.spans import Regions, Span


def check_statement(
    names: Names, environment: Environment, faulty: Regions
) -> tuple[list[Problem], list[Match]]:
    """Check a statement that has no syntax error. Patterns that overlap `faulty` are skipped."""
    coverage = Coverage(names, environment, faulty)
    for node in names.notable:
        if isinstance(node, tree.Plug):
            coverage.problems += check_plug(node, names)
        else:
            _cover(coverage, node)
    return coverage.problems, coverage.matches


def _cover(coverage: Coverage, node: Node) -> None:
    if isinstance(node, tree.Definition):
        coverage.match(node, node.name, [(phrase, phrase.patterns) for phrase in node.phrases])
    elif isinstance(node, tree.Case):
        heading = Span(node.start, node.subject.end)
        coverage.match(node, heading, [(phrase, phrase.patterns) for phrase in node.phrases])
    elif isinstance(node, tree.Get):
        coverage.match(node, node.pattern, [(node, [node.pattern])])
    elif isinstance(node, tree.Store) and isinstance(phrase := node.process, tree.ProcessPhrase):
        coverage.match(phrase, phrase, [(phrase, phrase.patterns)])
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
