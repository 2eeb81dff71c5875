"""Include the file beside this one that defines an unknown name."""

import re
from collections.abc import Iterator, Sequence

from mpl_core.analysis.statement import Statement
from mpl_core.features.actions.offering.request import Action, NewInclude, Request
from mpl_core.features.actions.offering.siblings import Sibling, siblings_defining
from mpl_core.features.actions.offering.trial import scratch_statement
from mpl_core.features.actions.qualify import can_be_listed, lists, prefixed
from mpl_core.features.actions.type_names import mistaken_variables
from mpl_core.features.writing.sheet import line_end_near, past_remarks
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import MODULE, PROCESS, TYPE, VALUE, is_operator
from mpl_core.layout.columns import BYTE_ORDER_MARK
from mpl_core.problem import Problem
from mpl_core.reporting.draft import quoted
from mpl_core.snapshot.imports import Edge
from mpl_core.text.spans import Replacement

_FILE_COMMENT = re.compile(r"(?:--[^\r\n]*(?>\r\n|\r|\n))+[ \t]*(?>\r\n|\r|\n)")


def actions(request: Request) -> Iterator[Action]:
    for statement, problem in request.problems("unknown-name"):
        namespace, name = problem.facts["namespace"], problem.facts["name"]
        if namespace == MODULE:
            wanted = [(space, problem.facts["member"]) for space in (VALUE, PROCESS)]
            for sibling in siblings_defining(request, wanted, only=f"{name}.mpl"):
                yield from _offer(request, statement, [problem], sibling)
        elif "." not in name:
            for sibling in siblings_defining(request, [(namespace, name)]):
                yield from _for_a_name(request, statement, problem, sibling)
    # In a signature, a type that is not in scope is a variable, and so is never unknown.
    for variable in mistaken_variables(request):
        for sibling in siblings_defining(request, [(TYPE, variable.name)]):
            found = _offer(request, variable.statement, variable.problems, sibling)
            yield from (action._replace(fixes=variable.findings) for action in found)


def _for_a_name(
    request: Request, statement: Statement, problem: Problem, sibling: Sibling
) -> Iterator[Action]:
    namespace, name = problem.facts["namespace"], problem.facts["name"]
    if namespace not in (VALUE, PROCESS) or is_operator(name):
        yield from _offer(request, statement, [problem], sibling)
        return
    if can_be_listed(request, namespace, name):
        yield from _offer(request, statement, [problem], sibling, lists(namespace, name))
    edits = prefixed(statement, problem, sibling.name)
    for action in _offer(request, statement, [problem], sibling, edits=edits):
        yield action._replace(title=f"{action.title} and write {quoted(f'{sibling.name}.{name}')}")


def _offer(
    request: Request,
    statement: Statement,
    cured: Sequence[Problem],
    sibling: Sibling,
    listing: str = "",
    edits: Sequence[Replacement] = (),
) -> list[Action]:
    line = sibling.include(sibling.name) + listing
    copy = scratch_statement(line)
    if copy is None or copy.parsed.is_broken or not isinstance(copy.tree, tree.Include):
        return []
    module = request.snapshot.module
    if sibling.name in module.imports.by_name:
        return []
    if not module.imports.edges and isinstance(
        next(request.snapshot.statements()).tree, tree.Broken
    ):
        return []  # stray text at the top would become part of the new line's statement
    edge = Edge(copy, copy.tree, sibling.module.path, sibling.module)
    include = NewInclude(edge, _new_line(request, line))
    return request.offer(f"Add {quoted(line)}", statement, edits, cured, include=include)


def _new_line(request: Request, line: str) -> Replacement:
    """After the last include, or else at the top, below a comment on the whole file."""
    snapshot = request.snapshot
    text, edges = snapshot.source.text, snapshot.module.imports.edges
    if edges:
        at = past_remarks(text, snapshot.span(edges[-1].statement, edges[-1].node).end)
        return Replacement(at, at, line_end_near(text, at) + line)
    at = int(text.startswith(BYTE_ORDER_MARK))
    if comment := _FILE_COMMENT.match(text, at):
        at = comment.end()
    return Replacement(at, at, line + line_end_near(text, at) * 2)
