"""Names in patterns."""

from collections.abc import Sequence

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.lexer.tokens import DOUBLE
from mpl_core.names import builtins
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import CONSTRUCTOR, VALUE


def bind_patterns(scope: Scope, patterns: Sequence[Node], strict: bool = False) -> None:
    """Bring the patterns' variables into scope. With `strict` they are a function's parameters."""
    names: list[Name] = []
    for pattern in patterns:
        _collect(scope, pattern, names)
    scope.reject_repeats(names, "variable", strict)
    for name in names:
        bind_variable(scope, name)


def bind_variable(scope: Scope, name: Name) -> None:
    symbol = scope.declare(name, VALUE, "variable")
    scope.variables.append(symbol)
    scope.bind(symbol)


def resolve_member(scope: Scope, name: Name, kind: str, role: str) -> None:
    """Resolve a name that must be a constructor, or must be a destructor."""
    symbol = scope.resolve(CONSTRUCTOR, name)
    if symbol is not None and symbol.kind != kind:
        scope.report("wrong-member", name, kind, name=name.text, role=role, symbol=symbol)


def _collect(scope: Scope, pattern: Node, names: list[Name]) -> None:
    if isinstance(pattern, Name):
        names.append(pattern)
    elif isinstance(pattern, tree.Construct):
        resolve_member(scope, pattern.name, "constructor", "a pattern")
        for argument in pattern.arguments or ():
            _collect(scope, argument, names)
    elif isinstance(pattern, tree.Binary):
        pattern.operator.symbol = builtins.FIXED_OPERATORS[":"]
        _collect(scope, pattern.left, names)
        _collect(scope, pattern.right, names)
    elif isinstance(pattern, tree.Tuple | tree.List):
        for item in pattern.items:
            _collect(scope, item, names)
    elif isinstance(pattern, tree.Record):
        scope.reject_repeats([field.name for field in pattern.fields], "field")
        for field in pattern.fields:
            resolve_member(scope, field.name, "destructor", "a record")
            _collect(scope, field.value, names)
    elif isinstance(pattern, tree.Literal) and pattern.kind == DOUBLE:
        scope.report("unsupported", pattern, "double")
