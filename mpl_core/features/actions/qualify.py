"""Reach a function or process of an included file: by its prefix, or by listing it."""

from collections.abc import Iterator

from mpl_core.analysis.statement import Statement
from mpl_core.features.actions.offering.request import Action, NewInclude, Request
from mpl_core.features.actions.offering.trial import scratch_statement
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import PROCESS, VALUE
from mpl_core.grammar.walking import walk
from mpl_core.problem import Problem
from mpl_core.reporting.draft import quoted
from mpl_core.reporting.unknown_names import qualifiers
from mpl_core.snapshot.imports import Edge
from mpl_core.text.spans import Replacement, replaced


def actions(request: Request) -> Iterator[Action]:
    snapshot = request.snapshot
    for statement, problem in request.problems("unknown-name"):
        namespace, name = problem.facts["namespace"], problem.facts["name"]
        modules = qualifiers(snapshot, namespace, name) if namespace in (VALUE, PROCESS) else []
        for module in modules:
            yield from request.offer(
                f"Write {quoted(f'{module}.{name}')}",
                statement,
                prefixed(statement, problem, module),
                [problem],
                is_preferred=len(modules) == 1,
            )
            edge = snapshot.module.imports.by_name[module]
            if can_be_listed(request, namespace, name) and (
                include := _listing(request, edge, namespace, name)
            ):
                title = f"List {quoted(name)} in the include of {quoted(module)}"
                yield from request.offer(title, statement, [], [problem], include=include)


def prefixed(statement: Statement, problem: Problem, module: str) -> list[Replacement]:
    """Every use of an unknown name. With a prefix, a call needs its brackets."""
    starts = {at.start for at in (problem, *problem.facts["others"])}
    name = problem.facts["name"]
    bare = {
        n.start for n in walk(statement.tree) if isinstance(n, tree.Call) and n.arguments is None
    }
    return [
        Replacement(start, start + len(name), f"{module}.{name}{'()' * (start in bare)}")
        for start in sorted(starts)
    ]


def can_be_listed(request: Request, namespace: str, name: str) -> bool:
    module, key = request.snapshot.module, (namespace, name)
    return key not in module.imports.listed and not module.index.definer(key, None)


def lists(namespace: str, name: str) -> str:
    return f" ({name} | )" if namespace == VALUE else f" ( | {name})"


def _listing(request: Request, edge: Edge, namespace: str, name: str) -> NewInclude | None:
    node, text = edge.node, edge.statement.text
    names = node.functions if namespace == VALUE else node.processes
    marks = {token.kind: token.end for token in request.sheet(edge.statement).tokens}
    if names:
        edit = Replacement(names[-1].end, names[-1].end, f", {name}")
    elif "|" not in marks:
        edit = Replacement(node.end, node.end, lists(namespace, name))
    else:
        start = marks["(" if namespace == VALUE else "|"]
        end = len(text) - len(text[start:].lstrip(" "))
        edit = Replacement(start, end, f"{name} " if namespace == VALUE else f" {name}")
    copy = scratch_statement(replaced(text, [edit]))
    if copy is None or copy.parsed.is_broken or not isinstance(copy.tree, tree.Include):
        return None
    placed = Replacement(*request.snapshot.span(edge.statement, edit), edit.text)
    return NewInclude(Edge(copy, copy.tree, edge.path, edge.target), placed)
