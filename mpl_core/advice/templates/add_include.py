"""Include the file beside this one that defines an unknown name."""

import re
from collections.abc import Iterable, Iterator

from mpl_core.advice.causes.problems import OutvotedVariable
from mpl_core.advice.engine.case import ProblemCase, Proposers, as_choice
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.slips.spelling import prefixed
from mpl_core.advice.templates.list_name import can_be_listed, lists
from mpl_core.advice.templates.siblings import module_for, siblings_defining
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.model import Variable, looks_like_a_type
from mpl_core.program.includes.spelling import include_line
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
    ENTRY_POINT,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    is_operator,
)
from mpl_core.syntax.layout.columns import text_start
from mpl_core.syntax.lexer.comments import past_remarks
from mpl_core.text.phrasing import quoted
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement

_FILE_COMMENT = re.compile(r"(?:--[^\r\n]*(?>\r\n|\r|\n))+[ \t]*(?>\r\n|\r|\n)")


def for_a_name(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    snapshot, key = case.snapshot, (problem.namespace, problem.name)
    if problem.namespace is MODULE:
        wanted = [(space, problem.member) for space in (VALUE, PROCESS)]
        for sibling in siblings_defining(snapshot, wanted, only=f"{problem.name}.mpl"):
            yield from including(snapshot, sibling)
    elif "." not in problem.name:
        siblings = list(siblings_defining(snapshot, [key]))
        for sibling in siblings:
            yield from one_of(siblings, _with_its_name(case, problem, sibling))


def for_a_variable(case: ProblemCase, problem: OutvotedVariable) -> Iterator[Fix]:
    """In a signature, a type that is not in scope is a variable, and so is never unknown."""
    name = type_meant(problem)
    siblings = list(siblings_defining(case.snapshot, [(TYPE, name)])) if name else []
    for sibling in siblings:
        yield from one_of(siblings, including(case.snapshot, sibling))


def type_meant(problem: OutvotedVariable) -> str:
    """The variable's name, if it was probably meant as a type's."""
    variable = problem.declared
    return variable.name if isinstance(variable, Variable) and looks_like_a_type(variable) else ""


def one_of(siblings: list[str], fixes: Iterable[Fix]) -> Iterator[Fix]:
    """Where several files would do, the user must choose."""
    for fix in fixes:
        yield as_choice(fix) if len(siblings) > 1 else fix


def _with_its_name(case: ProblemCase, problem: UnknownName, sibling: str) -> Iterator[Fix]:
    namespace, name = key = problem.namespace, problem.name
    if namespace not in (VALUE, PROCESS) or is_operator(name):
        yield from including(case.snapshot, sibling)
        return
    if can_be_listed(case.snapshot, key):
        yield from including(case.snapshot, sibling, lists(key))
    module = module_for(sibling)
    prefixes = case.sheet.placed(prefixed(case.statement, problem, module))
    for fix in including(case.snapshot, sibling):
        title = f"{fix.title} and write {quoted(f'{module}.{name}')}"
        yield fix._replace(title=title, edits=[*prefixes, *fix.edits])


def including(snapshot: Snapshot, sibling: str, listing: str = "") -> Iterator[Fix]:
    if not snapshot.includes and isinstance(next(snapshot.statements()).tree, tree.Broken):
        return  # stray text at the top would become part of the new line's statement
    line = include_line(sibling, module_for(sibling)) + listing
    fix = Fix(f"Add {quoted(line)}", [_new_line(snapshot, line)], Certainty.CERTAIN)
    # Another program may just happen to define the name. A library is there to be included.
    included = snapshot.of_file(snapshot.files.locate(snapshot.path, sibling))
    yield as_choice(fix) if included.definers_of((PROCESS, ENTRY_POINT)) else fix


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


PROPOSERS: Proposers = ((UnknownName, for_a_name), (OutvotedVariable, for_a_variable))
