"""`mpl/explain`: the solver's work on the definition at a position."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.explain.explanation import explain_at
from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document("mpl/explain")
    def respond(view: View, parameters: dict[str, Any]) -> dict[str, str] | None:
        found = explain_at(view.snapshot, view.offset(_position_in(parameters)))
        return found._asdict() if found else None


def _position_in(parameters: dict[str, Any]) -> types.Position:
    position = parameters.get("position")
    if isinstance(position, dict):
        numbers: list[Any] = [position.get("line"), position.get("character")]
        if all(type(number) is int and 0 <= number < 2**31 for number in numbers):
            return types.Position(*numbers)
    raise JsonRpcInvalidParams("the parameters need a `position` with a `line` and a `character`")
