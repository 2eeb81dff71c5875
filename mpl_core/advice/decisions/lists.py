"""List notation where it does not do what was meant: on codata, or to add an element at the end."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeGuard

from mpl_core.advice.causes.problems import Cause
from mpl_core.advice.decisions.whole import faults_of
from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.advice.wording.records import record_form
from mpl_core.checks.problems import Fault, InfiniteType
from mpl_core.codes import Code
from mpl_core.inference.types.model import LIST, Form, Head, head_of
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import children, innermost, path_to, walk, without_brackets
from mpl_core.text.phrasing import code, quoted
from mpl_core.text.spans import Replacement, respelled


def _is_cons(node: Node) -> TypeGuard[tree.Binary]:
    return isinstance(node, tree.Binary) and node.operator.text == ":"


def _is_pattern(path: list[Node]) -> bool:
    """Whether the path's last node is in a pattern."""
    return any(
        child in parent.patterns
        for parent, child in pairwise(path)
        if isinstance(parent, tree.Phrase | tree.ProcessPhrase | tree.FoldPhrase)
    )


def list_for_codata(case: ProblemCase, _problem: Fault | Cause) -> Iterator[Fix]:
    for fault in faults_of(case):
        for own, other in fault.both_ways:
            head = head_of(own)
            if head and head.form is Form.CODATA and head_of(other) is LIST:
                path = path_to(case.statement.tree, fault.start)
                written = [n for n in path if _is_cons(n) or isinstance(n, tree.List)]
                near = [n for n in written if fault.equation.node in (n, *children(n))]
                if near:
                    yield from _as_a_record(case, head, path[: path.index(near[0]) + 1])
                    return


def _as_a_record(case: ProblemCase, head: Head, path: list[Node]) -> Iterator[Fix]:
    node, is_pattern = path[-1], _is_pattern(path)
    members = case.snapshot.member_names(case.statement, head)
    sign = ":=" if is_pattern else ":= ->"

    does = "taken apart by its destructors" if is_pattern else "built by a record"
    lesson = Lesson(
        node.operator if _is_cons(node) else node,
        f"{quoted(head.name)} is codata, which is {does}",
        f"Write {record_form(case, head, is_pattern)}.",
        f"`:` and `[…]` {'match' if is_pattern else 'build'} only lists",
        [(_name_of(case.snapshot.declaration_of(case.statement, head)), "it is declared here")],
        Code.TYPE_MISMATCH,
    )
    yield told(lesson)
    if _is_cons(node) and len(members) == 2:
        parts = [case.text(without_brackets(part)) for part in node.arguments]
        is_bracketed = without_brackets(path[-2]) is node
        for names in (members, members[::-1]):
            fields = [f"{name} {sign} {part}" for name, part in zip(names, parts, strict=True)]
            new = f"({', '.join(fields)})"
            edits = respelled([path[-2] if is_bracketed else node], new)
            yield case.teach(lesson, f"Write {code(new)}.", edits)


def _name_of(place: Place | None) -> Place | None:
    return place._replace(at=place.at.name) if place and isinstance(place.at, tree.Clause) else None


def cons_for_append(case: ProblemCase, _problem: Fault | Cause) -> Iterator[Fix]:
    """`reverse(xs) : x`."""
    statement = case.statement
    for fault in faults_of(case)[:1]:
        path = path_to(statement.tree, fault.start)
        phrase = innermost(path, tree.Phrase) if isinstance(fault, InfiniteType) else None
        near = list(walk(phrase.body)) if phrase else [*path, *children(fault.equation.node)]
        for cons in filter(_is_cons, dict.fromkeys(near)):
            if _has_list_and_element(case, cons):
                element = case.text(without_brackets(cons.right))
                new = f"++ [{element}]"
                lesson = Lesson(
                    cons,
                    "`:` puts one element in front of a list, but here the list is on its left",
                    detail=f"to add {quoted(element)} at the end, join two lists",
                )
                advice = f"Write {quoted(f'{case.text(cons.left)} {new}')}."
                yield case.teach(lesson, advice, [Replacement(cons.operator.start, cons.end, new)])


def _has_list_and_element(case: ProblemCase, cons: tree.Binary) -> bool:
    """A wrong `:` misleads inference, so what the patterns show counts first."""
    statement = case.statement
    path = path_to(statement.tree, cons.operator.start + 1)
    if _is_pattern(path) or _is_cons(cons.right):
        return False
    function = innermost(path, tree.Function)
    is_recursive = (
        function is not None
        and isinstance(cons.left, tree.Call)
        and cons.left.name.text == function.name.text
    )
    if not is_recursive and head_of(statement.type_of(cons.left)) is not LIST:
        return False
    elements = {case.text(node.left) for node in filter(_is_cons, walk(function or cons))}
    is_known = head_of(statement.type_of(cons.right)) is not LIST
    return is_known or case.text(cons.right) in elements


PROPOSERS: Proposers = ((Fault | Cause, list_for_codata), (Fault | Cause, cons_for_append))
