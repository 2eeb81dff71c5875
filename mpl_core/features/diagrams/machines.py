"""A protocol or coprotocol as a state machine.

A node is the type that the channel has at some point, and an arrow is what changes that type.
"""

from collections.abc import Hashable

from mpl_core.equations.session import chooses_handle, shape_needed
from mpl_core.features.diagrams.graph import Edge, Graph, Role
from mpl_core.grammar import tree
from mpl_core.grammar.walking import walk
from mpl_core.types.model import GET, NEG, PAR, PUT, TENSOR, Applied, Head, Type
from mpl_core.types.printing import Printer

_TYPE_PARTS = 8


def state_machine(graph: Graph, statement: tree.Node, clause: tree.Clause) -> None:
    """Fill in the graph, following the clause into the others that its statement declares."""
    machine = _Machine(graph, statement)
    start = graph.add("start", "start")
    graph.edges.append(Edge(start, machine.node_for(clause.name.type), ""))
    while machine.unexplored:
        source, type_ = machine.unexplored.pop()
        for label, following in machine.moves(type_):
            graph.edges.append(Edge(source, machine.node_for(following), label))


class _Machine:
    def __init__(self, graph: Graph, statement: tree.Node) -> None:
        self._graph = graph
        self._printer = Printer()
        self._nodes: dict[Hashable, str] = {}
        self._clauses = {
            self._key(node.name.type): node
            for node in walk(statement)
            if isinstance(node, tree.Clause) and node.name.type is not None
        }
        self.unexplored: list[tuple[str, Applied]] = []

    def _key(self, type_: Type) -> Hashable:
        """A named type is one node wherever it is met; each step is a node of its own."""
        if not isinstance(type_, Applied):
            return type_.origin, self._printer.show(type_)
        if type_.head in (PUT, GET, TENSOR, PAR, NEG):
            return type_
        return type_.head, self._printer.show_whole(type_)

    def node_for(self, type_: Type | None) -> str:
        if type_ is None:  # a mistake has left it unknown
            return self._graph.add("_", "end")
        key = self._key(type_)
        if key not in self._nodes:
            label = self._printer.show(type_, _TYPE_PARTS)
            role: Role = "end"
            if isinstance(type_, Applied) and (type_.arguments or type_.head.form != "builtin"):
                role = "step" if type_.head.form == "builtin" else "state"
                label += self._note(type_.head, key in self._clauses)
            self._nodes[key] = self._graph.add(label, role)
            if isinstance(type_, Applied) and (role == "step" or key in self._clauses):
                self.unexplored.append((self._nodes[key], type_))
        return self._nodes[key]

    def _note(self, head: Head, is_drawn: bool) -> str:
        if head in (TENSOR, PAR):
            return f"\n{_side_that('fork', head)} forks, {_side_that('split', head)} splits"
        if head.form == "builtin":
            return ""
        if not is_drawn:
            return f"\ngoes on as this {head.form}"
        return f"\n{'output' if chooses_handle(head, 'output') else 'input'} chooses"

    def moves(self, type_: Applied) -> list[tuple[str, Type | None]]:
        head, arguments = type_.head, type_.arguments
        if head in (PUT, GET):
            value = self._printer.show(arguments[0], _TYPE_PARTS)
            return [(f"{_side_that('put', head)} sends {value}", arguments[1])]
        if head in (TENSOR, PAR):
            return [("first channel", arguments[0]), ("second channel", arguments[1])]
        if head is NEG:
            return [("sides swap", arguments[0])]
        return [
            (", ".join([name.text for name in member.names]), _after(member))
            for member in self._clauses[self._key(type_)].members
            if member.names
        ]


def _side_that(command: str, head: Head) -> str:
    return "input" if shape_needed(command, "input") is head else "output"


def _after(member: tree.Member) -> Type | None:
    handle = member.names[0].type
    return handle.arguments[1] if isinstance(handle, Applied) else None
