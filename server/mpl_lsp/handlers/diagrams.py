"""`mpl/diagrams` lists a document's diagrams, and `mpl/graph` gives one of them."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.diagrams.catalogue import diagrams, graph_of
from mpl_core.features.diagrams.graph import Graph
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
                return _as_json(graph_of(view.snapshot, diagram))
        return None


def _as_json(graph: Graph) -> dict[str, object]:
    return {
        "title": graph.title,
        "kind": graph.kind,
        "nodes": [node._asdict() for node in graph.nodes],
        "edges": [
            {"source": source, "target": target, "label": label, "onCycle": on_cycle}
            for source, target, label, on_cycle in graph.edges
        ],
    }
