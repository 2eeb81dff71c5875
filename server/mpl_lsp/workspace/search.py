"""Goes through the files that a request may concern, whether or not they are open."""

import os
from collections.abc import AsyncIterator, Callable, Sequence

from pygls.exceptions import JsonRpcContentModified

from mpl_core.features.occurrences import Entity
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_lsp.disk import is_program
from mpl_lsp.session import Session, file_of
from mpl_lsp.view import View
from mpl_lsp.workspace.listing import next_turn


class Unchanged:
    """Offsets that were gathered over several awaits agree only if no edit came between."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._sources: dict[str, Source] = {d.uri: d.source for d in session.documents.values()}

    def check(self) -> None:
        for uri, document in self._session.documents.items():
            if self._sources.get(uri, document.source) is not document.source:
                raise JsonRpcContentModified


async def workspace_snapshots(session: Session) -> AsyncIterator[Snapshot]:
    """Of the open files, the workspace's, and what those include."""
    async for snapshot in _snapshots(session, await session.programs(), lambda _path, _text: True):
        yield snapshot


async def snapshots_naming(
    view: View, entity: Entity, new_name: str | None = None
) -> AsyncIterator[Snapshot]:
    """The files that see the entity and spell its name, or the one that it is to get."""
    if not entity.is_shared:
        yield view.snapshot
        return

    def is_wanted(path: str, text: str) -> bool:
        may_see = path == entity.path or "include" in text
        return may_see and (entity.name in text or (new_name is not None and new_name in text))

    session, unchanged = view.session, Unchanged(view.session)
    home, asking = map(session.files.name_of, (entity.path, view.snapshot.path))
    # Its neighbours are its likeliest includers, and the editor may have no folder open.
    names = [home, asking, *neighbours(session, home), *neighbours(session, entity.path)]
    names += await session.programs(thorough=new_name is not None)
    async for snapshot in _snapshots(session, names, is_wanted, entity.path):
        unchanged.check()
        yield snapshot


def neighbours(session: Session, name: str) -> list[str]:
    folder = os.path.dirname(name)
    entries = session.files.entries(name, folder)
    return [os.path.join(folder, entry) for entry in entries if is_program(entry)]


async def _snapshots(
    session: Session,
    first: Sequence[str],
    is_wanted: Callable[[str, str], bool],
    including: str | None = None,
) -> AsyncIterator[Snapshot]:
    """Each file once. Use each snapshot before asking for the next.

    `is_wanted(path, text)` saves analysing a file. A file with names in several folders is tried
    under each, until it is found `including` that path.
    """
    names, tried, done = list(first), set(), set()
    for name in names:
        if name in tried:
            continue
        tried.add(name)
        await next_turn()
        if (path := file_of(name)) in done:
            continue
        try:
            if not is_wanted(path, session.text_at(path)):
                done.add(path)
                continue
            snapshot = await session.analyse(name)
        except Unreadable:
            continue
        names += [session.files.name_of(file.path) for file in snapshot.reachable]
        if including is None or snapshot.included(including):
            done.add(path)
            yield snapshot
