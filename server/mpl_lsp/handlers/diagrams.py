"""`mpl/diagrams` lists a document's diagrams, and `mpl/graph` gives one of them."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.diagrams.catalogue import Diagram, diagrams, graph_of
from mpl_core.features.diagrams.graph import Display
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document("mpl/diagrams")
    def list_diagrams(view: View, _parameters: Any) -> list[dict[str, object]]:
        return [
            {"name": name, "kind": kind, "index": number, "range": view.range(span)}
            for name, kind, number, span, _, _ in diagrams(view.snapshot)
        ]

    @server.about_document("mpl/graph")
    def draw(view: View, parameters: dict[str, Any]) -> dict[str, object] | None:
        name, index = parameters.get("name"), parameters.get("index")
        if not isinstance(name, str) or type(index) is not int or index < 0:
            raise JsonRpcInvalidParams("the parameters need a `name`, and an `index` from 0")
        for diagram in diagrams(view.snapshot):
            if (diagram.name, diagram.number) == (name, index):
                return _as_json(view, diagram)
        return None


def _as_json(view: View, diagram: Diagram) -> dict[str, object]:
    def shown(display: Display) -> dict[str, object]:
        return {
            "caption": display.caption,
            "notes": list(display.notes),
            "detail": display.detail,
            "range": view.range(view.snapshot.span(diagram.statement, display.span)),
        }

    graph = graph_of(view.snapshot, diagram)
    return {
        "title": graph.title,
        "kind": graph.kind,
        "nodes": [
            {"id": id_, "label": label, "role": role, **shown(display)}
            for id_, label, role, display in graph.nodes
        ],
        "edges": [
            {"source": source, "target": target, "label": label, "onCycle": cycle, **shown(display)}
            for source, target, label, display, cycle in graph.edges
        ],
    }
