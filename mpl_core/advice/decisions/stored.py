"""A process stands where a value belongs, or the reverse: `store` and `use` lead between them."""

import re
from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.writing.code import process_heading
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.model import (
    STORE,
    Applied,
    Head,
    Type,
    head_of,
    is_undecided,
    result_of,
)
from mpl_core.program.snapshot.in_scope import InScope
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE
from mpl_core.syntax.grammar.problems import SyntaxProblem
from mpl_core.syntax.grammar.walking import enclosing, nodes_of
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.spans import Span, respelled

_PLAIN_VALUES = re.compile(r"\((?P<values>[^()|\r\n]*)(\|[^()\r\n]*)?\)\s*\)")


def without_store(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    statement, name = case.statement, problem.name
    process = case.snapshot.environment(statement).find(PROCESS, name)
    call = enclosing(statement.tree, problem.start, tree.Call)
    if problem.namespace is not VALUE or process is None or call is None:
        return
    if call.arguments:
        yield from _with_its_values(case, call)
        return
    use = enclosing(statement.tree, problem.start, tree.Use)
    if use and use.stored is call:
        headline = f"{quoted(name)} is a process, so it is called without `use`"
        lesson = Lesson(problem, headline, detail="`use` runs a value that `store` has made")
        yield case.teach(lesson, f"Write {quoted(f'{name}(…)')}.", respelled([use], name))
    elif _may_be_stored(statement.type_of(call)):
        lesson = Lesson(
            problem,
            f"{quoted(name)} is a process, but a value is needed here",
            detail="`store` makes a value of a process, and `use` runs that value",
            notes=[(process, "it is defined here")],
        )
        stored = f"store({name})"
        calls = [c for c in nodes_of(statement.tree, tree.Call) if c.name in problem.others]
        yield case.teach(lesson, f"Write {quoted(stored)}.", respelled([call, *calls], stored))


def _with_its_values(case: ProblemCase, call: tree.Call) -> Iterator[Fix]:
    """`worker(3)`, for a stored process that takes only channels."""
    wanted = case.statement.type_of(call)
    head = (
        head_of(wanted.arguments[0])
        if isinstance(wanted, Applied) and wanted.head is STORE
        else None
    )
    if head is None or head.values:
        return
    stored = _stored_call(
        call.name.text, [case.text(value) for value in call.arguments or ()], head
    )
    lesson = Lesson(
        call.name,
        f"{quoted(call.name.text)} is a process, but a value is needed here",
        detail="a process cannot be given only its values, but `store` can hold a call of it",
    )
    yield case.teach(lesson, f"Write {code(stored)}.", respelled([call], stored))


def _stored_call(process: str, values: list[str], head: Head) -> str:
    """A stored phrase that takes the channels of `head`, and passes them on with the values."""
    names = [f"c{number + 1}" for number in range(head.channels)]
    inputs, outputs = names[: head.inputs], names[head.inputs :]
    passed = process_heading(values, inputs, outputs)
    return f"store({process_heading([], inputs, outputs)} -> {process}({passed}))"


def call_in_store(case: ProblemCase, problem: SyntaxProblem) -> Iterator[Fix]:
    """`store(worker(3))`, which does not parse."""
    sheet = case.sheet
    bracket = sheet.index_at(problem.start)
    if bracket < 3 or [word.kind for word in sheet.words[bracket - 3 : bracket - 1]] != [
        "store",
        "(",
    ]:
        return
    name = sheet[bracket - 1]
    process = case.snapshot.environment(case.statement).find(PROCESS, name.text)
    head = head_of(process.scheme) if process else None
    if head is None or sheet[bracket].kind != "(":
        return
    given = _PLAIN_VALUES.match(case.statement.text, problem.start)
    values = [given["values"].strip()] if given else ["_"] * head.values
    stored = _stored_call(name.text, [value for value in values if value], head)
    lesson = Lesson(
        name,
        "`store` takes a process's name or a phrase, not a call",
        f"Write {quoted(f'store({name.text})')}, and give it its values at its `use`. "
        f"Or store a phrase that makes the call: {code(stored)}.",
    )
    yield told(lesson)
    if given:
        at = Span(sheet[bracket - 3].start, given.end())
        fix = case.fix("Store a phrase that makes the call", respelled([at], stored))
        yield fix._replace(lesson=lesson)


def without_use(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    if problem.namespace is not PROCESS:
        return
    scope, name = InScope(case.snapshot, case.statement, problem.start), problem.name
    value = scope.find(VALUE, name)
    type_ = scope.type_of(value) if value else None
    if value is None or not _may_be_stored(type_ and result_of(type_)):
        return
    lesson = Lesson(
        problem,
        f"{quoted(name)} is a {value.kind}, not a process",
        detail="a process that is held in a value is run by `use`",
        notes=[(value, "it comes from here")],
    )
    store = enclosing(case.statement.tree, problem.start, tree.Store)
    if store and isinstance(store.process, tree.Name):
        lesson = lesson._replace(detail="it is stored already")
        yield case.teach(lesson, f"Write just {quoted(name)}.", respelled([store], name))
        return
    if head_of(type_) is STORE:
        lesson = lesson._replace(rule=f"Write {quoted(f'use({name})(…)')}, with what it takes.")
    advice = f"Write {quoted(f'use({name})(…)')}."
    yield case.teach(lesson, advice, respelled(problem.places, f"use({name})"))


def _may_be_stored(type_: Type | None) -> bool:
    return is_undecided(type_) or head_of(type_) is STORE


PROPOSERS: Proposers = (
    (SyntaxProblem, call_in_store),
    (UnknownName, without_store),
    (UnknownName, without_use),
)
