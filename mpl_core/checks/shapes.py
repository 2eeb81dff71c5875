"""Patterns to the shapes that the matcher reads, and shapes back to MPL."""

from collections.abc import Mapping, Sequence

from mpl_core.checks.matching import IllTyped, Notation, Shape
from mpl_core.inference.names.symbols import Environment, Family, Kind, Symbol
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.lexer import tokens
from mpl_core.syntax.lexer.scanner import unquoted

LIST_ALTERNATIVES = (("[]", 0), (":", 2))


class ShapeReader:
    def __init__(self, symbols: Mapping[Name, Symbol], environment: Environment) -> None:
        self._symbols = symbols
        self._environment = environment

    def read(self, pattern: Node) -> Shape | None:
        """Raises `IllTyped` for a pattern that has an error of its own."""
        if isinstance(pattern, tree.Name | tree.Wildcard):
            return None
        if isinstance(pattern, tree.Construct):
            family = self._family(pattern.name, Kind.CONSTRUCTOR)
            parts = [self.read(argument) for argument in pattern.arguments or ()]
            return Shape(pattern.name.text, parts, family.members, Notation.CONSTRUCTOR)
        if isinstance(pattern, tree.Binary):
            parts = [self.read(pattern.left), self.read(pattern.right)]
            return Shape(":", parts, LIST_ALTERNATIVES, Notation.CONS)
        if isinstance(pattern, tree.List):
            return _list([self.read(item) for item in pattern.items], Notation.BRACKETS)
        if isinstance(pattern, tree.Tuple):
            parts = [self.read(item) for item in pattern.items]
            whole = Shape("()", parts, [("()", len(parts))], Notation.TUPLE)
            return parts[0] if len(parts) == 1 else whole
        if isinstance(pattern, tree.Record):
            family = self._family(pattern.fields[0].name, Kind.DESTRUCTOR)
            names = tuple([name for name, _ in family.members])
            given = {field.name.text: self.read(field.value) for field in pattern.fields}
            parts = [given.get(name) for name in names]
            return Shape(names, parts, [(names, len(names))], Notation.RECORD)
        if isinstance(pattern, tree.Literal):
            return _literal(pattern)
        raise IllTyped

    def _family(self, name: tree.Name, kind: Kind) -> Family:
        symbol = self._symbols.get(name)
        is_sound = symbol and symbol.kind is kind and symbol.scheme
        family = self._environment.family(symbol) if symbol and is_sound else None
        if family is None or not family.is_complete:
            raise IllTyped
        return family


def _list(items: Sequence[Shape | None], notation: Notation) -> Shape:
    shape = Shape("[]", (), LIST_ALTERNATIVES, notation)
    for item in reversed(items):
        shape = Shape(":", [item, shape], LIST_ALTERNATIVES, notation)
    return shape


def _literal(literal: tree.Literal) -> Shape:
    if literal.kind == tokens.STRING:
        chars = [Shape(char, (), None, Notation.CHAR) for char in unquoted(literal.text)]
        return _list(chars, Notation.STRING)
    if literal.kind == tokens.CHAR:
        return Shape(unquoted(literal.text), (), None, Notation.CHAR)
    if literal.kind == tokens.DOUBLE:
        return Shape(float(literal.text), (), None, Notation.DOUBLE)
    magnitude = int(literal.text.lstrip("-0") or "0")
    return Shape(-magnitude if literal.text[0] == "-" else magnitude, (), None, Notation.INTEGER)


_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", "\f": "\\f", "\\": "\\\\", "'": "\\'"}


def written(shape: Shape | None) -> str:
    """The shape as a pattern."""
    if shape is None:
        return "_"
    if shape.signature is LIST_ALTERNATIVES:
        items: list[Shape | None] = []
        rest: Shape | None = shape
        while rest is not None and rest.parts:
            items.append(rest.parts[0])
            rest = rest.parts[1]
        texts = [written(item) for item in items]
        if rest is not None:
            return f"[{', '.join(texts)}]"
        heads = [f"({text})" if text.endswith(": _") else text for text in texts]
        return " : ".join([*heads, "_"])
    parts = [written(part) for part in shape.parts]
    if shape.notation is Notation.CHAR:
        return f"'{_ESCAPES.get(str(shape.name), shape.name)}'"
    if isinstance(shape.name, tuple):
        parts = [f"{name} := {part}" for name, part in zip(shape.name, parts, strict=True)]
    if shape.notation in (Notation.TUPLE, Notation.RECORD):
        return f"({', '.join(parts)})"
    return f"{shape.name}({', '.join(parts)})" if parts else str(shape.name)
