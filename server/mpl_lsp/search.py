"""Goes through the files that a request may concern, whether or not they are open."""

import asyncio
from collections.abc import AsyncIterator, Callable

from pygls.exceptions import JsonRpcContentModified

from mpl_core.features.occurrences import Entity
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_lsp.disk import canonical, mpl_files
from mpl_lsp.session import Session
from mpl_lsp.view import View


class Unchanged:
    """Offsets that were gathered over several awaits agree only if no edit came between."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._sources: dict[str, Source] = {d.uri: d.source for d in session.documents.values()}

    def check(self) -> None:
        for uri, document in self._session.documents.items():
            if self._sources.get(uri, document.source) is not document.source:
                raise JsonRpcContentModified


async def workspace_snapshots(
    session: Session, first: list[str], is_wanted: Callable[[str, str], bool]
) -> AsyncIterator[Snapshot]:
    """Of `first`, the open documents, the workspace's folders, and what those found include.

    `is_wanted(path, text)` saves analysing a file. Use each snapshot before asking for the next.
    """
    paths = [*first, *[document.path for document in session.documents.values()]]
    for folder in session.folders:
        paths += await asyncio.to_thread(_files_under, folder)
    seen = set()
    for path in paths:
        if path in seen:
            continue
        seen.add(path)
        await asyncio.sleep(0)
        try:
            document = session.document_at(path)
            text = document.source.text if document else _text_on_disk(session, path)
            if not is_wanted(path, text):
                continue
            snapshot = await session.analyse(path)
        except Unreadable:
            continue
        paths += [module.path for module in snapshot.reachable]
        yield snapshot


async def snapshots_naming(view: View, entity: Entity, *words: str) -> AsyncIterator[Snapshot]:
    """The files that may see the entity, and that spell its name or one of `words`."""
    if not entity.is_shared:
        yield view.snapshot
        return

    def is_wanted(path: str, text: str) -> bool:
        may_see = path == entity.path or "include" in text
        return may_see and any(word in text for word in (entity.name, *words))

    session, unchanged = view.session, Unchanged(view.session)
    # Its neighbours are its likeliest includers, and the editor may have no folder open.
    files = session.workspace.files
    names = [n for n in files.entries(entity.path, ".") if n.lower().endswith(".mpl")]
    beside = [files.locate(entity.path, name) for name in names if not name.startswith(".")]
    first = [entity.path, view.snapshot.path, *beside]
    async for snapshot in workspace_snapshots(session, first, is_wanted):
        unchanged.check()
        yield snapshot


def _files_under(folder: str) -> list[str]:
    return [canonical(path) for path in mpl_files(folder)]


def _text_on_disk(session: Session, path: str) -> str:
    return decode(session.workspace.files.read(path))[0]
