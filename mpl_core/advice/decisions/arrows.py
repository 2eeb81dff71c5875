"""A declaration is not all one way round: its keyword, heading and members disagree."""

import re
from collections.abc import Iterator, Sequence

from mpl_core.advice.decisions.polarity import OTHER_KEYWORD, applied_name
from mpl_core.advice.decisions.whole import in_places
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Fix, Lesson
from mpl_core.inference.names.problems import MisnamedState, MisplacedState
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.problems import SyntaxProblem
from mpl_core.syntax.grammar.walking import enclosing, keyword_of, nodes_of
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import Located, Replacement, Span, respelled

_APPLIED = r"[A-Z]\w*\s*\([\w\s,|]*\)"
_ARROW = r"(?P<arrow>\s*[=-]>\s*)"
_REVERSED = (
    re.compile(rf"(?P<keyword>codata|coprotocol)\s+(?P<a>{_APPLIED}){_ARROW}(?P<b>[A-Z]\w*)"),
    re.compile(rf"(?P<keyword>data|protocol)\s+(?P<a>[A-Z]\w*){_ARROW}(?P<b>{_APPLIED})"),
)


def _other_way_round(keyword: str, at: Span, name: str) -> Lesson:
    where = "first" if keyword.startswith("co") else "last"
    headline = f"the heading of {quoted(name)} is the other way round"
    return Lesson(at, headline, detail=f"after `{keyword}`, the state variable comes {where}")


def reversed_heading(case: ProblemCase, problem: MisnamedState | MisplacedState) -> Iterator[Fix]:
    """`coprotocol Ask => S`, which declares a type named `S`."""
    declaration = enclosing(case.statement.tree, problem.start, tree.Declaration)
    clause = enclosing(case.statement.tree, problem.start, tree.Clause)
    if declaration is None or clause is None:
        return
    used = {written.name.text for written in nodes_of(clause, tree.NamedType)}
    if clause.name.text not in used or clause.values or clause.channels:
        return
    if len(clause.state.text) <= len(clause.name.text):  # the members name their own type
        return
    keyword = declaration.keyword
    arrow = "=>" if keyword.endswith("protocol") else "->"
    is_state_first = keyword.startswith("co")
    first, last = (clause.state, clause.name) if is_state_first else (clause.name, clause.state)
    lesson = _other_way_round(keyword, Span(first.start, last.end), clause.state.text)
    edits = respelled([first], last.text) + respelled([last], first.text)
    heading = quoted(f"{keyword} {last.text} {arrow} {first.text}")
    yield case.teach(lesson, f"Exchange the two: {heading}.", edits)


def reversed_with_parameters(case: ProblemCase, problem: SyntaxProblem) -> Iterator[Fix]:
    """`coprotocol Ask(A | ) => S`, which does not parse. Its keyword may be the slip instead."""
    for found in filter(None, (pattern.match(case.statement.text) for pattern in _REVERSED)):
        if problem.start < found.end():
            at, keyword = Span(found.start("a"), found.end()), found["keyword"]
            name = found["a" if keyword.startswith("co") else "b"].partition("(")[0].strip()
            new = found["b"] + found["arrow"] + found["a"]
            advice = f"Exchange the two: {quoted(f'{keyword} {new}')}."
            yield case.teach(_other_way_round(keyword, at, name), advice, respelled([at], new))
            other = keyword[2:] if keyword.startswith("co") else f"co{keyword}"
            edits = respelled([Span(*found.span("keyword"))], other)
            yield case.advise(f"Change `{keyword}` to `{other}`.", edits)


def reversed_members(case: ProblemCase, problem: MisplacedState | MisnamedState) -> Iterator[Fix]:
    """Handles that are written as the other keyword would have them. Either may be meant."""
    declaration = enclosing(case.statement.tree, problem.start, tree.Declaration)
    if declaration is None or declaration.keyword not in OTHER_KEYWORD or declaration.clauses[1:]:
        return
    keyword, clause = declaration.keyword, declaration.clauses[0]
    is_co = keyword == "coprotocol"
    name, state = applied_name(case.statement, clause), Span(clause.state.start, clause.state.end)
    used = {written.name.text for written in nodes_of(clause, tree.NamedType)}
    is_heading_reversed = clause.state.text not in used and case.text(name) in used
    variable = case.text(name if is_heading_reversed else state)
    arrows = [
        (m.signature.parameters[0], m.signature.result) for m in clause.members if m.signature
    ]
    wrong = [
        (left, right)
        for left, right in arrows
        if case.text(right if is_co else left) == variable != case.text(left if is_co else right)
    ]
    if not wrong:
        return

    def exchanged(pairs: Sequence[tuple[Located, Located]]) -> list[Replacement]:
        return sorted(
            Replacement(at.start, at.end, case.text(other))
            for pair in pairs
            for at, other in (pair, pair[::-1])
        )

    other, is_all = OTHER_KEYWORD[keyword], len(wrong) == len(arrows)
    form = f"{variable} => …" if is_co else f"… => {variable}"
    which = "its handles are" if is_all else "this handle is"
    lesson = Lesson(
        keyword_of(declaration, keyword) if is_all else problem,
        f"this is a {keyword}, but {which} written as in a {other}",
        detail=f"a {keyword}'s handles have the form {quoted(form)}",
    )
    if is_all:
        edits = respelled([keyword_of(declaration, keyword)], other)
        edits += exchanged([] if is_heading_reversed else [(name, state)])
        sender = "output" if is_co else "input"
        fix = case.teach(lesson, f"Make it a {other}.", edits)
        yield fix._replace(advice=f"Make it a {other}, whose handles the {sender} end sends.")
    edits = exchanged([*wrong, (name, state)] if is_heading_reversed else wrong)
    yield case.teach(lesson, f"Exchange the two sides of `=>`{in_places(len(edits) // 2)}.", edits)


PROPOSERS: Proposers = (
    (MisnamedState | MisplacedState, reversed_members),
    (MisnamedState | MisplacedState, reversed_heading),
    (SyntaxProblem, reversed_with_parameters),
)
