"""Names in patterns."""

from collections.abc import Sequence

from mpl_core.inference.names import builtins, problems
from mpl_core.inference.names.scope import Scope, repeats
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import Applied
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, VALUE
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.lexer.tokens import DOUBLE


def bind_patterns(scope: Scope, patterns: Sequence[Node], strict: bool = False) -> None:
    """Bring the patterns' variables into scope. With `strict` they are a function's parameters."""
    variables: dict[Name, Kind] = {}
    for pattern in patterns:
        _collect(scope, pattern, variables)
    if len(variables) > 1:
        scope.reject_repeats(list(variables), Kind.VARIABLE, strict)
    for name, kind in variables.items():
        scope.bind(variable_symbol(scope, name, kind))


def variable_symbol(scope: Scope, name: Name, kind: Kind = Kind.VARIABLE) -> Symbol:
    symbol = scope.local(name, VALUE, kind)
    scope.names.unused[symbol] = None
    return symbol


def resolve_member(scope: Scope, name: Name, kind: Kind, holder: Node) -> Symbol | None:
    """Resolve a name that must be a constructor, or must be a destructor."""
    symbol = scope.resolve(CONSTRUCTOR, name)
    if symbol is not None and symbol.kind is not kind:
        scope.report(problems.WrongMember(name, symbol, holder))
        return None
    return symbol


def reject_overridden_fields(scope: Scope, record: tree.Record) -> None:
    """For a record that is a term."""
    last_of = {field.name.text: field.name for field in record.fields}
    for field in record.fields:
        name, last = field.name, last_of[field.name.text]
        if name.text and name is not last:
            scope.report(problems.DuplicateField(name, name.text, last, is_overridden=True))


def _reject_repeated_fields(scope: Scope, record: tree.Record) -> None:
    for index, first in repeats([field.name for field in record.fields]):
        name = record.fields[index].name
        scope.report(problems.DuplicateField(name, name.text, first, is_overridden=False))


def _takes_arguments(destructor: Symbol | None) -> bool:
    """Whether it has parameters besides the codata."""
    if destructor is None or not isinstance(destructor.scheme, Applied):
        return False
    *parameters, _ = destructor.scheme.arguments
    return len(parameters) > 1


def _collect(scope: Scope, pattern: Node, variables: dict[Name, Kind]) -> None:
    if isinstance(pattern, Name):
        variables[pattern] = Kind.VARIABLE
    elif isinstance(pattern, tree.Construct):
        resolve_member(scope, pattern.name, Kind.CONSTRUCTOR, pattern)
        for position, argument in enumerate(pattern.arguments or ()):
            scope.names.field_patterns.append((pattern.name, position, argument))
            _collect(scope, argument, variables)
    elif isinstance(pattern, tree.Binary):
        scope.names.symbols[pattern.operator] = builtins.FIXED_OPERATORS[":"]
        _collect(scope, pattern.left, variables)
        _collect(scope, pattern.right, variables)
    elif isinstance(pattern, tree.Tuple | tree.List):
        if not pattern.items and isinstance(pattern, tree.Tuple):
            scope.names.notable.append(pattern)
        for item in pattern.items:
            _collect(scope, item, variables)
    elif isinstance(pattern, tree.Record):
        _reject_repeated_fields(scope, pattern)
        for field in pattern.fields:
            symbol = resolve_member(scope, field.name, Kind.DESTRUCTOR, pattern)
            _collect(scope, field.value, variables)
            if _takes_arguments(symbol):
                if isinstance(field.value, Name):
                    variables[field.value] = Kind.FIELD_FUNCTION
                elif not isinstance(field.value, tree.Wildcard):
                    scope.report(problems.FieldNeedsName(field.value, field.name.text))
            else:
                result_position = 1  # after the codata, which is its one parameter
                scope.names.field_patterns.append((field.name, result_position, field.value))
    elif isinstance(pattern, tree.Literal) and pattern.kind == DOUBLE:
        scope.names.notable.append(pattern)
