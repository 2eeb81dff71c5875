"""A pytest-lsp client that drives a real server subprocess like an editor."""

import asyncio
import contextlib
import sys
from textwrap import dedent

from lsprotocol import types
from pytest_lsp import ClientServerConfig, client_capabilities

SERVER = [sys.executable, "-m", "mpl_lsp"]
PATIENCE = 60


def position_of(text, offset):
    """In UTF-16, for a text whose lines end in LF."""
    before = text[:offset].split("\n")
    return types.Position(len(before) - 1, len(before[-1].encode("utf-16-le")) // 2)


class Opened:
    """An open document. `id` and `cursor` go straight into a request's parameters."""

    def __init__(self, uri, text):
        self.uri, self.version = uri, 1
        self.id = types.TextDocumentIdentifier(uri)
        self.cursor = position_of(text, text.find("$0")) if "$0" in text else None
        self.text = text.replace("$0", "")

    def range_of(self, part):
        start = self.text.index(part)
        return types.Range(position_of(self.text, start), position_of(self.text, start + len(part)))


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder = client, folder

    def write(self, name, text):
        """Put a file on disk, and give its URI."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), "utf-8")
        return path.as_uri()

    def open(self, text, name="main.mpl", uri=None):
        opened = Opened(uri or (self.folder / name).as_uri(), dedent(text).lstrip("\n"))
        item = types.TextDocumentItem(opened.uri, "mpl", opened.version, opened.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return opened

    def replace(self, opened, old, new):
        change = types.TextDocumentContentChangePartial(opened.range_of(old), new)
        opened.text, opened.version = opened.text.replace(old, new, 1), opened.version + 1
        document = types.VersionedTextDocumentIdentifier(opened.version, opened.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    async def diagnostics(self, opened, until=lambda _found: True):
        """The pushed diagnostics, once there are some that satisfy `until`."""
        async with asyncio.timeout(PATIENCE):
            while (found := self.client.diagnostics.get(opened.uri)) is None or not until(found):
                await asyncio.sleep(0.01)
        return list(found)

    async def ask(self, method, opened, **more):
        """One of the `mpl/...` requests."""
        parameters = {"textDocument": {"uri": opened.uri}, **more}
        return await self.client.protocol.send_request_async(method, parameters)


@contextlib.asynccontextmanager
async def start_editor(folder, capabilities=None, settings=None, command=SERVER):
    """By default with VS Code's capabilities, as pytest-lsp has them."""
    client = await ClientServerConfig(server_command=command).start()

    @client.feature(types.CLIENT_REGISTER_CAPABILITY)
    def accept_registration(_parameters):
        return None

    await client.initialize_session(
        types.InitializeParams(
            capabilities=capabilities or client_capabilities("visual-studio-code"),
            workspace_folders=[types.WorkspaceFolder(folder.as_uri(), "test")],
            initialization_options=settings,
        )
    )
    try:
        yield Editor(client, folder)
    finally:
        await client.shutdown_session()
        await client.stop()
