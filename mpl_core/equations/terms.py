"""The typing rules for terms, one function a rule.

A rule is handed the type `T` that the surroundings expect. Where the notes introduce a variable
only to equate it with a known type, as in `T1 = Bool`, the rule hands that type down instead.
"""

from collections.abc import Sequence

from mpl_core.equations.builder import UNCONSTRAINED, Builder
from mpl_core.equations.model import Reason
from mpl_core.equations.patterns import literal_type, pattern, patterns
from mpl_core.equations.uses import fitted, type_at_use
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.types.model import BOOL, LIST, Applied, Type, function_head, tuple_head


def constant(builder: Builder, node: tree.Literal, expected: Type, reason: Reason) -> None:
    node.type = literal_type(node)
    builder.equate(expected, node.type, node, "constant", reason)


def variable_or_call(builder: Builder, node: tree.Call, expected: Type, reason: Reason) -> None:
    symbol = node.name.symbol
    if symbol is None or symbol.kind != "variable":
        _apply(builder, "call", node, node.name, node.arguments or (), expected, reason)
        return
    node.type = node.name.type = symbol.type
    if node.arguments:
        builder.scope.report("not-a-function", node.name, name=symbol.name, symbol=symbol)
        for argument in node.arguments:
            builder.term(argument, builder.fresh(), UNCONSTRAINED)
    elif symbol.type is not None:
        builder.equate(expected, symbol.type, node, "variable", reason)


def constructor(builder: Builder, node: tree.Construct, expected: Type, reason: Reason) -> None:
    symbol = node.name.symbol
    rule = "constructor" if symbol is None else symbol.kind
    _apply(builder, rule, node, node.name, node.arguments or (), expected, reason)


def operator(builder: Builder, node: tree.Binary, expected: Type, reason: Reason) -> None:
    _apply(builder, "call", node, node.operator, (node.left, node.right), expected, reason)


def _apply(
    builder: Builder,
    rule: str,
    node: Node,
    name: Name,
    arguments: Sequence[Node],
    expected: Type,
    reason: Reason,
) -> None:
    builder.open(rule, node)
    parts = fitted(builder, node, name, function_head(len(arguments)))
    for position, argument in enumerate(arguments):
        builder.term(argument, parts[position], Reason("argument", name, position))
    node.type = parts[-1]
    builder.equate(expected, node.type, node, rule, reason)
    builder.close()


def product(builder: Builder, node: tree.Tuple, expected: Type, reason: Reason) -> None:
    if len(node.items) == 1:
        builder.term(node.items[0], expected, reason)
        node.type = node.items[0].type
        return
    builder.open("product", node)
    node.type = whole = builder.shape(tuple_head(len(node.items)))
    for position, item in enumerate(node.items):
        builder.term(item, whole.arguments[position], Reason("component", node, position))
    builder.equate(expected, whole, node, "product", reason)
    builder.close()


def list_(builder: Builder, node: tree.List, expected: Type, reason: Reason) -> None:
    builder.open("list", node)
    node.type = whole = builder.shape(LIST)
    element = Reason("element", node)
    for item in node.items:
        builder.term(item, whole.arguments[0], element)
    builder.equate(expected, whole, node, "list", reason)
    builder.close()


def condition(builder: Builder, node: Node, owner: Node) -> None:
    builder.term(node, Applied(BOOL), Reason("condition", owner))


def _branch_reason(node: Node, reason: Reason) -> Reason:
    """Branches must agree with each other, unless something further out says what they are."""
    return (
        Reason("branch", node)
        if reason.kind in ("nothing", "inferred result", "branch")
        else reason
    )


def if_(builder: Builder, node: tree.If, expected: Type, reason: Reason) -> None:
    node.type = expected
    builder.open("if", node)
    condition(builder, node.condition, node)
    for branch in (node.then, node.otherwise):
        builder.term(branch, expected, _branch_reason(node, reason))
    builder.close()


def switch(builder: Builder, node: tree.Switch, expected: Type, reason: Reason) -> None:
    node.type = expected
    builder.open("switch", node)
    for guard in node.guards:
        condition(builder, guard.condition, node)
        builder.term(guard.body, expected, _branch_reason(node, reason))
    builder.close()


def subject_of(builder: Builder, node: tree.Case) -> Type:
    subject = builder.fresh()
    builder.term(node.subject, subject, Reason("subject", node))
    return subject


def case(builder: Builder, node: tree.Case, expected: Type, reason: Reason) -> None:
    node.type = expected
    builder.open("case", node)
    subject = subject_of(builder, node)
    for phrase in node.phrases:
        pattern(builder, phrase.patterns[0], subject, Reason("matched", node.subject))
        builder.term(phrase.body, expected, _branch_reason(node, reason))
    builder.close()


def record(builder: Builder, node: tree.Record, expected: Type, reason: Reason) -> None:
    builder.open("record", node)
    node.type = whole = builder.fresh()
    for field in node.fields:
        assert isinstance(field.value, tree.Phrase)
        symbol = field.name.symbol
        type_ = type_at_use(builder, field.name) if symbol and symbol.kind == "destructor" else None
        if type_ is not None:
            builder.equate(whole, type_.arguments[-2], field.name, "field", Reason("record", node))
        parts = [*type_.arguments[:-2], type_.arguments[-1]] if type_ else None
        member_phrase(builder, field.name, field.value, parts)
    builder.equate(expected, whole, node, "record", reason)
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
        facts = {"name": name.text, "symbol": name.symbol, "takes": len(parts) - 1, "given": given}
        builder.scope.report("argument-count", name, "member", **facts)
        parts = None
    parts = parts or builder.shape(function_head(given)).arguments
    patterns(builder, phrase.patterns, parts, "argument", name)
    builder.term(phrase.body, parts[-1], Reason("field", name))


def hole(builder: Builder, node: Node, expected: Type, reason: Reason) -> None:
    """A hole, or a term lost to a syntax error, has whatever type is wanted."""
    node.type = expected
