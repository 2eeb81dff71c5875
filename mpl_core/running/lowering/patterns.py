"""Patterns become tests, and then assignments."""

from collections.abc import Callable, Sequence

from mpl_core.inference.names.symbols import Family
from mpl_core.running.lowering.context import LoweringContext
from mpl_core.running.lowering.lowered import (
    Assignment,
    Comparison,
    Constant,
    Expression,
    Instruction,
    Observation,
    Primitive,
    Projection,
    Requirement,
    Serial,
    Slot,
)
from mpl_core.running.values import DATA, Value, list_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import without_brackets
from mpl_core.syntax.lexer import tokens
from mpl_core.syntax.lexer.scanner import unquoted

TRUTHS = {"True": True, "False": False}

Lower = Callable[[tree.Node], Expression]


def literal_value(literal: tree.Literal) -> Value:
    if literal.kind == tokens.INTEGER:
        sign = -1 if literal.text.startswith("-") else 1
        return sign * int(literal.text.lstrip("-0") or "0")  # Python refuses thousands of zeros
    if literal.kind == tokens.DOUBLE:
        return float(literal.text)
    text = unquoted(literal.text)
    return text if literal.kind == tokens.CHAR else list_of(text)


def has_tag(subject: Expression, constructor: str) -> Requirement:
    return Requirement(Comparison("==", [Projection(subject, 0), Constant(DATA + constructor)]))


def is_empty(subject: Expression) -> Requirement:
    return Requirement(Comparison("is", [subject, Constant(None)]))


def observation(
    site: int, family: Family, field: str, record: Expression, arguments: list[Expression]
) -> Observation:
    index = [name for name, _ in family.members].index(field) + 1
    return Observation(site, (family.head, field), index, record, arguments)


def arm(
    context: LoweringContext,
    patterns: Sequence[tree.Node],
    subjects: Sequence[Expression],
    body: tree.Node,
    lower: Lower,
) -> Serial:
    with context.scope():
        return Serial(matching(context, patterns, subjects), lower(body))


def matching(
    context: LoweringContext, patterns: Sequence[tree.Node], subjects: Sequence[Expression]
) -> list[Instruction]:
    """Brings the patterns' variables into scope too."""
    matcher = _PatternLowering(context)
    for pattern, subject in zip(patterns, subjects, strict=True):
        matcher.match(pattern, subject, is_delayed=not isinstance(subject, Slot))
    return matcher.tests + matcher.assignments


class _PatternLowering:
    def __init__(self, context: LoweringContext) -> None:
        self._context = context
        self.tests: list[Instruction] = []
        self.assignments: list[Instruction] = []

    def match(self, pattern: tree.Node, subject: Expression, is_delayed: bool = False) -> None:
        """A delayed subject, such as a record's field, is evaluated only where it is needed."""
        pattern = without_brackets(pattern)
        if isinstance(pattern, tree.Name):
            named = subject if is_delayed else self._held(subject, self.assignments)
            self._context.bind(pattern, named)
        elif isinstance(pattern, tree.Tuple):
            whole = subject if is_delayed else self._held(subject, self.tests)
            for index, item in enumerate(pattern.items, 1):
                self.match(item, Projection(whole, index), is_delayed)
        elif isinstance(pattern, tree.Record):
            self._record(pattern, subject if is_delayed else self._held(subject, self.tests))
        elif isinstance(pattern, tree.Literal):
            self._literal(pattern, subject)
        elif isinstance(pattern, tree.Construct):
            self._constructor(pattern, subject)
        elif isinstance(pattern, tree.Binary):
            self.match(pattern.right, self._first(pattern.left, subject))
        elif isinstance(pattern, tree.List):
            for item in pattern.items:
                subject = self._first(item, subject)
            self.tests.append(is_empty(subject))

    def _held(self, subject: Expression, steps: list[Instruction]) -> Slot:
        if isinstance(subject, Slot):
            return subject
        slot = self._context.slot()
        steps.append(Assignment([slot], subject))
        return slot

    def _first(self, pattern: tree.Node, subject: Expression) -> Expression:
        """Matches a list's first item, and gives the rest."""
        cell = self._held(subject, self.tests)
        self.tests.append(Requirement(Comparison("is not", [cell, Constant(None)])))
        self.match(pattern, Projection(cell, 0))
        return Projection(cell, 1)

    def _literal(self, literal: tree.Literal, subject: Expression) -> None:
        operands = [subject, Constant(literal_value(literal))]
        if literal.kind == tokens.STRING:
            self.tests.append(
                Requirement(Primitive(self._context.site(literal), "equal", operands))
            )
        else:
            self.tests.append(Requirement(Comparison("==", operands)))

    def _constructor(self, pattern: tree.Construct, subject: Expression) -> None:
        name = pattern.name.text
        if name in TRUTHS:
            self.tests.append(Requirement(Comparison("is", [subject, Constant(TRUTHS[name])])))
            return
        whole = self._held(subject, self.tests)
        if len(self._context.family(pattern.name).members) > 1:
            self.tests.append(has_tag(whole, name))
        for index, argument in enumerate(pattern.arguments or (), 1):
            self.match(argument, Projection(whole, index))

    def _record(self, pattern: tree.Record, record: Expression) -> None:
        for field in pattern.fields:
            site, family = self._context.site(field), self._context.family(field.name)
            self.match(field.value, observation(site, family, field.name.text, record, []), True)
