"""One statement, with the look-ups that this folder's checks share."""

from collections.abc import Container, Iterator
from functools import cached_property
from typing import TypeVar

from mpl_core.inference.names.results import Names
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import children, walk, without_brackets

N = TypeVar("N", bound=Node)


def equalities_in(names: Names) -> Iterator[tuple[tree.Name, Node, Node]]:
    """Each `==`, with its two operands."""
    for node in names.notable:
        if isinstance(node, tree.Application) and node.name.text == "==" and node.arguments:
            yield node.name, node.arguments[0], node.arguments[1]


class Survey:
    def __init__(
        self,
        root: Node,
        names: Names,
        path: str,
        is_in_where: bool,
        typed_by_signature: Container[tree.Name],
    ) -> None:
        self.root = root
        self.names = names
        self.path = path
        self.is_in_where = is_in_where
        self.typed_by_signature = typed_by_signature
        """What `equalities_typed_by_signature` has found."""

    def each(self, kind: type[N]) -> list[N]:
        """The notable nodes of this class."""
        return [node for node in self.names.notable if isinstance(node, kind)]

    def ancestors(self, node: Node) -> Iterator[tuple[Node, Node]]:
        """The nodes around this one, innermost first, each with its child on the way."""
        while parent := self._parents.get(node):
            yield parent, node
            node = parent

    @cached_property
    def _parents(self) -> dict[Node, Node]:
        return {child: parent for parent in walk(self.root) for child in children(parent)}

    def process_around(self, node: Node) -> tree.Process | None:
        """None if the nearest definition around the node is a function."""
        nearest = next(p for p, _ in self.ancestors(node) if isinstance(p, tree.Definition))
        return nearest if isinstance(nearest, tree.Process) else None

    def variable(self, term: Node) -> Symbol | None:
        """The variable that the term is, if it is no more than that."""
        term = without_brackets(term)
        symbol = self.names.symbols.get(term.name) if isinstance(term, tree.Call) else None
        return symbol if symbol and symbol.kind is Kind.VARIABLE else None
