"""A diagram as data. Labels are plain text, and may hold newlines."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Role = Literal["process", "outside", "start", "state", "step", "end"]


class Vertex(NamedTuple):
    id: str
    label: str
    role: Role


class Edge(NamedTuple):
    source: str
    target: str
    label: str
    on_cycle: bool = False
    """Only for a plug, where a cycle is a fault. A protocol's loops are as they should be."""


@dataclass
class Graph:
    title: str
    kind: str
    """plug, protocol or coprotocol."""
    nodes: list[Vertex] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)

    def add(self, label: str, role: Role) -> str:
        """Gives the new node's id."""
        self.nodes.append(Vertex(f"n{len(self.nodes)}", label, role))
        return self.nodes[-1].id
