"""A diagram as data. Labels are plain text, and may hold newlines."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from mpl_core.text.spans import Span

DETAIL_PARTS = 200
"""How much of a type a tooltip shows."""


class GraphKind(StrEnum):
    PLUG = "plug"
    PROTOCOL = "protocol"
    COPROTOCOL = "coprotocol"


class VertexRole(StrEnum):
    """The values are public, as the `role` of `mpl/graph`."""

    PROCESS = "process"
    OUTSIDE = "outside"
    START = "start"
    STATE = "state"
    STEP = "step"
    END = "end"


class Display(NamedTuple):
    """A label taken apart, for a picture that has to fit a panel."""

    caption: str
    """What must be seen."""
    notes: tuple[str, ...]
    """Lines under the caption, which may be cut short or left out."""
    detail: str
    """The text of its tooltip."""
    span: Span
    """Its source, in offsets from the statement's start."""


class Vertex(NamedTuple):
    id: str
    label: str
    role: VertexRole
    display: Display


class Edge(NamedTuple):
    source: str
    target: str
    label: str
    display: Display
    on_cycle: bool = False
    """Only for a plug, where a cycle is a fault. A protocol's loops are as they should be."""


@dataclass
class Graph:
    title: str
    kind: GraphKind
    nodes: list[Vertex] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)

    def add(self, label: str, role: VertexRole, display: Display) -> str:
        """Gives the new node's id."""
        self.nodes.append(Vertex(f"n{len(self.nodes)}", label, role, display))
        return self.nodes[-1].id
