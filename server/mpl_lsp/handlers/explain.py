"""`mpl/explain`: the solver's work on the definition at a position."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.explain.derivation import Derivation, Row
from mpl_core.features.explain.explanation import explain_at
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document("mpl/explain")
    def respond(view: View, parameters: dict[str, Any]) -> dict[str, object] | None:
        found = explain_at(view.snapshot, view.offset(_position_in(parameters)))
        if found is None:
            return None
        return {
            "name": found.name,
            "text": found.as_text(),
            "tree": _as_json(view, found.tree),
            "result": found.result,
            "summary": found.summary,
        }


def _as_json(view: View, node: Derivation) -> dict[str, object]:
    introduced = [Row(node.quantifiers, "introduced by this rule")] if node.quantifiers else []
    return {
        "rule": str(node.rule),
        "source": node.source,
        "range": view.range(node.span),
        "status": node.status.value,
        "equations": [row._asdict() for row in introduced + node.rows],
        "free": node.package.free,
        "forall": node.package.universals,
        "exists": node.package.existentials,
        "substitutions": node.package.substitutions,
        "failure": "\n".join(node.failures) or None,
        "blamed": view.range(node.blame.span) if node.blame else None,
        "parts": [_as_json(view, part) for part in node.parts],
    }


def _position_in(parameters: dict[str, Any]) -> types.Position:
    position = parameters.get("position")
    if isinstance(position, dict):
        numbers: list[Any] = [position.get("line"), position.get("character")]
        if all(type(number) is int and 0 <= number < 2**31 for number in numbers):
            return types.Position(*numbers)
    raise JsonRpcInvalidParams("the parameters need a `position` with a `line` and a `character`")
