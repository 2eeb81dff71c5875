"""Turns written types into schemes, checking that each part has the kind that its place needs."""

from collections.abc import Sequence

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Name, Node
from mpl_core.names import builtins
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import TYPE, Symbol
from mpl_core.problem import Span
from mpl_core.record import record
from mpl_core.types import model
from mpl_core.types.model import UNKNOWN, Applied, Head, Origin, Type, Variable

VALUE_KIND = "value"
CHANNEL_KIND = "channel"
_ANY_KIND = ""


@record
class TypeVariable:
    """A type variable in scope, or a state variable, whose `type` is then its declared type."""

    symbol: Symbol
    kind: str
    type: Type
    state: int = -1


class TypeReader:
    """Reads the type of one definition. A faulty part becomes a variable that matches anything."""

    def __init__(
        self, scope: Scope, owner: Symbol, variables: dict[str, TypeVariable] | None = None
    ) -> None:
        """Without `variables` this is a signature, in which an unknown name is a new variable."""
        self._scope = scope
        self._owner = owner
        self._is_signature = variables is None
        self._variables = {} if variables is None else variables
        self._parts = 0

    def origin(self, node: Node, state: int = -1) -> Origin:
        owner = self._owner
        local = None if owner.path else Span(node.start, node.end)
        self._parts += 1
        return Origin(
            owner.path or "", owner.namespace, owner.name, self._parts, True, state, local
        )

    def apply(self, node: Node, head: Head, arguments: Sequence[Type]) -> Type:
        node.type = Applied(head, arguments, self.origin(node))
        return node.type

    def function(self, node: tree.FunctionType) -> Type:
        parts = self._all([*node.parameters, node.result], VALUE_KIND)
        return self.apply(node, model.function_head(len(node.parameters)), parts)

    def process(self, node: tree.ProcessType) -> Type:
        head = model.process_head(len(node.values), len(node.inputs), len(node.outputs))
        parts = self._all(node.values, VALUE_KIND)
        return self.apply(node, head, parts + self._all(node.inputs + node.outputs, CHANNEL_KIND))

    def read(self, node: Node, kind: str) -> Type:
        if isinstance(node, tree.NamedType):
            node.type = self._named(node, kind)
            return node.type
        if isinstance(node, tree.Tuple) and len(node.items) == 1:
            return self.read(node.items[0], kind)
        if isinstance(node, tree.Binary):
            head = model.TENSOR if node.operator.text == "(*)" else model.PAR
            parts = self._all([node.left, node.right], CHANNEL_KIND)
        elif isinstance(node, tree.Tuple | tree.List):
            head = model.LIST if isinstance(node, tree.List) else model.tuple_head(len(node.items))
            parts = self._all(node.items, VALUE_KIND)
        elif isinstance(node, tree.StoreType):
            head, parts = model.STORE, [self.process(node.process)]
        else:
            return Variable(UNKNOWN)
        return (
            self.apply(node, head, parts) if self._has_kind(node, head, kind) else Variable(UNKNOWN)
        )

    def _all(self, nodes: Sequence[Node], kind: str) -> list[Type]:
        return [self.read(node, kind) for node in nodes]

    def _has_kind(self, node: Node, head: Head, kind: str) -> bool:
        found = CHANNEL_KIND if model.is_channel_head(head) else VALUE_KIND
        if kind not in (found, _ANY_KIND):
            self._scope.report("kind-mismatch", node, kind)
        return kind in (found, _ANY_KIND)

    def _named(self, node: tree.NamedType, kind: str) -> Type:
        name, scope = node.name, self._scope
        symbol = builtins.TYPES.get(name.text)
        if symbol is None or symbol.head is None or not _takes(symbol.head, node):
            if variable := self._variables.get(name.text):
                return self._variable(node, variable, kind)
            may_be_variable = self._is_signature and node.values is None
            symbol = scope.find(TYPE, name.text) or (None if may_be_variable else symbol)
        name.symbol = symbol
        if symbol is None or symbol.head is None:
            is_variable = self._is_signature and node.values is None and symbol is None
            if is_variable and (
                len(name.text) < 3 or not scope.environment.may_define(TYPE, name.text)
            ):
                return self._variable(node, self._new_variable(name, kind), kind)
            if symbol is None:
                scope.unknown(TYPE, name, variables=list(self._variables))
            return self._faulty(node)
        head = symbol.head
        if not self._has_kind(node, head, kind):
            return self._faulty(node)
        if not _takes(head, node):
            if not scope.environment.may_define(TYPE, name.text):  # else its heading is broken
                scope.report("type-arguments", node, name=name.text, head=head, symbol=symbol)
            return self._faulty(node)
        values = self._all(node.values or (), CHANNEL_KIND if head is model.NEG else VALUE_KIND)
        return self.apply(node, head, values + self._all(node.channels or (), CHANNEL_KIND))

    def _new_variable(self, name: Name, kind: str) -> TypeVariable:
        symbol = self._scope.declare(name, TYPE, "type variable")
        variable = TypeVariable(symbol, kind, Variable(name.text, origin=self.origin(name)))
        self._variables[name.text] = variable
        return variable

    def _variable(self, node: tree.NamedType, variable: TypeVariable, kind: str) -> Type:
        node.name.symbol = variable.symbol
        if node.values is not None:
            self._scope.report("type-arguments", node, "variable", name=node.name.text)
            return self._faulty(node)
        variable.kind = variable.kind or kind
        if kind not in (variable.kind, _ANY_KIND):
            facts = {"name": node.name.text, "wanted": kind, "has": variable.kind}
            self._scope.report("kind-mismatch", node, "variable", first=variable.symbol, **facts)
            return Variable(UNKNOWN)
        if isinstance(variable.type, Applied):
            origin = self.origin(node, variable.state)
            return Applied(variable.type.head, variable.type.arguments, origin)
        return variable.type

    def _faulty(self, node: tree.NamedType) -> Type:
        self._all([*(node.values or ()), *(node.channels or ())], _ANY_KIND)
        return Variable(UNKNOWN)


def _takes(head: Head, node: tree.NamedType) -> bool:
    """Whether the type is written with exactly its parameters."""
    if node.values is None:
        return head.values + head.channels == 0
    if head is model.NEG:
        return len(node.values) == 1 and node.channels is None
    if head.form in ("data", "codata"):
        return len(node.values) == head.values and node.channels is None
    if node.channels is None or (head.form == "builtin" and not head.channels):
        return False
    return len(node.values) == head.values and len(node.channels) == head.channels
