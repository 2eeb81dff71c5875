"""`mpl/stats`: how much work the latest analysis of a document took."""

from typing import Any

from mpl_lsp.server import Server
from mpl_lsp.view import View


def register(server: Server) -> None:
    @server.about_document("mpl/stats")
    def respond(view: View, _parameters: Any) -> dict[str, int | None]:
        document = view.session.document_at(view.snapshot.path)
        return {"version": document.version if document else None, **view.snapshot.stats._asdict()}
