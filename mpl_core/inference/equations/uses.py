"""The type of a name at one use of it."""

from collections.abc import Sequence

from mpl_core.inference.equations.builder import Builder
from mpl_core.inference.equations.model import Equation, Instance, Quantified, Rule
from mpl_core.inference.equations.problems import WrongArgumentCount
from mpl_core.inference.equations.reasons import Context
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import Applied, Form, Head, Type, Variable, process_parts
from mpl_core.syntax.grammar.tree import Name, Node


def variable_type(builder: Builder, symbol: Symbol, use: Node) -> Type | None:
    """Inside a local definition with a signature, an outer variable's type gets a stand-in.

    The stand-in is free in that definition's package, even if the type is plain `Int`. So the
    package shows whether the body ties a variable of the signature to the enclosing scope.
    """
    type_, group = builder.types.get(symbol), builder.signed_group
    if type_ is None or group is None or group.node.start <= symbol.start < group.node.end:
        return type_
    let = builder.parent_of(group)

    def stand_in(actual: Type) -> Type:
        variable = Variable("", let.depth)
        let.existentials.append(variable)
        let.parts.append(
            Equation(variable, actual, use, Rule.VARIABLE, Context.ANY, builder.statement)
        )
        return variable

    if symbol.kind is Kind.FIELD_FUNCTION and isinstance(type_, Applied):
        return Applied(type_.head, [stand_in(part) for part in type_.arguments])
    return stand_in(type_)


def type_at_use(builder: Builder, name: Name) -> Applied | None:
    """The type of a function, constructor, handle or process here. None if it has none."""
    symbol = builder.names.symbols.get(name)
    type_ = _type_of(builder, symbol, name) if symbol else None
    if not isinstance(type_, Applied):
        return None
    builder.types[name] = type_
    return type_


def _type_of(builder: Builder, symbol: Symbol, name: Name) -> Type | None:
    group = builder.groups.get(symbol) if symbol.path is None else None
    if group is not None and group not in builder.open_groups:
        general = builder.types[symbol]
        assert isinstance(general, Applied)
        use = builder.shape(general.head)
        builder.current.parts.append(Instance(general, use, group, name))
        return use
    if symbol.scheme is not None:
        copies: dict[Type, Type] = {}
        instance = builder.instance(symbol.scheme, copies)
        if group is not None:
            _note_own_use(builder, group, copies, name)
        return instance
    if symbol.kind is Kind.FIELD_FUNCTION:
        return variable_type(builder, symbol, name)
    if symbol.takes is None:
        return None
    if symbol in builder.types:
        return builder.types[symbol]
    if symbol.key not in builder.siblings:
        builder.siblings[symbol.key] = group_shape(symbol.takes)
    return builder.siblings[symbol.key]


def group_shape(head: Head) -> Applied:
    """`head` applied to variables that belong to the whole top-level `defn`."""
    return Applied(head, [Variable() for _ in range(head.values + head.channels)])


def _note_own_use(
    builder: Builder, group: Quantified, copies: dict[Type, Type], name: Name
) -> None:
    universals = {universal.origin: universal for universal in group.universals}
    equations = [
        Equation(universals[written.origin], copy, name, Rule.CALL, Context.ANY, builder.statement)
        for written, copy in copies.items()
        if isinstance(written, Variable) and written.origin in universals
    ]
    group.own_uses = [*group.own_uses, *equations]


def member_at_use(builder: Builder, name: Name, kind: Kind) -> Applied | None:
    """The type of a name that must be a constructor, or must be a destructor."""
    symbol = builder.names.symbols.get(name)
    return type_at_use(builder, name) if symbol and symbol.kind is kind else None


def fitted(
    builder: Builder, call: Node, name: Name, type_: Applied | None, given: Head
) -> Sequence[Type]:
    """The parts of the callee's type, or fresh ones if it does not take what is `given`."""
    if type_ is not None and type_.head == given:
        return type_.arguments
    if type_ is not None:
        builder.problems.append(WrongArgumentCount(call, builder.names.symbols[name], type_, given))
    return loosely(builder, call, type_, given)


def loosely(builder: Builder, node: Node, type_: Applied | None, given: Head) -> Sequence[Type]:
    """Fresh parts for a call or phrase of the wrong length, which is often just half typed.

    Muted equations match them with the type's as far as they go, for hover and completion.
    """
    shape = builder.shape(given)
    if type_ is not None and type_.head.form is given.form:
        for wanted, own in zip(_sections(type_), _sections(shape), strict=True):
            for expected, found in zip(wanted, own, strict=False):
                builder.equate(expected, found, node, Rule.CALL, Context.ANY, muted=True)
    return shape.arguments


def _sections(type_: Applied) -> Sequence[Sequence[Type]]:
    if type_.head.form is Form.PROCESS:
        return process_parts(type_)
    return type_.arguments[:-1], type_.arguments[-1:]
