"""List a function or process after its file's `include`, so that it needs no prefix."""

from collections.abc import Iterator

from mpl_core.advice.wording.unknown_names import qualifiers
from mpl_core.features.actions.offering.request import Action, Request
from mpl_core.inference.names.problems import UnknownName
from mpl_core.program.snapshot.snapshot import Finding, IncludeLine, Snapshot
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE, Key
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def actions(request: Request) -> Iterator[Action]:
    snapshot = request.snapshot
    for statement, problem in request.problems(UnknownName):
        namespace, name = key = problem.namespace, problem.name
        for module in qualifiers(snapshot, key) if namespace in (VALUE, PROCESS) else ():
            line = snapshot.include_named(module)
            if line and can_be_listed(snapshot, key):
                title = f"List {quoted(name)} in the include of {quoted(module)}"
                edits = request.sheet(line.statement).placed([_listing(request, line, key)])
                yield from request.offer_anywhere(title, edits, [Finding(statement, problem)])


def can_be_listed(snapshot: Snapshot, key: Key) -> bool:
    return not snapshot.is_listed(key) and not snapshot.exported(key)


def lists(key: Key) -> str:
    namespace, name = key
    return f" ({name} | )" if namespace is VALUE else f" ( | {name})"


def _listing(request: Request, line: IncludeLine, key: Key) -> Replacement:
    (namespace, name), node, text = key, line.node, line.statement.text
    names = node.functions if namespace is VALUE else node.processes
    marks = {token.kind: token.end for token in request.sheet(line.statement).tokens}
    if names:
        return Replacement(names[-1].end, names[-1].end, f", {name}")
    if "|" not in marks or "(" not in marks:
        return Replacement(node.end, node.end, lists(key))
    start = marks["(" if namespace is VALUE else "|"]
    end = len(text) - len(text[start:].lstrip(" "))
    return Replacement(start, end, f"{name} " if namespace is VALUE else f" {name}")
