from lsprotocol import types

from mpl_core.features.actions.finder import ActionFinder, ActionKind, OfferedFix
from mpl_core.features.rename_checks import Refusal
from mpl_core.program.incremental.pausing import Pause
from mpl_core.text.spans import Span
from mpl_lsp.handlers.evaluate import evaluations
from mpl_lsp.protocol.quotes import plain
from mpl_lsp.protocol.snippets import stopping_at_holes
from mpl_lsp.server import Server
from mpl_lsp.view import View
from mpl_lsp.workspace.edits import can_create, creation_of, takes_document_changes
from mpl_lsp.workspace.search import Unchanged

_MOST_DIAGNOSTICS = 8


def register(server: Server) -> None:
    options = types.CodeActionOptions([types.CodeActionKind(kind) for kind in ActionKind])

    @server.about_document(types.TEXT_DOCUMENT_CODE_ACTION, options, edits=True)
    async def respond(
        view: View, parameters: types.CodeActionParams
    ) -> list[types.CodeAction] | None:
        if server.capability("text_document.code_action.code_action_literal_support") is None:
            return None  # such a client takes only commands, which cannot carry an edit
        context = parameters.context
        # Some editors send the diagnostics of the cursor's whole line.
        ours = [d for d in context.diagnostics if d.source in ("mpl", None)]
        ranges = [parameters.range, *[d.range for d in ours[:_MOST_DIAGNOSTICS]]]
        spans = [Span(*sorted((view.offset(r.start), view.offset(r.end)))) for r in ranges]
        evaluate = evaluations(view, parameters)
        found = await _found(view, ActionFinder(view.snapshot, spans, _kinds(context)))
        offers = [_offer(server, view, parameters.text_document.uri, each, ours) for each in found]
        return [*evaluate, *filter(None, offers)]


def _offer(
    server: Server, view: View, uri: str, action: OfferedFix, shown: list[types.Diagnostic]
) -> types.CodeAction | None:
    """None if the client could neither carry the action out, nor show why not."""
    if action.fix.new_file and not can_create(server):
        return None
    offer = types.CodeAction(
        plain(action.title, view.snapshot.source.text),
        types.CodeActionKind(action.kind),
        diagnostics=_fixed_by(view, action, shown) or None,
    )
    try:
        offer.edit = _edit(server, view, uri, action)
    except Refusal as refusal:
        offer.disabled = types.CodeActionDisabled(str(refusal))
        return offer if server.capability("text_document.code_action.disabled_support") else None
    if action.is_preferred and server.capability("text_document.code_action.is_preferred_support"):
        offer.is_preferred = True
    return offer


async def _found(view: View, finder: ActionFinder) -> list[OfferedFix]:
    """In slices, between which a cancellation or an edit ends the search."""
    unchanged = Unchanged(view.session)

    def resume(pause: Pause) -> list[OfferedFix]:
        unchanged.check()
        return finder.run(pause)

    return await view.session.slices.run(resume)


def _kinds(context: types.CodeActionContext) -> list[ActionKind]:
    """A kind takes in those below it. What is for the whole file has to be asked for."""
    only = [getattr(kind, "value", kind) for kind in context.only or ("quickfix", "refactor")]
    return [k for k in ActionKind if any(not o or f"{k}.".startswith(f"{o}.") for o in only)]


def _fixed_by(
    view: View, action: OfferedFix, shown: list[types.Diagnostic]
) -> list[types.Diagnostic]:
    fixed = [(code, view.position(start)) for code, start in action.squiggles]
    return [found for found in shown if (found.code, found.range.start) in fixed]


def _edit(server: Server, view: View, uri: str, action: OfferedFix) -> types.WorkspaceEdit:
    """Raises `Refusal`."""
    if action.fix.new_file:
        return creation_of(view.session, *action.fix.new_file)
    edits = [types.TextEdit(view.range(edit), edit.text) for edit in action.edits]
    if not takes_document_changes(server):
        return types.WorkspaceEdit(changes={uri: edits})
    document = view.session.documents.get(uri)
    version = document.version if document else None
    versioned = types.OptionalVersionedTextDocumentIdentifier(uri, version)
    change = types.TextDocumentEdit(versioned, _as_snippet(server, view, action) or edits)
    return types.WorkspaceEdit(document_changes=[change])


def _as_snippet(server: Server, view: View, action: OfferedFix) -> list[types.SnippetTextEdit]:
    """With the cursor on the first hole. Empty where the action or the client does not allow it."""
    takes_snippets = server.capability("workspace.workspace_edit.snippet_edit_support")
    if not (takes_snippets and action.fix.is_template and len(action.edits) == 1):
        return []
    (edit,), source = action.edits, view.snapshot.source
    line_before = source.text[source.line_starts[source.line_of(edit.start)] : edit.start]
    value = stopping_at_holes(edit.text, line_before)
    return [types.SnippetTextEdit(view.range(edit), types.StringValue(value))] if value else []
