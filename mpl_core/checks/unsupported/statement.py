"""Runs the checks that concern one statement. Its notable nodes decide which are needed."""

from collections.abc import Callable, Iterator, Sequence

from mpl_core.checks.coverage import Match
from mpl_core.checks.problems import Cycle
from mpl_core.checks.unsupported import coverage_by_column
from mpl_core.checks.unsupported.survey import Survey, equalities_in
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Environment
from mpl_core.inference.types.model import Type
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node

_RARE_TERMS = {tree.Fold, tree.Unfold, tree.Literal, tree.Tuple, tree.ClassicLet, tree.Switch}


def with_its_own_tests(problems: list[Problem], matches: list[Match]) -> list[Problem]:
    """What the checks found, with a warning in place of each error that the compiler misses."""
    if matches:
        problems = coverage_by_column.applied_to(problems, matches)
    if any(isinstance(problem, Cycle) for problem in problems):
        from mpl_core.checks.unsupported import missed_cycles

        problems = missed_cycles.applied_to(problems)
    return problems


def equalities_typed_by_signature(
    root: Node, names: Names, environment: Environment
) -> Sequence[tree.Name]:
    """The `==`s that the compiler finds no type for. Only where one may be is anything solved."""
    definitions = [
        node
        for node in names.notable
        if isinstance(node, tree.Definition) and node.signature and len(node.phrases) > 1
    ]
    if not definitions:
        return ()
    operators = [
        operator
        for operator, left, right in equalities_in(names)
        if not isinstance(left, tree.Literal) and not isinstance(right, tree.Literal)
    ]
    if not operators:
        return ()
    from mpl_core.checks.unsupported import signature_only

    return signature_only.undecided(operators, definitions, root, names, environment)


def unsupported_in(
    survey: Survey, type_of: Callable[[Node], Type | None] | None
) -> Iterator[Problem]:
    """`type_of` is None if the statement has errors, and then only its plain forms are judged."""
    kinds = {type(node) for node in survey.names.notable}
    if kinds & _RARE_TERMS or (tree.HCase in kinds and _has_empty_hcase(survey)):
        from mpl_core.checks.unsupported import terms

        yield from terms.problems(survey)
    has_calls = tree.Binary in kinds or tree.Call in kinds
    if has_calls:
        from mpl_core.checks.unsupported import comparisons

        yield from comparisons.problems(survey)
    if type_of is None:
        return
    if has_calls or survey.names.field_patterns:
        from mpl_core.checks.unsupported import equality

        yield from equality.problems(survey, type_of)
    if kinds & {tree.Call, tree.Run, tree.Store}:
        from mpl_core.checks.unsupported import renaming

        yield from renaming.problems(survey)
    if survey.names.histories or tree.Store in kinds:
        yield from _in_processes(survey, kinds)


def _has_empty_hcase(survey: Survey) -> bool:
    return not all(hcase.branches for hcase in survey.each(tree.HCase))


def _in_processes(survey: Survey, kinds: set[type[Node]]) -> Iterator[Problem]:
    if tree.If in kinds or tree.Switch in kinds:
        from mpl_core.checks.unsupported import shared_scope

        yield from shared_scope.problems(survey)
    if tree.Plug in kinds:
        from mpl_core.checks.unsupported import plug_names, plug_order

        yield from plug_names.problems(survey)
        yield from plug_order.problems(survey)
    if tree.Run in kinds:
        from mpl_core.checks.unsupported import use_calls

        yield from use_calls.problems(survey)
    if tree.Store in kinds:
        from mpl_core.checks.unsupported import inline_stores, named_stores

        yield from inline_stores.problems(survey)
        yield from named_stores.stores(survey)
