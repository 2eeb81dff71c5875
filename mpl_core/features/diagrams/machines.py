"""A protocol or coprotocol as a state machine.

A node is the type that the channel has at some point, and an arrow is what changes that type.
"""

from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.features.diagrams.graph import DETAIL_PARTS, Display, Edge, Graph, VertexRole
from mpl_core.inference.types.model import GET, NEG, PAR, PUT, TENSOR, Applied, Form, Head, Type
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Command, Side, next_command
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.spans import Located, Span

_TYPE_PARTS = 8


def state_machine(
    graph: Graph, snapshot: Snapshot, statement: Statement, clause: tree.Clause
) -> None:
    """Fill in the graph, following the clause into the others of its statement or `defn`."""
    machine = _Machine(graph, snapshot, statement)
    name = Span(clause.name.start, clause.name.end)
    start = graph.add("start", VertexRole.START, Display("start", (), "start", name))
    first = machine.node_for(statement.type_of(clause.name), name)
    graph.edges.append(Edge(start, first, "", Display("", (), "start", name)))
    while machine.unexplored:
        source, type_, written = machine.unexplored.pop()
        for label, following, detail, span in machine.moves(type_, written):
            target = machine.node_for(following, span)
            graph.edges.append(Edge(source, target, label, Display(label, (), detail, span)))


class _Transition(NamedTuple):
    label: str
    following: Type | None
    detail: str
    span: Span
    """The declaration of the handle that it is part of."""


class _Machine:
    def __init__(self, graph: Graph, snapshot: Snapshot, statement: Statement) -> None:
        self._graph = graph
        self._snapshot = snapshot
        self._base = snapshot.start_of(statement)
        self._printer = Printer()
        self._nodes: dict[Hashable, str] = {}
        self._clauses = {
            self._key(type_): (home, node)
            for home in snapshot.group_of(statement)
            for node in walk(home.tree)
            if isinstance(node, tree.Clause) and (type_ := home.type_of(node.name))
        }
        self.unexplored: list[tuple[str, Applied, Span]] = []

    def _span(self, home: Statement, at: Located) -> Span:
        """Counted from the start of the statement that is being drawn."""
        start, end = self._snapshot.span(home, at)
        return Span(start - self._base, end - self._base)

    def _key(self, type_: Type) -> Hashable:
        """A named type is one node wherever it is met; each step is a node of its own."""
        if not isinstance(type_, Applied):
            return type_.origin, self._printer.show(type_)
        if type_.head in (PUT, GET, TENSOR, PAR, NEG):
            return type_
        return type_.head, self._printer.show_whole(type_)

    def node_for(self, type_: Type | None, written: Span) -> str:
        if type_ is None:  # a mistake has left it unknown
            return self._graph.add(
                "_", VertexRole.END, Display("_", (), "This type has a mistake", written)
            )
        key = self._key(type_)
        if key not in self._nodes:
            caption = label = self._printer.show(type_, _TYPE_PARTS)
            role = VertexRole.END
            notes: tuple[str, ...] = ()
            if isinstance(type_, Applied) and (
                type_.arguments or type_.head.form is not Form.BUILT_IN
            ):
                role = VertexRole.STEP if type_.head.form is Form.BUILT_IN else VertexRole.STATE
                notes = self._notes(type_.head, key in self._clauses)
                if type_.head in (TENSOR, PAR):
                    caption = "(*)" if type_.head is TENSOR else "(+)"
            if key in self._clauses:
                home, clause = self._clauses[key]
                written = self._span(home, clause.name)
            if notes:
                label += "\n" + ", ".join(notes)
            display = Display(caption, notes, self._in_detail(type_), written)
            self._nodes[key] = self._graph.add(label, role, display)
            if isinstance(type_, Applied) and (role is VertexRole.STEP or key in self._clauses):
                self.unexplored.append((self._nodes[key], type_, written))
        return self._nodes[key]

    def _in_detail(self, type_: Type | None) -> str:
        return self._printer.show(type_, DETAIL_PARTS) if type_ else "_"

    def _notes(self, head: Head, is_drawn: bool) -> tuple[str, ...]:
        if head in (TENSOR, PAR):
            return (
                f"{_side_that(Command.FORK, head)} forks",
                f"{_side_that(Command.SPLIT, head)} splits",
            )
        if head.form is Form.BUILT_IN:
            return ()
        if not is_drawn:
            return (f"goes on as this {head.form}",)
        return (f"{_side_that(Command.HPUT, head)} chooses",)

    def moves(self, type_: Applied, written: Span) -> list[_Transition]:
        head, arguments = type_.head, type_.arguments
        if head in (PUT, GET):
            value, rest = arguments
            sends = f"{_side_that(Command.PUT, head)} sends"
            label = f"{sends} {self._printer.show(value, _TYPE_PARTS)}"
            return [_Transition(label, rest, f"{sends} {self._in_detail(value)}", written)]
        if head in (TENSOR, PAR):
            halves = zip(("first channel", "second channel"), arguments, strict=True)
            return [self._move_to(label, half, written) for label, half in halves]
        if head is NEG:
            return [_Transition("sides swap", arguments[0], "sides swap", written)]
        home, clause = self._clauses[self._key(type_)]
        return [
            self._move_to(
                ", ".join([name.text for name in member.names]),
                _after(home, member),
                self._span(home, member),
            )
            for member in clause.members
            if member.names
        ]

    def _move_to(self, label: str, following: Type | None, written: Span) -> _Transition:
        return _Transition(label, following, f"{label}: {self._in_detail(following)}", written)


def _side_that(command: Command, head: Head) -> Side:
    return Side.INPUT if next_command(Applied(head), Side.INPUT) is command else Side.OUTPUT


def _after(statement: Statement, member: tree.Member) -> Type | None:
    handle = statement.type_of(member.names[0])
    return handle.arguments[1] if isinstance(handle, Applied) else None
