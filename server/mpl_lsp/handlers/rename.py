from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mpl_core.features.occurrences import Entity
from mpl_core.features.rename import Renaming, prepare_rename
from mpl_core.features.rename_checks import Refusal
from mpl_core.program.incremental.pausing import Pause
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.markup import without_links
from mpl_lsp.protocol.quotes import plain
from mpl_lsp.server import Server
from mpl_lsp.session import Session
from mpl_lsp.view import View
from mpl_lsp.workspace.edits import edit_of, workspace_edit
from mpl_lsp.workspace.guard import check_may_change
from mpl_lsp.workspace.search import Unchanged, snapshots_naming


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def prepare(view: View, parameters: types.PrepareRenameParams) -> types.Range:
        with _explaining():
            if not uris.is_editable(parameters.text_document.uri):
                raise Refusal("This is a copy that cannot be edited. Rename in the file itself.")
            found = prepare_rename(view.snapshot, view.offset(parameters.position))
            _check_definition(view.session, found.entity)
            return view.range(found.span)

    @server.about_document(types.TEXT_DOCUMENT_RENAME, edits=True, searches=True)
    async def rename(view: View, parameters: types.RenameParams) -> types.WorkspaceEdit:
        session, unchanged, names = view.session, Unchanged(view.session), {}
        with _explaining(parameters.new_name):
            offset = view.offset(parameters.position)
            renaming = Renaming(view.snapshot, offset, parameters.new_name)
            _check_definition(session, renaming.entity)
            async for snapshot in snapshots_naming(view, renaming.entity, renaming.new_name):
                names[snapshot.path] = session.files.name_of(snapshot.path)
                renaming.visit(snapshot)
            snapshot = await session.analyse_document(parameters.text_document.uri)
            unchanged.check()
            await _confirm(session, renaming, snapshot, names)
            unchanged.check()
            edits = [
                edit_of(session, path, names[path], renaming.sources[path], replacements)
                for path, replacements in renaming.replacements.items()
            ]
        return workspace_edit(server, edits)


def _check_definition(session: Session, entity: Entity) -> None:
    """Its file is sure to change, so the user need not type a name, or wait for a search."""
    check_may_change(session, entity.path, session.files.name_of(entity.path))


@contextmanager
def _explaining(new_name: str = "") -> Iterator[None]:
    """Editors show the message of an error response."""
    try:
        yield
    except Refusal as refusal:
        message = without_links(plain(str(refusal), new_name))
        raise JsonRpcException(message, types.LSPErrorCodes.RequestFailed.value) from None


async def _confirm(
    session: Session, renaming: Renaming, snapshot: Snapshot, names: dict[str, str]
) -> None:
    unchanged, renamed = Unchanged(session), renaming.applied(snapshot)

    def analyse(path: str, pause: Pause) -> Snapshot:
        unchanged.check()
        return renamed.of_file(session.files.reach(names[path], path), pause)

    for path in renaming.visited:
        renaming.revisit(await session.slices.run(partial(analyse, path)))
    renaming.confirm()
