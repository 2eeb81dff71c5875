"""List a function or process after its file's `include`, so that it needs no prefix."""

from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.wording.unknown_names import qualifiers
from mpl_core.inference.names.problems import UnknownName
from mpl_core.program.snapshot.sheet import Sheet
from mpl_core.program.snapshot.snapshot import IncludeLine, Snapshot
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE, Key
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Replacement


def listed_name(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    snapshot, key = case.snapshot, (problem.namespace, problem.name)
    if problem.namespace not in (VALUE, PROCESS) or not can_be_listed(snapshot, key):
        return
    for module in qualifiers(snapshot, key):
        if line := snapshot.include_named(module):
            sheet = snapshot.sheet(line.statement)
            title = f"List {quoted(problem.name)} in the include of {quoted(module)}"
            yield Fix(title, sheet.placed([_listing(sheet, line, key)]), Certainty.CERTAIN)


def can_be_listed(snapshot: Snapshot, key: Key) -> bool:
    return not snapshot.is_listed(key) and not snapshot.exported(key)


def lists(key: Key) -> str:
    namespace, name = key
    return f" ({name} | )" if namespace is VALUE else f" ( | {name})"


def _listing(sheet: Sheet, line: IncludeLine, key: Key) -> Replacement:
    (namespace, name), node, text = key, line.node, line.statement.text
    names = node.functions if namespace is VALUE else node.processes
    marks = {word.kind: word.end for word in sheet.words}
    if names:
        return Replacement(names[-1].end, names[-1].end, f", {name}")
    if "|" not in marks or "(" not in marks:
        return Replacement(node.end, node.end, lists(key))
    start = marks["(" if namespace is VALUE else "|"]
    end = len(text) - len(text[start:].lstrip(" "))
    return Replacement(start, end, f"{name} " if namespace is VALUE else f" {name}")


PROPOSERS: Proposers = ((UnknownName, listed_name),)
