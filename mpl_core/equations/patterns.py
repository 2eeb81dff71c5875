"""The typing rules for patterns. Each also gives its variables their types."""

from collections.abc import Sequence

from mpl_core.equations.builder import UNCONSTRAINED, Builder
from mpl_core.equations.model import Reason
from mpl_core.equations.uses import member_parts, type_at_use
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.lexer import tokens
from mpl_core.types import model
from mpl_core.types.model import LIST, Applied, Type

_CONSTANTS = {tokens.INTEGER: model.INT, tokens.DOUBLE: model.DOUBLE, tokens.CHAR: model.CHAR}


def literal_type(literal: tree.Literal) -> Type:
    if literal.kind == tokens.STRING:
        return Applied(LIST, [Applied(model.CHAR)])
    return Applied(_CONSTANTS[literal.kind])


def pattern(builder: Builder, node: Node, expected: Type, reason: Reason) -> None:
    node.type = expected
    if isinstance(node, Name):
        variable_pattern(node, expected)
    elif isinstance(node, tree.Construct):
        constructor_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.Literal):
        node.type = literal_type(node)
        builder.equate(expected, node.type, node, "constant pattern", reason)
    elif isinstance(node, tree.Tuple):
        product_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.List | tree.Binary):
        list_pattern(builder, node, expected, reason)
    elif isinstance(node, tree.Record):
        record_pattern(builder, node, expected, reason)


def patterns(
    builder: Builder, nodes: Sequence[Node], types: Sequence[Type], kind: str, subject: Node | None
) -> None:
    for position, node in enumerate(nodes):
        if isinstance(node, Name):
            variable_pattern(node, types[position])
        else:
            pattern(builder, node, types[position], Reason(kind, subject, position))


def variable_pattern(name: Name, expected: Type) -> None:
    assert name.symbol is not None
    name.type = name.symbol.type = expected


def constructor_pattern(
    builder: Builder, node: tree.Construct, expected: Type, reason: Reason
) -> None:
    arguments = node.arguments or ()
    builder.open("constructor pattern", node)
    parts = member_parts(builder, node, node.name, "constructor", len(arguments))
    patterns(builder, arguments, parts, "argument", node.name)
    node.type = parts[-1]
    builder.equate(expected, node.type, node, "constructor pattern", reason)
    builder.close_binder()


def product_pattern(builder: Builder, node: tree.Tuple, expected: Type, reason: Reason) -> None:
    if len(node.items) == 1:
        pattern(builder, node.items[0], expected, reason)
        return
    builder.open("product pattern", node)
    node.type = product = builder.shape(model.tuple_head(len(node.items)))
    patterns(builder, node.items, product.arguments, "component", node)
    builder.equate(expected, product, node, "product pattern", reason)
    builder.close_binder()


def list_pattern(
    builder: Builder, node: tree.List | tree.Binary, expected: Type, reason: Reason
) -> None:
    builder.open("list pattern", node)
    node.type = whole = builder.shape(LIST)
    (element,) = whole.arguments
    if isinstance(node, tree.Binary):
        node.operator.type = Applied(model.function_head(2), [element, whole, whole])
        patterns(builder, [node.left, node.right], [element, whole], "argument", node.operator)
    else:
        patterns(builder, node.items, [element] * len(node.items), "element", node)
    builder.equate(expected, whole, node, "list pattern", reason)
    builder.close_binder()


def record_pattern(builder: Builder, node: tree.Record, expected: Type, reason: Reason) -> None:
    builder.open("record pattern", node)
    for field in node.fields:
        symbol, value = field.name.symbol, field.value
        type_ = type_at_use(builder, field.name) if symbol and symbol.kind == "destructor" else None
        if type_ is None or len(type_.arguments) < 2:
            pattern(builder, value, builder.fresh(), UNCONSTRAINED)
            continue
        *parameters, whole, result = type_.arguments
        if not parameters:
            pattern(builder, value, result, Reason("field", field.name))
        elif isinstance(value, Name) and value.symbol is not None:
            value.symbol.kind = "field function"
            variable_pattern(
                value, Applied(model.function_head(len(parameters)), [*parameters, result])
            )
        else:
            if not isinstance(value, tree.Wildcard):
                builder.scope.report("argument-count", value, "field pattern", name=field.name.text)
            pattern(builder, value, builder.fresh(), UNCONSTRAINED)
        builder.equate(expected, whole, field.name, "record pattern", reason)
    builder.close_binder()
