"""Problems in files that are not open: those that a change breaks, or all when the user asks."""

import asyncio
import logging
import time
from collections import Counter
from typing import NamedTuple

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from mpl_core.advice.findings import findings
from mpl_core.codes import Code
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.connection import Connection
from mpl_lsp.protocol.progress import Progress
from mpl_lsp.publisher import Publisher, shown_diagnostics
from mpl_lsp.session import OpenDocument, Session, file_of
from mpl_lsp.view import View
from mpl_lsp.workspace.baseline import Baseline
from mpl_lsp.workspace.includers import Includers

logger = logging.getLogger(__name__)

MOST_FILES_UNASKED = 50
_QUIET_SECONDS = 0.4
_SECONDS_BETWEEN_ROUNDS = 0.5
_CHECKS_BETWEEN_RELEASES = 5
_TURNS_FOR_A_MESSAGE = 6
"""How many turns of the event loop it takes to read and handle a message."""
_ERROR, _WARNING = types.DiagnosticSeverity.Error, types.DiagnosticSeverity.Warning


class _Listed(NamedTuple):
    """A file whose problems are shown while it is not open, until it has none."""

    name: str
    is_asked: bool


class _Problems(NamedTuple):
    shown: list[types.Diagnostic]
    """Without hints, which are for fading text that is on screen."""
    has_hidden: bool = False
    """Whether a setting hides some. The file then stays listed, for when that changes."""


_NO_PROBLEMS = _Problems([])


class Unopened:
    def __init__(self, server: LanguageServer, session: Session, publisher: Publisher) -> None:
        self._server, self._session, self._publisher = server, session, publisher
        self._includers = Includers(session)
        self._baseline = Baseline(session.slices)
        self._contents: dict[str, int | None] = {}
        """Of the libraries and the listed files, at the last round."""
        self._changed: set[str] = set()
        """The files whose content has changed since they were first seen."""
        self._listed: dict[str, _Listed] = {}
        self._pushed: dict[str, tuple[str, list[types.Diagnostic]]] = {}
        self._closed: dict[str, str] = {}
        self._recheck: list[str] = []
        self._shows_unsupported = True
        self._folders: list[str] = []
        """The workspace's, at the last round."""
        self._pulled: set[str] = set()
        self._is_stale = True
        self._checks = 0
        self._task: asyncio.Task[None] | None = None

    # News

    def start(self, connection: Connection) -> None:
        self._folders = self._session.folders
        self.settings_changed()
        self._task = self._task or asyncio.create_task(self._run(connection))

    def disk_changed(self) -> None:
        self._is_stale = True

    def settings_changed(self) -> None:
        if self._shows_unsupported != self._session.settings.shows_unsupported:
            self._shows_unsupported = not self._shows_unsupported
            self._recheck += self._listed

    def saved(self, document: OpenDocument) -> None:
        self._is_stale = True
        if document.file in self._changed:
            self._recheck.append(document.file)

    def opened(self, document: OpenDocument) -> None:
        self._watch(document.file)
        self._is_stale = True
        if self._publisher.is_pushing:
            self._push(document.file, "", [])

    def pulled(self, uri: str) -> None:
        """Withdraw our list now, and not on opening: VS Code also opens files out of sight."""
        if document := self._session.documents.get(uri):
            self._pulled.add(uri)
            self._push(document.file, "", [])

    def closed(self, document: OpenDocument) -> None:
        self._pulled.discard(document.uri)
        self._closed[document.name] = document.file
        self._push(document.file, "", [])

    # Commands

    async def check_all(self) -> dict[str, int]:
        progress = Progress(self._server, "Checking the workspace")
        counts = Counter({"files": 0, "errors": 0, "warnings": 0})
        try:
            await progress.show()
            folders = self._session.folders
            names = await self._session.programs(thorough=True, rest=self._rest)
            files = {file_of(name): name for name in reversed(names)}
            for done, (path, name) in enumerate(reversed(files.items())):
                if progress.is_cancelled:
                    break
                progress.update(done, len(files))
                found = await self._problems(name)
                if found is not None and not self._has_left(folders, path, name):
                    severities = Counter(diagnostic.severity for diagnostic in found.shown)
                    counts.update(files=1, errors=severities[_ERROR], warnings=severities[_WARNING])
                    self._show(path, _Listed(name, is_asked=True), found)
        finally:
            progress.finish()
        checked, errors, warnings = (
            f"{count or 'no'} {noun[:-1] if count == 1 else noun}" for noun, count in counts.items()
        )
        verb = "Stopped after" if progress.is_cancelled else "Checked"
        self._session.tell(types.MessageType.Info, f"{verb} {checked}: {errors}, {warnings}.")
        return dict(counts)

    def clear(self) -> None:
        for path, listed in list(self._listed.items()):
            self._show(path, listed, _NO_PROBLEMS)

    # The background

    async def _run(self, connection: Connection) -> None:
        while not connection.is_shut_down:
            await self._rest()
            try:
                await self._round()
            except Exception:
                logger.exception("could not check the files that are not open")
            await asyncio.sleep(_SECONDS_BETWEEN_ROUNDS)

    async def _rest(self) -> None:
        """Returns once nobody is typing, and the open files are checked."""
        for _ in range(_TURNS_FOR_A_MESSAGE):
            await asyncio.sleep(0)
        while (
            self._publisher.is_busy or time.monotonic() - self._session.last_edit < _QUIET_SECONDS
        ):
            await asyncio.sleep(_QUIET_SECONDS / 8)

    async def _round(self) -> None:
        is_wanted = self._session.setting("diagnostics.unopenedFiles", True)
        self._follow_folders()
        await self._session.listing.sweep(self._rest)
        changed, self._recheck = self._recheck, []
        changed += await self._changes()
        if is_wanted and (changed or self._is_stale):
            await self._index()
            changed += await self._changes()
        elif changed:  # the files that were asked for still follow their libraries
            await self._includers.update([each.name for each in self._listed.values()], self._rest)
        closed, self._closed = self._closed, {}
        due = self._includers.of(changed)
        suspects = self._includers.of(self._changed) if closed else {}
        due |= {name: path for name, path in closed.items() if name in suspects}
        for path, listed in list(self._listed.items()):
            if not is_wanted and not listed.is_asked:
                self._show(path, listed, _NO_PROBLEMS)
            elif path in changed or path in closed.values():
                due[listed.name] = path
        for name, path in due.items():
            if is_wanted or path in self._listed:
                await self._check(name, path)
        await self._release()

    def _follow_folders(self) -> None:
        before, self._folders = self._folders, self._session.folders
        if before != self._folders:
            self._is_stale = True
            for path, listed in list(self._listed.items()):
                if self._has_left(before, path, listed.name):
                    self._show(path, listed, _NO_PROBLEMS)

    def _has_left(self, before: list[str], path: str, name: str) -> bool:
        """Whether the file is outside the workspace, and that has lost one of these folders."""
        folders = self._session.folders
        has_shrunk = not set(before) <= set(folders)
        return has_shrunk and uris.name_within(folders, path, name) is None

    async def _changes(self) -> list[str]:
        changed = []
        for path in dict.fromkeys([*self._includers.by_library, *self._listed]):
            await self._rest()
            self._watch(path)
            if (content := self._includers.content(path)) != self._contents[path]:
                self._contents[path] = content
                changed.append(path)
        self._changed.update(changed)
        return changed

    def _watch(self, path: str) -> None:
        if path not in self._contents:
            content = self._baseline.keep(path)
            self._contents[path] = None if content is None else hash(decode(content)[0])

    async def _index(self) -> None:
        self._is_stale, session = False, self._session
        names = await session.listing.files(session.folders, rest=self._rest)
        await self._includers.update(names, self._rest)

    async def _check(self, name: str, path: str) -> None:
        listed = self._listed.get(path)
        if self._is_shown(path) or (listed and listed.name != name):
            return
        content = self._includers.content(path)
        found = await self._problems(name) or _NO_PROBLEMS
        errors = [each.code for each in found.shown if each.severity == _ERROR]
        if not errors:
            self._baseline.note_sound(name, content)
        if listed:
            self._show(path, listed, found if errors or listed.is_asked else _NO_PROBLEMS)
        elif (
            errors
            and self._has_room
            and not (set(errors) == {Code.INCLUDE_ERROR} and self._is_being_edited(name))
            and await self._baseline.was_sound(name, content, self._rest)
        ):
            self._show(path, _Listed(name, is_asked=False), found)

    def _is_being_edited(self, name: str) -> bool:
        """Half-typed code in a library is not repeated for each includer, until it is saved."""
        unsaved = [d.file for d in self._session.documents.values() if d.is_modified]
        return name in self._includers.of(unsaved)

    @property
    def _has_room(self) -> bool:
        return sum(not listed.is_asked for listed in self._listed.values()) < MOST_FILES_UNASKED

    async def _problems(self, name: str) -> _Problems | None:
        """None if the file is unreadable."""
        await self._rest()
        if self._checks >= _CHECKS_BETWEEN_RELEASES:
            await self._release()
        self._checks += 1
        try:
            snapshot = await self._session.analyse(name, self._rest)
        except Unreadable:
            return None
        found = shown_diagnostics(View(self._session, snapshot))
        shown = [each for each in found if each.severity != types.DiagnosticSeverity.Hint]
        if self._session.settings.shows_unsupported:
            return _Problems(shown)
        codes = {finding.problem.code for finding in findings(snapshot)}
        return _Problems(shown, has_hidden=Code.UNSUPPORTED in codes)

    async def _release(self) -> None:
        """Free the files that no buffer needs. Each takes milliseconds, so it rests between."""
        if not self._checks:
            return
        self._checks = 0
        self._baseline.release()
        forgotten = self._session.workspace.forget_unneeded()
        while forgotten:
            forgotten.pop()
            await self._rest()

    # What the client shows

    def _is_shown(self, path: str) -> bool:
        """As an open document."""
        document = self._session.document_at(path)
        return document is not None and (self._publisher.is_pushing or document.uri in self._pulled)

    def _show(self, path: str, listed: _Listed, found: _Problems) -> None:
        if found.shown or found.has_hidden:
            self._listed[path] = listed
            self._watch(path)
        else:
            self._listed.pop(path, None)
        uri = self._session.uri_of(path, listed.name)
        self._push(path, uri, [] if self._is_shown(path) else found.shown)

    def _push(self, path: str, uri: str, found: list[types.Diagnostic]) -> None:
        publish = self._server.text_document_publish_diagnostics
        before = self._pushed.pop(path, None)
        if before and (not found or before[0] != uri):
            publish(types.PublishDiagnosticsParams(before[0], []))
        if found:
            self._pushed[path] = uri, found
            if before != (uri, found):
                publish(types.PublishDiagnosticsParams(uri, found))
