"""Mends the includes of files that the editor is about to rename or move, and those in them."""

import os

from lsprotocol import types

from mpl_core.features.moving import mended
from mpl_core.features.rename_checks import Refusal
from mpl_core.program.includes.spelling import includes_in
from mpl_core.text.files import Unreadable
from mpl_core.text.source import Source
from mpl_lsp.protocol import uris
from mpl_lsp.server import Server
from mpl_lsp.session import Session, file_of
from mpl_lsp.workspace.edits import edit_of, workspace_edit
from mpl_lsp.workspace.listing import next_turn
from mpl_lsp.workspace.moves import Moves
from mpl_lsp.workspace.search import Unchanged, neighbours

_MOST_NAMED = 5
_KINDS = types.FileOperationPatternKind
_PATTERNS = [
    types.FileOperationPattern("**/*.mpl", _KINDS.File, types.FileOperationPatternOptions(True)),
    types.FileOperationPattern("**", _KINDS.Folder),
]
_OPTIONS = types.FileOperationRegistrationOptions(
    [types.FileOperationFilter(pattern, "file") for pattern in _PATTERNS]
)


def register(server: Server) -> None:
    session = server.session

    @server.feature(types.WORKSPACE_WILL_RENAME_FILES, _OPTIONS)
    async def will_rename(parameters: types.RenameFilesParams) -> types.WorkspaceEdit | None:
        pairs = [(uris.file_path(f.old_uri), uris.file_path(f.new_uri)) for f in parameters.files]
        renamed = {old: new for old, new in pairs if old and new}
        moves, unchanged = Moves(renamed), Unchanged(session)
        # A file goes by the name that moves, if it has several.
        names = [*renamed, *await session.programs(thorough=True)]
        names += [name for old in renamed for name in neighbours(session, old)]
        edits: dict[str, types.TextDocumentEdit] = {}
        refusals: dict[str, Refusal] = {}
        for name in dict.fromkeys(names):
            await next_turn()
            path = file_of(name)
            try:
                if path not in edits and (edit := _mend(session, moves, name, path)):
                    edits[path] = edit
            except Refusal as refusal:  # the move goes ahead whatever we answer
                refusals.setdefault(path, refusal)
        unchanged.check()
        _warn(session, {path: why for path, why in refusals.items() if path not in edits})
        return workspace_edit(server, list(edits.values())) if edits else None

    @server.feature(types.WORKSPACE_DID_RENAME_FILES, _OPTIONS)
    def did_rename(parameters: types.RenameFilesParams) -> None:
        """A client that watches `*.mpl` says nothing else when a folder moves."""
        for file in parameters.files:
            session.listing.touch(uris.file_path(file.new_uri) or "")
        server.unopened.disk_changed()
        server.publisher.changed()


def _mend(session: Session, moves: Moves, name: str, path: str) -> types.TextDocumentEdit | None:
    """Raises `Refusal`."""
    try:
        text = session.text_at(path)
    except Unreadable:
        return None
    files = {found: moves.new_file(name, found.file) for found in includes_in(text)}
    files = {found: file for found, file in files.items() if file != found.file}
    return edit_of(session, path, name, Source(text), mended(text, files)) if files else None


def _warn(session: Session, refusals: dict[str, Refusal]) -> None:
    """One message, however many files there are."""
    if not refusals:
        return
    first, *others = refusals
    message = f"An include was not mended. {refusals[first]}"
    if others:
        named = ", ".join(os.path.basename(path) for path in others[:_MOST_NAMED])
        more = f" and {len(others) - _MOST_NAMED} more" if len(others) > _MOST_NAMED else ""
        message += f" Also left as they were: {named}{more}."
    session.tell(types.MessageType.Warning, message)
