"""The types, constructors and operators that every program has."""

from mpl_core.names.symbols import BUILT_IN, CONSTRUCTOR, TYPE, VALUE, Family, Symbol
from mpl_core.types import model
from mpl_core.types.model import BOOL, INT, LIST, Applied, Type, Variable, function_head

TYPES = {
    head.name: Symbol(TYPE, head.name, "builtin type", path=BUILT_IN, head=head)
    for head in (
        INT,
        model.CHAR,
        BOOL,
        model.DOUBLE,
        model.TOP_BOT,
        model.PUT,
        model.GET,
        model.NEG,
    )
}

RESERVED_TYPES = frozenset(TYPES) - {"Put", "Get", "Neg"}
"""The compiler knows the other three only by their arguments, so a program may reuse the names."""


def _symbol(namespace: str, kind: str, name: str, *types: Type) -> Symbol:
    scheme = Applied(function_head(len(types) - 1), types)
    return Symbol(namespace, name, kind, path=BUILT_IN, scheme=scheme, shown=scheme)


def _boolean(name: str) -> Symbol:
    symbol = _symbol(CONSTRUCTOR, "constructor", name, Applied(BOOL))
    members = (("True", 0), ("False", 0))
    symbol.head, symbol.family = BOOL, Family(BOOL, members, 0, (("True", "False"),))
    return symbol


def _operators(names: str, *types: Type) -> dict[str, Symbol]:
    return {name: _symbol(VALUE, "operator", name, *types) for name in names.split()}


_ANY = Variable("A")
_LIST = Applied(LIST, [_ANY])

BOOLEANS = {name: _boolean(name) for name in ("True", "False")}
FIXED_OPERATORS = {
    **_operators("+ - * /", Applied(INT), Applied(INT), Applied(INT)),
    **_operators("< > <= >=", Applied(INT), Applied(INT), Applied(BOOL)),
    **_operators("== /=", _ANY, _ANY, Applied(BOOL)),
    **_operators(":", _ANY, _LIST, _LIST),
}
REPLACEABLE_OPERATORS = {
    **_operators("++", _LIST, _LIST, _LIST),
    **_operators("&& ||", Applied(BOOL), Applied(BOOL), Applied(BOOL)),
}
