"""The type of a name at one use of it."""

from collections.abc import Sequence

from mpl_core.equations.builder import Builder
from mpl_core.equations.model import Instance
from mpl_core.grammar.tree import Name, Node
from mpl_core.types.model import Applied, Head, Type, function_head


def type_at_use(builder: Builder, name: Name) -> Applied | None:
    """The type of a function, constructor, handle or process here. None if it has none."""
    symbol, type_ = name.symbol, None
    if symbol is None:
        pass
    elif symbol in builder.depths and symbol not in builder.monomorphic:
        if isinstance(symbol.type, Applied):
            type_ = builder.shape(symbol.type.head)
            builder.current.parts.append(Instance(symbol.type, type_, builder.depths[symbol], name))
    elif symbol.scheme is not None:
        name.type = builder.instance(symbol.scheme)
        return name.type if isinstance(name.type, Applied) else None
    elif symbol in builder.monomorphic or symbol.kind == "field function":
        type_ = symbol.type if isinstance(symbol.type, Applied) else None
    name.type = type_
    return type_


def fitted(builder: Builder, call: Node, name: Name, given: Head) -> Sequence[Type]:
    """The parts of the callee's type, or fresh ones if it does not take what is `given`."""
    type_ = type_at_use(builder, name)
    if type_ is not None and type_.head == given:
        return type_.arguments
    if type_ is not None:
        facts = {"name": name.text, "symbol": name.symbol, "takes": type_.head, "given": given}
        builder.scope.report("argument-count", call, "call", type=type_, **facts)
    return builder.shape(given).arguments


def member_parts(builder: Builder, at: Node, name: Name, kind: str, given: int) -> Sequence[Type]:
    """Like `fitted`, for a name that must be a constructor, or must be a destructor."""
    if name.symbol is not None and name.symbol.kind != kind:
        name.type = None
        return builder.shape(function_head(given)).arguments
    return fitted(builder, at, name, function_head(given))
