"""Diagnostics on request: pulled for a document, or by a command for the whole workspace."""

from typing import Any

from lsprotocol import types

from mpl_core.text.files import Unreadable
from mpl_lsp.publisher import shown_diagnostics
from mpl_lsp.server import Server
from mpl_lsp.view import View

_Report = types.RelatedFullDocumentDiagnosticReport | types.RelatedUnchangedDocumentDiagnosticReport


def register(server: Server) -> None:
    session = server.session
    options = types.DiagnosticOptions(inter_file_dependencies=True, workspace_diagnostics=False)

    @server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)
    async def respond(parameters: types.DocumentDiagnosticParams) -> _Report:
        uri = parameters.text_document.uri
        server.unopened.pulled(uri)
        try:
            snapshot = await session.analyse_document(uri)
        except Unreadable:
            return types.RelatedFullDocumentDiagnosticReport(items=[])
        view = View(session, snapshot)
        revision = str(view.fingerprint)
        if parameters.previous_result_id == revision:
            return types.RelatedUnchangedDocumentDiagnosticReport(result_id=revision)
        items = shown_diagnostics(view, uri)
        return types.RelatedFullDocumentDiagnosticReport(items=items, result_id=revision)

    @server.command("mpl.checkWorkspace")
    async def check_workspace(*_arguments: Any) -> dict[str, int]:
        return await server.unopened.check_all()

    @server.command("mpl.clearWorkspaceProblems")
    def clear_workspace_problems(*_arguments: Any) -> None:
        server.unopened.clear()
