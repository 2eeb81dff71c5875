"""Turns written types into schemes, checking that each is a value's or a channel's as needed."""

from collections.abc import Sequence

from mpl_core.inference.names import builtins, problems
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types import model
from mpl_core.inference.types.model import UNKNOWN, Applied, Form, Head, Origin, Type, Variable
from mpl_core.record import record
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE, Key
from mpl_core.syntax.grammar.tree import Name, Node


@record
class TypeVariable:
    """A type variable in scope, or a state variable, whose `type` is then its declared type."""

    symbol: Symbol
    is_channel: bool | None
    type: Type
    state: int = -1


class TypeReader:
    """Reads the type of one definition. A faulty part becomes a variable that matches anything."""

    def __init__(
        self, scope: Scope, owner: Key, path: str | None, variables: dict[str, TypeVariable] | None
    ) -> None:
        """Without `variables` this is a signature, in which an unknown name is a new variable."""
        self._scope = scope
        self._owner = owner
        self._path = path
        self._is_signature = variables is None
        self._variables = {} if variables is None else variables
        self._types = scope.names.written_types
        self._parts = 0

    def _origin(self, node: Node, state: int = -1) -> Origin:
        local = None if self._path else (self._scope.statement, node)
        self._parts += 1
        return Origin(self._path or "", *self._owner, self._parts, True, state, local)

    def apply(self, node: Node, head: Head, arguments: Sequence[Type]) -> Applied:
        type_ = self._types[node] = Applied(head, arguments, self._origin(node))
        return type_

    def signature(self, node: tree.FunctionType | tree.ProcessType) -> Applied:
        if isinstance(node, tree.FunctionType):
            parts = self._all([*node.parameters, node.result], False)
            return self.apply(node, model.function_head(len(node.parameters)), parts)
        head = model.process_head(len(node.values), len(node.inputs), len(node.outputs))
        parts = self._all(node.values, False) + self._all(node.inputs + node.outputs, True)
        return self.apply(node, head, parts)

    def read(self, node: Node, is_channel: bool | None) -> Type:
        """`is_channel` is None where either kind will do."""
        if isinstance(node, tree.NamedType):
            type_ = self._types[node] = self._named(node, is_channel)
            return type_
        if isinstance(node, tree.Tuple) and len(node.items) == 1:
            return self.read(node.items[0], is_channel)
        if isinstance(node, tree.Binary):
            head = model.TENSOR if node.operator.text == "(*)" else model.PAR
            parts = self._all([node.left, node.right], True)
        elif isinstance(node, tree.Tuple | tree.List):
            head = model.LIST if isinstance(node, tree.List) else model.tuple_head(len(node.items))
            parts = self._all(node.items, False)
        elif isinstance(node, tree.StoreType):
            head, parts = model.STORE, [self.signature(node.process)]
        else:
            return Variable(UNKNOWN)
        has_kind = self._has_kind(node, head, is_channel)
        return self.apply(node, head, parts) if has_kind else Variable(UNKNOWN)

    def _all(self, nodes: Sequence[Node], is_channel: bool | None) -> list[Type]:
        return [self.read(node, is_channel) for node in nodes]

    def _has_kind(self, node: Node, head: Head, is_channel: bool | None) -> bool:
        if is_channel is None or is_channel == model.is_channel_head(head):
            return True
        self._scope.report(problems.WrongKind(node, is_channel))
        return False

    def _named(self, node: tree.NamedType, is_channel: bool | None) -> Type:
        name, scope = node.name, self._scope
        may_be_variable = self._is_signature and node.values is None
        symbol = builtins.TYPES.get(name.text)
        if symbol is None or symbol.head is None or not _takes(symbol.head, node):
            if variable := self._variables.get(name.text):
                return self._variable(node, variable, is_channel)
            misapplied_built_in = None if may_be_variable else symbol
            symbol = scope.find(TYPE, name.text) or misapplied_built_in
        if symbol is None or symbol.head is None:
            if may_be_variable and not self._may_be_hidden(name):
                return self._variable(node, self._new_variable(name, is_channel), is_channel)
            scope.unknown(TYPE, name, name.text, self._variables)
            return self._faulty(node)
        scope.names.symbols[name], head = symbol, symbol.head
        if not self._has_kind(node, head, is_channel):
            return self._faulty(node)
        if not _takes(head, node):
            if not scope.environment.may_define(TYPE, name.text):  # else its heading is broken
                scope.report(problems.WrongTypeArguments(node, head, symbol))
            return self._faulty(node)
        values = self._all(node.values or (), is_channel=head is model.NEG)
        return self.apply(node, head, values + self._all(node.channels or (), True))

    def _may_be_hidden(self, name: Name) -> bool:
        is_long = model.is_long_for_a_variable(name.text)
        return is_long and self._scope.environment.may_define(TYPE, name.text)

    def _new_variable(self, name: Name, is_channel: bool | None) -> TypeVariable:
        symbol = self._scope.local(name, TYPE, Kind.TYPE_VARIABLE)
        variable = TypeVariable(symbol, is_channel, Variable(name.text, origin=self._origin(name)))
        self._variables[name.text] = variable
        return variable

    def _variable(
        self, node: tree.NamedType, variable: TypeVariable, is_channel: bool | None
    ) -> Type:
        self._scope.names.symbols[node.name] = variable.symbol
        if node.values is not None:
            self._scope.report(problems.AppliedVariable(node, node.name.text))
            return self._faulty(node)
        if variable.is_channel is None:
            variable.is_channel = is_channel
        if is_channel is not None and is_channel != variable.is_channel:
            self._scope.report(problems.VariableOfWrongKind(node, is_channel, variable.symbol))
            return Variable(UNKNOWN)
        if isinstance(variable.type, Applied):
            origin = self._origin(node, variable.state)
            return Applied(variable.type.head, variable.type.arguments, origin)
        return variable.type

    def _faulty(self, node: tree.NamedType) -> Type:
        self._all([*(node.values or ()), *(node.channels or ())], None)
        return Variable(UNKNOWN)


def _takes(head: Head, node: tree.NamedType) -> bool:
    """Whether the type is written with exactly its parameters."""
    if node.values is None:
        return head.values + head.channels == 0
    if head is model.NEG:
        return len(node.values) == 1 and node.channels is None
    if head.form in (Form.DATA, Form.CODATA):
        return len(node.values) == head.values and node.channels is None
    if node.channels is None or (head.form is Form.BUILT_IN and not head.channels):
        return False
    return len(node.values) == head.values and len(node.channels) == head.channels
