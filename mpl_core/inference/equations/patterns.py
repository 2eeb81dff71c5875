"""The typing rules for patterns.

What a pattern binds is used after it, so a pattern has no node of its own: its variables and
equations go to the phrase, `case` or block that holds it.
"""

from collections.abc import Sequence

from mpl_core.inference.equations.builder import Builder
from mpl_core.inference.equations.model import Rule
from mpl_core.inference.equations.reasons import (
    Argument,
    Component,
    Context,
    FieldValue,
    Parameter,
    Reason,
)
from mpl_core.inference.equations.uses import fitted, member_at_use
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types import model
from mpl_core.inference.types.model import LIST, Applied, Type, function_head
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.lexer import tokens

_CONSTANTS = {tokens.INTEGER: model.INT, tokens.DOUBLE: model.DOUBLE, tokens.CHAR: model.CHAR}


def literal_type(literal: tree.Literal) -> Type:
    if literal.kind == tokens.STRING:
        return Applied(LIST, [Applied(model.CHAR)])
    return Applied(_CONSTANTS[literal.kind])


def pattern(builder: Builder, node: Node, expected: Type, reason: Reason) -> None:
    builder.types[node] = expected
    if isinstance(node, Name):
        builder.types[builder.names.symbols[node]] = expected
    elif isinstance(node, tree.Construct):
        constructor_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.Literal):
        found = builder.types[node] = literal_type(node)
        builder.equate(expected, found, node, Rule.CONSTANT_PATTERN, reason)
    elif isinstance(node, tree.Tuple):
        product_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.List | tree.Binary):
        list_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.Record):
        record_pattern(builder, node, expected, reason)


def parameters(
    builder: Builder, nodes: Sequence[Node], types: Sequence[Type], owner: Name | None
) -> None:
    for position, node in enumerate(nodes):
        pattern(builder, node, types[position], Parameter(owner, position))


def arguments(builder: Builder, nodes: Sequence[Node], types: Sequence[Type], callee: Name) -> None:
    for position, node in enumerate(nodes):
        pattern(builder, node, types[position], Argument(callee, position))


def constructor_pattern(
    builder: Builder, node: tree.Construct, expected: Type, reason: Reason
) -> None:
    given = node.arguments or ()
    type_ = member_at_use(builder, node.name, Kind.CONSTRUCTOR)
    parts = fitted(builder, node, node.name, type_, function_head(len(given)))
    arguments(builder, given, parts, node.name)
    builder.types[node] = parts[-1]
    builder.equate(expected, parts[-1], node, Rule.CONSTRUCTOR_PATTERN, reason)


def product_pattern(builder: Builder, node: tree.Tuple, expected: Type, reason: Reason) -> None:
    if len(node.items) == 1:
        pattern(builder, node.items[0], expected, reason)
        return
    product = builder.types[node] = builder.shape(model.tuple_head(len(node.items)))
    for position, item in enumerate(node.items):
        pattern(builder, item, product.arguments[position], Component(position))
    builder.equate(expected, product, node, Rule.PRODUCT_PATTERN, reason)


def list_pattern(
    builder: Builder, node: tree.List | tree.Binary, expected: Type, reason: Reason
) -> None:
    whole = builder.types[node] = builder.shape(LIST)
    (element,) = whole.arguments
    if isinstance(node, tree.Binary):
        builder.types[node.operator] = Applied(function_head(2), [element, whole, whole])
        arguments(builder, [node.left, node.right], [element, whole], node.operator)
    else:
        for item in node.items:
            pattern(builder, item, element, Context.ELEMENT)
    builder.equate(expected, whole, node, Rule.LIST_PATTERN, reason)


def record_pattern(builder: Builder, node: tree.Record, expected: Type, reason: Reason) -> None:
    for field in node.fields:
        type_ = member_at_use(builder, field.name, Kind.DESTRUCTOR)
        if type_ is None:
            pattern(builder, field.value, builder.fresh(), Context.ANY)
            continue
        *taken, whole, result = type_.arguments
        if taken and isinstance(field.value, Name):
            result = Applied(function_head(len(taken)), [*taken, result])
        elif taken:
            result = builder.fresh()
        pattern(builder, field.value, result, FieldValue(field.name))
        builder.equate(expected, whole, field.name, Rule.RECORD_PATTERN, reason)
