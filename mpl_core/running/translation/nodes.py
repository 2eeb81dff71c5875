"""Short ways to write Python's `ast`."""

import ast
from collections.abc import Sequence
from typing import TypeVar

Placed = TypeVar("Placed", ast.expr, ast.stmt)

_LOAD, _STORE = ast.Load(), ast.Store()
_COMPARISONS: dict[str, ast.cmpop] = {
    "<": ast.Lt(),
    ">": ast.Gt(),
    "<=": ast.LtE(),
    ">=": ast.GtE(),
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "is": ast.Is(),
    "is not": ast.IsNot(),
}


def at(site: int, node: Placed) -> Placed:
    """What is inside gets the same line, unless it has its own."""
    node.lineno = node.end_lineno = site
    node.col_offset = node.end_col_offset = 0
    return node


def name(identifier: str) -> ast.expr:
    return ast.Name(identifier, _LOAD)


def attribute(whole: ast.expr, *path: str) -> ast.expr:
    for part in path:
        whole = ast.Attribute(whole, part, _LOAD)
    return whole


def item(whole: ast.expr, index: int) -> ast.expr:
    return ast.Subscript(whole, ast.Constant(index), _LOAD)


def call(function: ast.expr | str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(name(function) if isinstance(function, str) else function, [*arguments], [])


def tuple_(items: Sequence[ast.expr]) -> ast.expr:
    return ast.Tuple([*items], _LOAD)


def list_(items: Sequence[ast.expr]) -> ast.expr:
    return ast.List([*items], _LOAD)


def compare(left: ast.expr, operator: str, right: ast.expr) -> ast.expr:
    return ast.Compare(left, [_COMPARISONS[operator]], [right])


def naming(identifier: str, value: ast.expr) -> ast.expr:
    return ast.NamedExpr(ast.Name(identifier, _STORE), value)


def assign(identifier: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(identifier, _STORE)], value)


def unpack(identifiers: Sequence[str], value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Tuple([ast.Name(each, _STORE) for each in identifiers], _STORE)], value)


def for_each(items: str, body: list[ast.stmt]) -> ast.stmt:
    return ast.For(ast.Name("_", _STORE), name(items), body, [])


def function(identifier: str, parameters: Sequence[str], body: list[ast.stmt]) -> ast.stmt:
    """From a parsed one, since the fields of a definition differ between Python's versions."""
    (definition,) = ast.parse(f"def {identifier}({', '.join(parameters)}): pass").body
    assert isinstance(definition, ast.FunctionDef)
    definition.body = body
    return definition
