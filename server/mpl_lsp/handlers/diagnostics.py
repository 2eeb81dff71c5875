"""Diagnostics for the clients that pull them."""

from lsprotocol import types

from mpl_core.reporting.report import diagnostics
from mpl_core.text.files import Unreadable
from mpl_lsp.publisher import to_lsp
from mpl_lsp.server import Server
from mpl_lsp.view import View

_Report = types.RelatedFullDocumentDiagnosticReport | types.RelatedUnchangedDocumentDiagnosticReport


def register(server: Server) -> None:
    session = server.session
    options = types.DiagnosticOptions(inter_file_dependencies=True, workspace_diagnostics=False)

    @server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)
    async def respond(parameters: types.DocumentDiagnosticParams) -> _Report:
        try:
            snapshot = await session.analyse(session.path_of(parameters.text_document.uri))
        except Unreadable:
            return types.RelatedFullDocumentDiagnosticReport(items=[])
        revision, view = str(snapshot.revision), View(session, snapshot)
        if parameters.previous_result_id == revision:
            return types.RelatedUnchangedDocumentDiagnosticReport(result_id=revision)
        items = [to_lsp(view, diagnostic) for diagnostic in diagnostics(snapshot)]
        return types.RelatedFullDocumentDiagnosticReport(items=items, result_id=revision)
