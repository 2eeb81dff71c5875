"""Include the file beside this one that defines an unknown name."""

import re
from collections.abc import Iterator, Sequence

from mpl_core.advice.wording.unknown_names import prefixed
from mpl_core.features.actions.list_name import can_be_listed, lists
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.features.actions.offering.siblings import module_for, siblings_defining
from mpl_core.features.actions.type_names import mistaken_variables
from mpl_core.inference.names.problems import UnknownName
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.includes.spelling import include_line
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE, PROCESS, TYPE, VALUE, is_operator
from mpl_core.syntax.layout.columns import text_start
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.text.phrasing import quoted
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement

_FILE_COMMENT = re.compile(r"(?:--[^\r\n]*(?>\r\n|\r|\n))+[ \t]*(?>\r\n|\r|\n)")


def actions(request: Request) -> Iterator[Action]:
    snapshot = request.snapshot
    for statement, problem in request.problems(UnknownName):
        if problem.namespace is MODULE:
            wanted = [(space, problem.member) for space in (VALUE, PROCESS)]
            for sibling in siblings_defining(snapshot, wanted, only=f"{problem.name}.mpl"):
                yield from including(request, [Finding(statement, problem)], sibling)
        elif "." not in problem.name:
            for sibling in siblings_defining(snapshot, [(problem.namespace, problem.name)]):
                yield from _for_a_name(request, statement, problem, sibling)
    # In a signature, a type that is not in scope is a variable, and so is never unknown.
    for finding, name in mistaken_variables(request):
        for sibling in siblings_defining(snapshot, [(TYPE, name)]):
            yield from including(request, [finding], sibling)


def _for_a_name(
    request: Request, statement: Statement, problem: UnknownName, sibling: str
) -> Iterator[Action]:
    namespace, name = key = problem.namespace, problem.name
    cured = [Finding(statement, problem)]
    if namespace not in (VALUE, PROCESS) or is_operator(name):
        yield from including(request, cured, sibling)
        return
    if can_be_listed(request.snapshot, key):
        yield from including(request, cured, sibling, lists(key))
    module = module_for(sibling)
    edits = request.sheet(statement).placed(prefixed(statement, problem, module))
    for action in including(request, cured, sibling, edits=edits):
        yield action._replace(title=f"{action.title} and write {quoted(f'{module}.{name}')}")


def including(
    request: Request,
    cured: Sequence[Finding],
    sibling: str,
    listing: str = "",
    edits: Sequence[Replacement] = (),
) -> list[Action]:
    snapshot = request.snapshot
    if not snapshot.includes and isinstance(next(snapshot.statements()).tree, tree.Broken):
        return []  # stray text at the top would become part of the new line's statement
    line = include_line(sibling, module_for(sibling)) + listing
    edits = [*edits, _new_line(snapshot, line)]
    return request.offer_anywhere(f"Add {quoted(line)}", edits, cured)


def _new_line(snapshot: Snapshot, line: str) -> Replacement:
    """After the last include, or else at the top, below a comment on the whole file."""
    text = snapshot.source.text
    if snapshot.includes:
        last = snapshot.includes[-1]
        at = past_remarks(text, snapshot.span(last.statement, last.node).end)
        return Replacement(at, at, line_end_near(text, at) + line)
    at = text_start(text)
    if comment := _FILE_COMMENT.match(text, at):
        at = comment.end()
    return Replacement(at, at, line + line_end_near(text, at) * 2)
