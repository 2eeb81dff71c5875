"""The typing rules for terms, one function a rule.

A rule is handed the type `T` that the surroundings expect. Where the notes introduce a variable
only to equate it with a known type, as in `T1 = Bool`, the rule hands that type down instead.
"""

from collections.abc import Sequence

from mpl_core.inference.equations.builder import Builder
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.patterns import arguments, literal_type, pattern
from mpl_core.inference.equations.problems import NotAFunction, WrongPatternCount
from mpl_core.inference.equations.reasons import (
    Argument,
    Component,
    Context,
    FieldValue,
    Reason,
    Result,
)
from mpl_core.inference.equations.uses import fitted, member_at_use, type_at_use, variable_type
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import (
    BOOL,
    DESTRUCTED,
    LIST,
    Applied,
    Type,
    function_head,
    tuple_head,
)
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node


def constant(builder: Builder, node: tree.Literal, expected: Type, reason: Reason) -> None:
    found = builder.types[node] = literal_type(node)
    builder.equate(expected, found, node, Rule.CONSTANT, reason)


def variable_or_call(builder: Builder, node: tree.Call, expected: Type, reason: Reason) -> None:
    symbol = builder.names.symbols.get(node.name)
    if symbol is None or symbol.kind is not Kind.VARIABLE:
        application(builder, node, expected, reason)
        return
    found = variable_type(builder, symbol, node) or builder.fresh()
    builder.types[node] = builder.types[node.name] = found
    if not node.arguments:
        builder.equate(expected, found, node, Rule.VARIABLE, reason)
        return
    builder.problems.append(NotAFunction(node.name, symbol))
    for argument in node.arguments:
        builder.term(argument, builder.fresh(), Context.ANY)


def application(builder: Builder, node: tree.Application, expected: Type, reason: Reason) -> None:
    """A call of a function or an operator, or the use of a constructor or a destructor."""
    rule = Rule.CONSTRUCTOR if isinstance(node, tree.Construct) else Rule.CALL
    name, given = node.name, node.arguments or ()
    builder.open(rule, node)
    parts = fitted(builder, node, name, type_at_use(builder, name), function_head(len(given)))
    for position, argument in enumerate(given):
        builder.term(argument, parts[position], Argument(name, position))
    builder.types[node] = parts[-1]
    builder.equate(expected, parts[-1], node, rule, reason)
    builder.close()


def product(builder: Builder, node: tree.Tuple, expected: Type, reason: Reason) -> None:
    if len(node.items) == 1:
        builder.term(node.items[0], expected, reason)
        builder.types[node] = builder.types[node.items[0]]
        return
    builder.open(Rule.PRODUCT, node)
    whole = builder.types[node] = builder.shape(tuple_head(len(node.items)))
    for position, item in enumerate(node.items):
        builder.term(item, whole.arguments[position], Component(position))
    builder.equate(expected, whole, node, Rule.PRODUCT, reason)
    builder.close()


def list_(builder: Builder, node: tree.List, expected: Type, reason: Reason) -> None:
    builder.open(Rule.LIST, node)
    whole = builder.types[node] = builder.shape(LIST)
    for item in node.items:
        builder.term(item, whole.arguments[0], Context.ELEMENT)
    builder.equate(expected, whole, node, Rule.LIST, reason)
    builder.close()


def _branch_reason(reason: Reason) -> Reason:
    """Branches must agree with each other, unless something further out says what they are."""
    is_open = reason is Context.ANY or (isinstance(reason, Result) and not reason.is_declared)
    return Context.BRANCH if is_open else reason


def if_(builder: Builder, node: tree.If, expected: Type, reason: Reason) -> None:
    builder.types[node] = expected
    builder.open(Rule.IF, node)
    builder.term(node.condition, Applied(BOOL), Context.IF_CONDITION)
    for branch in (node.then, node.otherwise):
        builder.term(branch, expected, _branch_reason(reason))
    builder.close()


def switch(builder: Builder, node: tree.Switch, expected: Type, reason: Reason) -> None:
    builder.types[node] = expected
    builder.open(Rule.SWITCH, node)
    for guard in node.guards:
        builder.term(guard.condition, Applied(BOOL), Context.GUARD)
        builder.term(guard.body, expected, _branch_reason(reason))
    builder.close()


def case(builder: Builder, node: tree.Case, expected: Type, reason: Reason) -> None:
    builder.types[node] = expected
    builder.open(Rule.CASE, node)
    subject = builder.fresh()
    builder.term(node.subject, subject, Context.SUBJECT)
    for phrase in node.phrases:
        pattern(builder, phrase.patterns[0], subject, Context.MATCHED)
        builder.term(phrase.body, expected, _branch_reason(reason))
    builder.close()


def record(builder: Builder, node: tree.Record, expected: Type, reason: Reason) -> None:
    builder.open(Rule.RECORD, node)
    whole = builder.types[node] = builder.fresh()
    for field in node.fields:
        assert isinstance(field.value, tree.Phrase)
        parts = None
        if type_ := member_at_use(builder, field.name, Kind.DESTRUCTOR):
            parts = list(type_.arguments)
            codata = parts.pop(DESTRUCTED)
            builder.equate(whole, codata, field.name, Rule.FIELD, Context.OTHER_FIELDS)
        member_phrase(builder, field.name, field.value, parts)
    builder.equate(expected, whole, node, Rule.RECORD, reason)
    builder.close()


def member_phrase(
    builder: Builder,
    name: Name,
    phrase: tree.Phrase | tree.FoldPhrase,
    parts: Sequence[Type] | None,
) -> None:
    """A phrase of a record, fold or unfold. `parts` are its patterns' types, then its body's."""
    given = len(phrase.patterns)
    if parts is not None and len(parts) != given + 1:
        member = builder.names.symbols[name]
        builder.problems.append(WrongPatternCount(name, member, len(parts) - 1, given))
        parts = None
    parts = parts or builder.shape(function_head(given)).arguments
    arguments(builder, phrase.patterns, parts, name)
    builder.term(phrase.body, parts[-1], FieldValue(name))


def hole(builder: Builder, node: Node, expected: Type, reason: Reason) -> None:
    """A hole, or a term lost to a syntax error, has whatever type is wanted."""
    builder.types[node] = expected
