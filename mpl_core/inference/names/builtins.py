"""The types, constructors and operators that every program has."""

from mpl_core.inference.names.symbols import BUILT_IN, Family, Kind, Symbol
from mpl_core.inference.types import model
from mpl_core.inference.types.model import BOOL, INT, LIST, Applied, Type, Variable, function_head
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, TYPE, VALUE

_HEADS = (INT, model.CHAR, BOOL, model.DOUBLE, model.TOP_BOT, model.PUT, model.GET, model.NEG)
TYPES = {h.name: Symbol(TYPE, h.name, Kind.BUILT_IN_TYPE, path=BUILT_IN, head=h) for h in _HEADS}

RESERVED_TYPES = frozenset(TYPES) - {"Put", "Get", "Neg"}
"""A program may declare its own `Put`, `Get` or `Neg`, as the compiler allows that."""


def _function(*types: Type) -> Type:
    return Applied(function_head(len(types) - 1), types)


def _operators(names: str, *types: Type) -> dict[str, Symbol]:
    scheme = _function(*types)
    return {n: Symbol(VALUE, n, Kind.OPERATOR, path=BUILT_IN, scheme=scheme) for n in names.split()}


_ANY = Variable("A")
_LIST = Applied(LIST, [_ANY])
_TRUTH = Family(BOOL, (("True", 0), ("False", 0)), 0, (("True", "False"),))


def _boolean(name: str) -> Symbol:
    scheme, kind = _function(Applied(BOOL)), Kind.CONSTRUCTOR
    return Symbol(CONSTRUCTOR, name, kind, path=BUILT_IN, scheme=scheme, head=BOOL, family=_TRUTH)


BOOLEANS = {name: _boolean(name) for name, _ in _TRUTH.members}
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
