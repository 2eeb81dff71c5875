"""Evaluate in a comment: a code lens, a code action, and the command that both give.

The user's code runs only for that command, and never in the server's own process.
"""

import asyncio
import json
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from mpl_core.features.evaluation import Prompt, prompts, result_edit
from mpl_core.text.files import Unreadable
from mpl_lsp.hosts.second_process import ProcessFailed, output_of
from mpl_lsp.protocol import uris
from mpl_lsp.protocol.progress import Progress
from mpl_lsp.server import Server
from mpl_lsp.view import View
from mpl_lsp.workspace.edits import takes_document_changes

_COMMAND, _TITLE = "mpl.evaluate", "Evaluate"
_SECONDS_BETWEEN_UPDATES = 0.2
_PATIENCE = 60
"""In seconds. The second process keeps a far shorter limit itself, but may be slow to start."""


def register(server: Server) -> None:
    one_at_a_time = asyncio.Lock()
    pending: set[tuple[str, int, str]] = set()

    @server.about_document(types.TEXT_DOCUMENT_CODE_LENS)
    def lenses(view: View, parameters: types.CodeLensParams) -> list[types.CodeLens]:
        uri = parameters.text_document.uri
        found = prompts(view.snapshot) if uris.is_editable(uri) else []
        return [types.CodeLens(view.range(each), _command(view, uri, each)) for each in found]

    @server.command(_COMMAND)
    async def evaluate(*arguments: Any) -> None:
        if [type(argument) for argument in arguments] != [str, int, str]:
            raise JsonRpcInvalidParams("the arguments are a URI, a line and a term")
        if arguments in pending:  # a second click
            return
        pending.add(arguments)
        try:
            async with one_at_a_time:
                await _evaluate(server, *arguments)
        except _NotEvaluated as reason:
            server.session.tell(types.MessageType.Warning, str(reason))
        finally:
            pending.remove(arguments)


def evaluations(view: View, parameters: types.CodeActionParams) -> list[types.CodeAction]:
    """They have no kind, so that no editor applies one by itself."""
    if parameters.context.only:
        return []
    first, last = parameters.range.start.line, parameters.range.end.line
    uri, line_of = parameters.text_document.uri, view.snapshot.source.line_of
    near = [each for each in prompts(view.snapshot) if first <= line_of(each.start) <= last]
    return [types.CodeAction(_TITLE, command=_command(view, uri, each)) for each in near[:1]]


def _command(view: View, uri: str, prompt: Prompt) -> types.Command:
    line = view.snapshot.source.line_of(prompt.start)
    return types.Command(_TITLE, _COMMAND, arguments=[uri, line, prompt.term])


class _NotEvaluated(Exception):
    """The message is for the user."""


async def _found(
    server: Server, uri: str, line: int, term: str, or_edited: bool
) -> tuple[View, Prompt]:
    """The nearest comment with that term, as it may have moved; or else the one on the line."""
    try:
        view = View(server.session, await server.session.analyse_document(uri))
    except Unreadable as error:
        raise _NotEvaluated(f"The file cannot be read: {error}.") from error

    def distance(prompt: Prompt) -> int:
        return abs(view.snapshot.source.line_of(prompt.start) - line)

    every = prompts(view.snapshot) if uris.is_editable(uri) else []
    same = [each for each in every if each.term == term]
    same = same or [each for each in every if or_edited and distance(each) == 0]
    if not same:
        raise _NotEvaluated("The comment has changed. Evaluate it again.")
    return view, min(same, key=distance)


async def _answer_to(server: Server, request: str) -> Any:
    output = asyncio.create_task(output_of(["eval", "--editor", "-", "-"], request))
    progress = Progress(server, "Evaluating")
    try:
        async with asyncio.timeout(_PATIENCE):
            while not output.done():
                await asyncio.wait([output], timeout=_SECONDS_BETWEEN_UPDATES)
                progress.update(0, 1)
        return json.loads(output.result())
    except (ProcessFailed, TimeoutError) as error:
        why = str(error) or "it gave no answer"
        raise _NotEvaluated(f"The process that evaluates has failed: {why}.") from error
    finally:
        output.cancel()
        progress.finish()


async def _evaluate(server: Server, uri: str, line: int, term: str) -> None:
    view, prompt = await _found(server, uri, line, term, or_edited=True)
    main = view.snapshot
    request = {
        "path": main.path,
        "name": server.session.files.name_of(main.path),
        "texts": {file.path: file.source.text for file in (main, *main.reachable)},
        "comment": [prompt.start, prompt.end],
        "term": prompt.term,
    }
    answer = await _answer_to(server, json.dumps(request))
    view, prompt = await _found(server, uri, line, prompt.term, or_edited=False)
    change = result_edit(view.snapshot.source.text, prompt, answer["lines"], answer["isError"])
    edits = [types.TextEdit(view.range(change), change.text)]
    edit = types.WorkspaceEdit(changes={uri: edits})
    if takes_document_changes(server):
        document = server.session.documents.get(uri)
        version = document.version if document else None
        identifier = types.OptionalVersionedTextDocumentIdentifier(uri, version)
        edit = types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])
    if server.capability("workspace.apply_edit"):
        parameters = types.ApplyWorkspaceEditParams(edit, _TITLE)
        if (await server.workspace_apply_edit_async(parameters)).applied:
            return
    server.session.tell(types.MessageType.Info, " ".join(answer["lines"]))
