"""A protocol or coprotocol as a state machine.

A node is the type that the channel has at some point, and an arrow is what changes that type.
"""

from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.equations.session import chooses_handle
from mpl_core.features.diagrams.graph import DETAIL_PARTS, Display, Edge, Graph, Role
from mpl_core.grammar import tree
from mpl_core.grammar.walking import walk
from mpl_core.text.spans import Span
from mpl_core.types.model import GET, NEG, PAR, PUT, TENSOR, Applied, Head, Type
from mpl_core.types.printing import Printer
from mpl_core.types.steps import shape_needed

_TYPE_PARTS = 8


def state_machine(graph: Graph, statement: tree.Node, clause: tree.Clause) -> None:
    """Fill in the graph, following the clause into the others that its statement declares."""
    machine = _Machine(graph, statement)
    name = Span(clause.name.start, clause.name.end)
    start = graph.add("start", "start", Display("start", (), "start", name))
    first = machine.node_for(clause.name.type, name)
    graph.edges.append(Edge(start, first, "", Display("", (), "start", name)))
    while machine.unexplored:
        source, type_, written = machine.unexplored.pop()
        for label, following, detail, span in machine.moves(type_, written):
            target = machine.node_for(following, span)
            graph.edges.append(Edge(source, target, label, Display(label, (), detail, span)))


class _Move(NamedTuple):
    label: str
    following: Type | None
    detail: str
    span: Span
    """The declaration of the handle that it is part of."""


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
        self.unexplored: list[tuple[str, Applied, Span]] = []

    def _key(self, type_: Type) -> Hashable:
        """A named type is one node wherever it is met; each step is a node of its own."""
        if not isinstance(type_, Applied):
            return type_.origin, self._printer.show(type_)
        if type_.head in (PUT, GET, TENSOR, PAR, NEG):
            return type_
        return type_.head, self._printer.show_whole(type_)

    def node_for(self, type_: Type | None, written: Span) -> str:
        if type_ is None:  # a mistake has left it unknown
            return self._graph.add("_", "end", Display("_", (), "This type has a mistake", written))
        key = self._key(type_)
        if key not in self._nodes:
            caption = label = self._printer.show(type_, _TYPE_PARTS)
            role: Role = "end"
            notes: tuple[str, ...] = ()
            if isinstance(type_, Applied) and (type_.arguments or type_.head.form != "builtin"):
                role = "step" if type_.head.form == "builtin" else "state"
                notes = self._notes(type_.head, key in self._clauses)
                if type_.head in (TENSOR, PAR):
                    caption = "(*)" if type_.head is TENSOR else "(+)"
            if clause := self._clauses.get(key):
                written = Span(clause.name.start, clause.name.end)
            if notes:
                label += "\n" + ", ".join(notes)
            display = Display(caption, notes, self._in_detail(type_), written)
            self._nodes[key] = self._graph.add(label, role, display)
            if isinstance(type_, Applied) and (role == "step" or key in self._clauses):
                self.unexplored.append((self._nodes[key], type_, written))
        return self._nodes[key]

    def _in_detail(self, type_: Type | None) -> str:
        return self._printer.show(type_, DETAIL_PARTS) if type_ else "_"

    def _notes(self, head: Head, is_drawn: bool) -> tuple[str, ...]:
        if head in (TENSOR, PAR):
            return f"{_side_that('fork', head)} forks", f"{_side_that('split', head)} splits"
        if head.form == "builtin":
            return ()
        if not is_drawn:
            return (f"goes on as this {head.form}",)
        return (f"{'output' if chooses_handle(head, 'output') else 'input'} chooses",)

    def moves(self, type_: Applied, written: Span) -> list[_Move]:
        head, arguments = type_.head, type_.arguments
        if head in (PUT, GET):
            value, rest = arguments
            sends = f"{_side_that('put', head)} sends"
            label = f"{sends} {self._printer.show(value, _TYPE_PARTS)}"
            return [_Move(label, rest, f"{sends} {self._in_detail(value)}", written)]
        if head in (TENSOR, PAR):
            halves = zip(("first channel", "second channel"), arguments, strict=True)
            return [self._move_to(label, half, written) for label, half in halves]
        if head is NEG:
            return [_Move("sides swap", arguments[0], "sides swap", written)]
        return [
            self._move_to(
                ", ".join([name.text for name in member.names]),
                _after(member),
                Span(member.start, member.end),
            )
            for member in self._clauses[self._key(type_)].members
            if member.names
        ]

    def _move_to(self, label: str, following: Type | None, written: Span) -> _Move:
        return _Move(label, following, f"{label}: {self._in_detail(following)}", written)


def _side_that(command: str, head: Head) -> str:
    return "input" if shape_needed(command, "input") is head else "output"


def _after(member: tree.Member) -> Type | None:
    handle = member.names[0].type
    return handle.arguments[1] if isinstance(handle, Applied) else None
