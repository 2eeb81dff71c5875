"""Names and operators that other languages have built in."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import Cause, effects_of
from mpl_core.advice.engine.case import ProblemCase, Proposers, told
from mpl_core.advice.engine.fix import Certainty, Fix, Lesson
from mpl_core.advice.habits.vocabulary import (
    DEFINED,
    EXPLAINED,
    OF_MAYBE,
    RESPELT,
    is_usual_elsewhere,
)
from mpl_core.advice.wording.unknown_names import (
    is_defined_nowhere,
    is_of_another_sort,
    may_yet_be_defined,
    no_such,
)
from mpl_core.checks.problems import TypeMismatch, UnreachablePhrase
from mpl_core.inference.names.builtins import BOOLEANS
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.model import INT, LIST, head_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, TYPE
from mpl_core.syntax.grammar.walking import innermost, nodes_of, path_to
from mpl_core.text.phrasing import code, code_block, quoted
from mpl_core.text.source import LINE_END
from mpl_core.text.spans import Replacement, Span, respelled

_SMALL_POWERS = ("2", "3", "4")
_LONGEST_REWRITE = 80


def respelt(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """A word or an operator that MPL has in another form."""
    name, certain = problem.name, Certainty.CERTAIN
    if not is_defined_nowhere(case, problem):
        return
    if name == "//" and _is_comment(case, problem):
        lesson = Lesson(problem, no_such(problem), detail="a comment starts with `--`")
        yield case.teach(lesson, "Write `--`.", respelled(problem.places, "--"), certain)
    if name in RESPELT:
        meant = RESPELT[name]
        yield case.advise(f"Write `{meant}`.", respelled(problem.places, meant), certain)
    around = path_to(case.statement.tree, problem.start)
    use = innermost(around, tree.Binary)
    if use and use.operator.start == problem.start and (new := _rewritten(case, use)):
        is_operand = isinstance(around[around.index(use) - 1], tree.Binary)
        new = f"({new})" if is_operand else new
        if len(new) < _LONGEST_REWRITE and new.isprintable():
            yield case.advise(f"Write {code(new)}.", respelled([use], new), certain)


def _is_comment(case: ProblemCase, problem: UnknownName) -> bool:
    """Whether a `//` starts a comment, as in C: what follows it means nothing as a term."""
    line_end = LINE_END.search(case.statement.text, problem.end)
    rest = Span(problem.end, line_end.start() if line_end else len(case.statement.text))
    return any(other.name != "//" for other in case.statement.problems_in(rest, UnknownName))


def _rewritten(case: ProblemCase, use: tree.Binary) -> str:
    """The same term without its operator, or else nothing."""
    name = use.operator.text
    left, right = (case.text(side) for side in (use.left, use.right))
    if name in ("!=", "<>"):
        return f"({left} == {right}) == False"
    if isinstance(use.left, tree.Binary):
        left = f"({left})"
    if isinstance(use.right, tree.Binary):
        right = f"({right})"
    if name == "%":
        return f"{left} - {left} / {right} * {right}"
    if name in ("^", "**") and right in _SMALL_POWERS:
        return " * ".join([left] * int(right))
    return ""


def from_a_library(case: ProblemCase, problem: UnknownName) -> Iterator[Fix]:
    """A name that another language's library has."""
    name = problem.name
    if not is_usual_elsewhere(name) or not is_defined_nowhere(case, problem):
        return
    if is_of_another_sort(case, problem):
        return
    if name in OF_MAYBE and case.snapshot.definers_of((TYPE, "Maybe")):
        return  # the program has its own, with other constructors
    rule = EXPLAINED.get(name, "Define it before this.")
    detail = "it is not built in, and MPL has no standard library"
    is_unfinished = may_yet_be_defined(case, problem)
    lesson = Lesson(problem, no_such(problem), rule, detail, is_unfinished=is_unfinished)
    if name in DEFINED:
        start = case.snapshot.extent_of(case.statement, top_level=True).start
        edits = [Replacement(start, start, f"{DEFINED[name]}\n\n")]
        advice = code_block("Define it before this", DEFINED[name].splitlines())
        yield Fix(f"Define {quoted(name)}", edits, Certainty.CERTAIN, advice=advice, lesson=lesson)
    yield told(lesson)


def plus_on_lists(case: ProblemCase, _problem: TypeMismatch | Cause) -> Iterator[Fix]:
    statement, fault = effects_of(case.finding)[0]
    if statement is not case.statement or not isinstance(fault, TypeMismatch):
        return
    pluses = [
        node.operator
        for outer in path_to(statement.tree, fault.start)
        for node in _chain(outer)
        if node.operator.text == "+"
    ]
    if pluses and set(map(head_of, fault.parts)) == {INT, LIST}:
        lesson = Lesson(min(pluses, key=lambda plus: plus.start), "`+` adds numbers only")
        advice = "Write `++`, which joins strings and other lists."
        yield case.fix("Write `++`", respelled(pluses, "++"))._replace(advice=advice, lesson=lesson)


def _chain(node: tree.Node) -> list[tree.Binary]:
    found = []
    while isinstance(node, tree.Binary):
        found.append(node)
        node = node.left
    return found


def variable_for_constructor(case: ProblemCase, problem: UnreachablePhrase) -> Iterator[Fix]:
    """A phrase is never reached since an earlier one has `true` for `True`."""
    environment = case.snapshot.environment(case.statement)
    path = path_to(case.statement.tree, problem.start)
    owners = [node for node in path if isinstance(node, tree.Function | tree.Case)]
    patterns = [p for phrase in owners[-1].phrases for p in phrase.patterns] if owners else []
    edits = []
    for name in (name for pattern in patterns for name in nodes_of(pattern, tree.Name)):
        meant = name.text[:1].upper() + name.text[1:]
        if meant != name.text and (meant in BOOLEANS or environment.find(CONSTRUCTOR, meant)):
            edits.append(Replacement(name.start, name.end, meant))
    if edits:
        first = edits[0]
        headline = f"{case.quote(first)} is a variable here, so it matches anything"
        lesson = Lesson(first, headline, detail="a constructor starts with a capital")
        yield case.fix(f"Write {quoted(first.text)}", edits)._replace(
            name=first.text, lesson=lesson
        )


PROPOSERS: Proposers = (
    (UnknownName, respelt),
    (UnknownName, from_a_library),
    (TypeMismatch | Cause, plus_on_lists),
    (UnreachablePhrase, variable_for_constructor),
)
