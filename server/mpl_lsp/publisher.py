"""Keeps the client's diagnostics up to date with edits, and with included files on disk."""

import asyncio
import contextlib
import logging
from typing import NamedTuple

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.report import diagnostics
from mpl_core.codes import Code, Severity
from mpl_core.text.files import Unreadable
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.quotes import plain
from mpl_lsp.session import OpenDocument, Session
from mpl_lsp.view import View

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_POLLS = 1.0
_IDLE_POLLS_BEFORE_COLLECTING = 120
_SEVERITIES = {
    Severity.ERROR: types.DiagnosticSeverity.Error,
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.HINT: types.DiagnosticSeverity.Hint,
}
_REFRESHES = {
    "workspace.diagnostics.refresh_support": types.WORKSPACE_DIAGNOSTIC_REFRESH,
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
    "workspace.semantic_tokens.refresh_support": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}


def shown_diagnostics(view: View, uri: str | None = None) -> list[types.Diagnostic]:
    """The diagnostics for LSP. A read-only copy, as in a diff, gets none for missing includes."""
    found = diagnostics(view.snapshot, view.session.settings.shows_unsupported)
    if uri and not uris.is_editable(uri):
        found = [diagnostic for diagnostic in found if diagnostic.code is not Code.INCLUDE_MISSING]
    return [_to_lsp(view, diagnostic) for diagnostic in found]


def _to_lsp(view: View, diagnostic: Diagnostic) -> types.Diagnostic:
    text = view.snapshot.source.text
    related = [
        types.DiagnosticRelatedInformation(view.location(location), plain(message, text))
        for location, message in diagnostic.related
    ]
    is_faded = diagnostic.severity is Severity.HINT or diagnostic.code is Code.UNREACHABLE
    return types.Diagnostic(
        range=view.range(diagnostic),
        message=plain(diagnostic.message, text),
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source="mpl",
        tags=[types.DiagnosticTag.Unnecessary] if is_faded else None,
        related_information=related or None,
        data={"unfinished": True} if diagnostic.is_unfinished else None,
    )


class _State(NamedTuple):
    """Of a document, when its diagnostics were last looked at."""

    version: int | None
    changes: int
    fingerprint: int | None
    """None if the check failed."""


class Publisher:
    def __init__(self, server: LanguageServer, session: Session) -> None:
        self._server = server
        self._session = session
        self._queue: dict[str, None] = {}
        """The URIs to look at, the most urgent last."""
        self._published: dict[str, _State] = {}
        self.is_busy = False
        self._wake = asyncio.Event()

    def _supports(self, capability: str) -> bool:
        return get_capability(self._server.client_capabilities, capability) not in (None, False)

    def changed(self, uri: str | None = None) -> None:
        """Look at this document first, then at every one that may include something changed."""
        self._queue = dict.fromkeys(self._session.documents) | self._queue
        if uri in self._queue:
            self._queue[uri] = self._queue.pop(uri)
        self._wake.set()

    def closed(self, uri: str) -> None:
        self._published.pop(uri, None)
        self._push(uri, [], None)
        self.changed()

    def refresh(self) -> None:
        """Ask the client to fetch again what it cannot know has changed."""
        for capability, method in _REFRESHES.items():
            if self._supports(capability):
                self._server.protocol.send_request(method)

    async def run(self) -> None:
        """Not every client can watch files, and none watches those outside its folders: so poll."""
        idle_polls = 0
        while True:
            try:
                async with asyncio.timeout(_SECONDS_BETWEEN_POLLS):
                    await self._wake.wait()
                idle_polls = 0
            except TimeoutError:
                self._session.identify_all()
                self.changed()
                idle_polls += 1
                if idle_polls == _IDLE_POLLS_BEFORE_COLLECTING and self._session.slices.has_frozen:
                    self._session.slices.collect()
            self._wake.clear()
            self.is_busy = True
            await self._drain()
            self.is_busy = False

    async def _drain(self) -> None:
        needs_refresh = False
        while self._queue:
            document = self._session.documents.get(self._queue.popitem()[0])
            if document is not None:
                with contextlib.suppress(Unreadable):  # closed meanwhile
                    needs_refresh |= await self._look_at(document)
        if needs_refresh:
            self.refresh()

    async def _look_at(self, document: OpenDocument) -> bool:
        """True if its results changed though its text did not."""
        before = self._published.get(document.uri)
        try:
            view = View(self._session, await self._session.analyse_document(document.uri))
            state = _State(document.version, document.changes, view.fingerprint)
            if self._session.documents.get(document.uri) is not document or state == before:
                return False
            if self.is_pushing:
                found = shown_diagnostics(view, document.uri)
                self._push(document.uri, found, document.version)
        except Unreadable:
            raise
        except Exception as error:
            state = _State(document.version, document.changes, fingerprint=None)
            if state != before:
                logger.exception("could not check %s", document.uri)
                self._push(document.uri, [internal_diagnostic(error)], document.version)
        self._published[document.uri] = state
        return before is not None and before.changes == state.changes and before != state

    @property
    def is_pushing(self) -> bool:
        """Whether we push diagnostics. A client pulls them only if it can be told to pull again."""
        can_pull = self._supports("text_document.diagnostic")
        return not (can_pull and self._supports("workspace.diagnostics.refresh_support"))

    def _push(self, uri: str, found: list[types.Diagnostic], version: int | None) -> None:
        if self.is_pushing:
            parameters = types.PublishDiagnosticsParams(uri, found, version)
            self._server.text_document_publish_diagnostics(parameters)


def internal_diagnostic(error: Exception) -> types.Diagnostic:
    start = types.Position(0, 0)
    message = f"mpl-lsp failed on this file ({type(error).__name__}); its log has the details"
    return types.Diagnostic(
        types.Range(start, start),
        message,
        types.DiagnosticSeverity.Error,
        Code.INTERNAL,
        source="mpl",
    )
