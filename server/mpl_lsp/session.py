"""The open documents, the files that they stand for, and their analysis."""

import contextlib
import os
import time
from dataclasses import dataclass, field
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from mpl_core.program.incremental.pausing import Pause
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.decoding import Encoding, decode
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_lsp.disk import DiskFiles
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.markup import without_links
from mpl_lsp.protocol.positions import PositionCodec
from mpl_lsp.protocol.progress import Progress
from mpl_lsp.protocol.tolerance import NO_VERSION
from mpl_lsp.settings import Settings
from mpl_lsp.slices import Slices
from mpl_lsp.workspace.identity import canonical
from mpl_lsp.workspace.listing import MOST_FILES, MOST_FOLDERS, Listing, Rest, next_turn


@dataclass(eq=False)
class OpenDocument:
    uri: str
    name: str
    """As the client spells it. Its includes are relative to this."""
    file: str
    """Canonical."""
    version: int | None
    """None if the client does not count."""
    source: Source
    path: str = ""
    """What the core calls it: `file`, or a private name while another buffer stands for that."""
    encoding: Encoding = field(default_factory=Encoding)
    """Of the file on disk, which the client has decoded, but the compiler must read as it is."""
    is_modified: bool = False
    """Since it was opened or saved."""
    changes: int = 0
    """Our own count, which does not depend on the client's."""
    has_lost_change: bool = False


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.files = DiskFiles()
        self.workspace = Workspace(self.files)
        self.folders: list[str] = []
        """The workspace's, as the client spells them."""
        self.listing = Listing()
        self.documents: dict[str, OpenDocument] = {}
        """By URI."""
        self.positions = PositionCodec()
        self.settings = Settings(server)
        self.slices = Slices()
        self.last_edit = 0.0
        """By the monotonic clock."""
        self._server = server
        self._has_warned = False

    def setting(self, name: str, default: Any) -> Any:
        """A setting such as `inlayHints.signatures`, or the default if it is unset or ill-typed."""
        return self.settings.get(name, default)

    # Files

    async def programs(self, *, thorough: bool = False, rest: Rest = next_turn) -> list[str]:
        """The names of the open files and of the workspace's, for a request of the user's.

        The user is told if the list is cut short: once, and each time that it must be `thorough`.
        """
        listed = await self.listing.files(self.folders, thorough=thorough, rest=rest)
        if not self.listing.is_complete and (thorough or not self._has_warned):
            self._has_warned = True
            self.tell(
                types.MessageType.Warning,
                f"Only the nearest {MOST_FOLDERS:,} folders and {MOST_FILES:,} MPL files of this "
                "workspace are searched. Open a smaller folder to be sure that none is missed.",
            )
        return [*[d.name for d in self.documents.values() if uris.is_editable(d.uri)], *listed]

    def tell(self, kind: types.MessageType, message: str) -> None:
        self._server.window_show_message(types.ShowMessageParams(kind, without_links(message)))

    def document_at(self, path: str) -> OpenDocument | None:
        return next(
            (document for document in self.documents.values() if document.path == path), None
        )

    def text_at(self, path: str) -> str:
        """The buffer's, or else the disk's. Raises `Unreadable`."""
        document = self.document_at(path)
        return document.source.text if document else decode(self.files.read(path))[0]

    def uri_of(self, path: str, name: str | None = None) -> str:
        """`name` led to the file. By default it is the one that last did."""
        document = self.document_at(path)
        if document:
            return document.uri
        return uris.uri_of(path, name or self.files.name_of(path), self.folders)

    # Documents

    def open(self, item: types.TextDocumentItem) -> OpenDocument:
        if item.uri in self.documents:
            self.close(self.documents[item.uri])
        name = uris.name_of(item.uri, self.folders)
        document = OpenDocument(item.uri, name, file_of(name), _version_of(item), Source(item.text))
        self.documents[item.uri] = document
        self._place(document)
        self.note_saved(document)
        return document

    def change(self, parameters: types.DidChangeTextDocumentParams) -> None:
        document = self.documents[parameters.text_document.uri]
        source = document.source
        for change in parameters.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                ends = (change.range.start, change.range.end)
                start, end = sorted(self.positions.offset(source, position) for position in ends)
                source = source.replaced(start, end, change.text)
            elif isinstance(change, types.TextDocumentContentChangeWholeDocument):
                source = Source(change.text)
            else:
                self._report_lost_change(document)
        document.source, document.version = source, _version_of(parameters.text_document)
        document.changes += 1
        document.is_modified, self.last_edit = True, time.monotonic()
        self.prefer(document.uri)
        self.workspace.open(document.path, source, document.encoding)

    def _report_lost_change(self, document: OpenDocument) -> None:
        if not document.has_lost_change:
            document.has_lost_change = True
            self.tell(
                types.MessageType.Warning,
                f"The editor sent a change to {os.path.basename(document.name)} that mpl-lsp "
                "cannot read, so their texts now differ. Close the file and open it again.",
            )

    def note_saved(self, document: OpenDocument) -> None:
        document.is_modified = False
        self._identify(document)
        self.listing.touch(document.name)
        with contextlib.suppress(Unreadable):
            _, encoding = decode(self.files.read(document.file))
            if encoding != document.encoding:
                document.encoding = encoding
                self.workspace.open(document.path, document.source, encoding)

    def close(self, document: OpenDocument) -> None:
        del self.documents[document.uri]
        self._vacate(document)

    def prefer(self, uri: str) -> None:
        """Of several buffers of one file, this one is what other files include from now on."""
        document = self.documents.get(uri)
        if document is not None and document.path != document.file:
            private, rival = document.path, self.document_at(document.file)
            self._put(document, document.file)
            if rival is not None:
                self._place(rival)
            self.workspace.close(private)

    def identify_all(self) -> None:
        """Find each document's file again, since a link may now lead elsewhere."""
        for document in self.documents.values():
            self._identify(document)

    def _identify(self, document: OpenDocument) -> None:
        if (file := file_of(document.name)) != document.file:
            document.file = file
            self._vacate(document)
            self._place(document)

    def _place(self, document: OpenDocument) -> None:
        document.path = ""
        is_taken = self.document_at(document.file) is not None
        private = uris.private_name(document.uri, os.path.dirname(document.file))
        self._put(document, private if is_taken else document.file)

    def _put(self, document: OpenDocument, path: str) -> None:
        document.path = path
        self.workspace.open(path, document.source, document.encoding)

    def _vacate(self, document: OpenDocument) -> None:
        path, document.path = document.path, ""
        heir = next((other for other in self.documents.values() if other.file == path), None)
        if heir is not None:
            self.prefer(heir.uri)
        else:
            self.workspace.close(path)

    # Analysis

    async def analyse_document(self, uri: str) -> Snapshot:
        """Results for the newest text, good until the next `await`. Raises `Unreadable`.

        Edits that arrive meanwhile are picked up by the next slice, which drops stale work.
        """
        known = self.documents.get(uri)
        name = known.name if known else uris.name_of(uri, self.folders)

        def analysis(pause: Pause) -> Snapshot:
            document = self.documents.get(uri)
            path = document.path if document else file_of(name)
            return self.workspace.analyse(self.files.reach(name, path), pause)

        return await self.slices.run(analysis, self._progress(name))

    async def analyse(self, name: str, rest: Rest | None = None) -> Snapshot:
        """The same for a file, open or not. With a `rest`, it is work in the background."""
        path = file_of(name)
        return await self.slices.run(
            lambda pause: self.workspace.analyse(self.files.reach(name, path), pause),
            None if rest else self._progress(name),
            rest,
        )

    def _progress(self, name: str) -> Progress:
        return Progress(self._server, f"Checking {os.path.basename(name)}")


def _version_of(sent: types.TextDocumentItem | types.VersionedTextDocumentIdentifier) -> int | None:
    return None if sent.version == NO_VERSION else sent.version


def file_of(name: str) -> str:
    """A name's canonical path. A relative name is kept, not resolved from the server's folder."""
    return canonical(name) if os.path.isabs(name) else name
