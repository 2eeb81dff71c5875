"""The open documents, and their analysis in slices that leave room for new messages."""

import asyncio
import contextlib
import gc
import os
import time
from dataclasses import dataclass, field
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.workspace import Workspace
from mpl_core.text.decoding import Encoding, decode
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_lsp.disk import DiskFiles
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.positions import Positions
from mpl_lsp.protocol.progress import Progress

_SLICE_SECONDS = 0.01
_OBJECTS_WORTH_FREEZING = 20_000


@dataclass
class Document:
    uri: str
    path: str
    version: int
    source: Source
    encoding: Encoding = field(default_factory=Encoding)
    """Of the file on disk, which the client has decoded, but the compiler must read as it is."""


class _SliceOver(Exception):
    """Its arguments are the work done, and the total."""


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.workspace = Workspace(DiskFiles())
        self.documents: dict[str, Document] = {}
        """By URI."""
        self.positions = Positions()
        self.settings: Any = {}
        """The client's `mpl` section."""
        self.has_frozen = False
        self._server = server

    def setting(self, name: str, default: Any) -> Any:
        """A setting such as `inlayHints.signatures`, or the default if it is unset or ill-typed."""
        value = self.settings
        for key in name.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value if type(value) is type(default) else default

    @property
    def folders(self) -> list[str]:
        """The workspace's folders, as the client spells them."""
        workspace = self._server.workspace
        roots = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri or ""]
        return [path for path in map(uris.file_path, roots) if path and os.path.isabs(path)]

    def path_of(self, uri: str) -> str:
        document = self.documents.get(uri)
        return document.path if document else uris.path_of(uri, self.folders)

    def document_at(self, path: str) -> Document | None:
        return next(
            (document for document in self.documents.values() if document.path == path), None
        )

    def uri_of(self, path: str) -> str:
        document = self.document_at(path)
        return document.uri if document else uris.uri_of(path, self.folders)

    def open(self, item: types.TextDocumentItem) -> None:
        path = self.path_of(item.uri)
        while item.uri not in self.documents and self.document_at(path):
            path += "*"  # the same file again, through a link: each buffer keeps its own text
        self.documents[item.uri] = document = Document(
            item.uri, path, item.version, Source(item.text)
        )
        self.workspace.open(path, document.source)
        self.note_saved(item.uri)

    def note_saved(self, uri: str) -> None:
        document = self.documents[uri]
        with contextlib.suppress(Unreadable):
            _, encoding = decode(self.workspace.files.read(document.path))
            if encoding != document.encoding:
                document.encoding = encoding
                self.workspace.open(document.path, document.source, encoding)

    def change(self, parameters: types.DidChangeTextDocumentParams) -> None:
        document = self.documents[parameters.text_document.uri]
        source = document.source
        for change in parameters.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                ends = (change.range.start, change.range.end)
                start, end = sorted(self.positions.offset(source, position) for position in ends)
                source = source.replaced(start, end, change.text)
            else:
                source = Source(change.text)
        document.source, document.version = source, parameters.text_document.version
        self.workspace.open(document.path, source, document.encoding)

    def close(self, uri: str) -> None:
        self.workspace.close(self.documents.pop(uri).path)

    async def analyse(self, path: str) -> Snapshot:
        """Results for the newest text, good until the next `await`. Raises `Unreadable`.

        Edits that arrive meanwhile are picked up by the next slice, which drops stale work.
        """
        progress = Progress(self._server, f"Checking {os.path.basename(path)}")
        try:
            while True:
                try:
                    return self._slice(path)
                except _SliceOver as over:
                    progress.update(*over.args)
                await asyncio.sleep(0)
        finally:
            progress.finish()

    def _slice(self, path: str) -> Snapshot:
        deadline = 0.0

        def pause(done: int, total: int) -> None:
            nonlocal deadline
            now = time.perf_counter()
            deadline = deadline or now + _SLICE_SECONDS  # so that each slice gets something done
            if now > deadline:
                raise _SliceOver(done, total)

        # Trees and types hold no cycles, so the collector would only rescan them, in long pauses.
        gc.disable()
        try:
            return self.workspace.analyse(path, pause)
        except _SliceOver:
            self._freeze()
            raise
        finally:
            if gc.get_count()[0] > _OBJECTS_WORTH_FREEZING:
                self._freeze()
            gc.enable()

    def _freeze(self) -> None:
        gc.freeze()
        self.has_frozen = True

    def collect(self) -> None:
        """Free the stray cycles that were frozen along with the trees. Slow: for idle times."""
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        self.has_frozen = False
