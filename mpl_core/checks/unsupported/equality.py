"""The compiler picks the code for `==` by its left operand's type, as that was declared.

It turns a constant in a pattern into such a comparison, with the matched value on the left.
"""

from collections.abc import Callable, Iterator

from mpl_core.checks.unsupported.problems import CANNOT, Message, Unsupported
from mpl_core.checks.unsupported.survey import Survey, equalities_in
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import (
    BOOL,
    CHAR,
    INT,
    STORE,
    UNKNOWN,
    Applied,
    Form,
    Type,
    Variable,
    head_of,
    parts_of,
)
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.walking import without_brackets
from mpl_core.syntax.lexer import tokens
from mpl_core.text.phrasing import quoted

COMPARABLE = (INT, CHAR, BOOL)


class UnbuildableEquality(Unsupported):
    type: Type

    def describe(self, draft: Message) -> None:
        draft.say(
            f"{CANNOT} `==` on {draft.type(self.type)}",
            "it compares only `Int`, `Char` and `Bool`" + _fault_when_run(self.type),
            "Give it one of those types in the signature of a function of one phrase, "
            "or compare by pattern matching."
            if isinstance(self.type, Variable)
            else "Write a function that compares by pattern matching.",
        )


def _fault_when_run(type_: Type) -> str:
    heads = [part.head for part in parts_of(type_) if isinstance(part, Applied)]
    if any(head is STORE or head.form is Form.CODATA for head in heads):
        return ", and any run stops if it comes to compare records or stored processes"
    return ""


class TypedBySignatureAlone(Unsupported):
    type: str

    def describe(self, draft: Message) -> None:
        type_ = self.type
        draft.say(
            f"{CANNOT} this `==`, as only the signature says that it compares `{type_}`",
            "in a definition of several phrases, it overlooks the signature",
            f"Compare them in a function of one phrase, with the signature "
            f"`{type_}, {type_} -> Bool`.",
        )


class ConstantInField(Unsupported):
    member: Name

    def describe(self, draft: Message) -> None:
        constant = draft.text(self)
        tests = {"True": "`if x`", "False": "`if x`"}
        test = tests.get(constant.rstrip("()")) or quoted(f"{constant} == x")
        draft.say(
            f"{CANNOT} the pattern {draft.quote(self)} inside {draft.quote(self.member)}",
            "it fails on a constant in a field that is declared as a type parameter",
            f"Bind a variable `x` here, and test it in the body with {test}.",
        )


class FieldOnTheLeft(Unsupported):
    member: Name
    type: str
    can_swap: bool

    def describe(self, draft: Message) -> None:
        name, type_ = draft.quote(self), self.type
        draft.say(
            f"{CANNOT} `==` with {name} on its left",
            f"{name} comes from a field of {draft.quote(self.member)} that is a type parameter",
            "Swap the two sides."
            if self.can_swap
            else f"Compare them in a function with the signature `{type_}, {type_} -> Bool`.",
        )


def problems(survey: Survey, type_of: Callable[[Node], Type | None]) -> Iterator[Problem]:
    bound: dict[Symbol | None, Name] = {}
    for member, pattern in _in_parameter_fields(survey):
        if isinstance(pattern, Name):
            bound[survey.names.symbols[pattern]] = member
        elif _is_constant(pattern):
            yield ConstantInField(pattern, member)
    for operator, left, right in equalities_in(survey.names):
        signature = type_of(operator)
        if not isinstance(signature, Applied):
            continue
        type_ = signature.arguments[0]
        head = head_of(type_)
        if head is None or head not in COMPARABLE:
            yield UnbuildableEquality(operator, type_)
        elif operator in survey.typed_by_signature:
            yield TypedBySignatureAlone(operator, head.name)
        elif field := bound.get(survey.variable(left)):
            yield FieldOnTheLeft(left, field, head.name, survey.variable(right) not in bound)


def _in_parameter_fields(survey: Survey) -> Iterator[tuple[Name, Node]]:
    """The patterns directly in a field declared as a type parameter, each after its member."""
    for member, position, pattern in survey.names.field_patterns:
        symbol = survey.names.symbols.get(member)
        fields = symbol.scheme.arguments if symbol and isinstance(symbol.scheme, Applied) else ()
        declared = fields[position] if position < len(fields) else None
        if isinstance(declared, Variable) and declared.name != UNKNOWN:
            yield member, without_brackets(pattern)


def _is_constant(pattern: Node) -> bool:
    if isinstance(pattern, tree.Literal):
        return pattern.kind in (tokens.INTEGER, tokens.CHAR)
    return isinstance(pattern, tree.Construct) and pattern.name.text in ("True", "False")
