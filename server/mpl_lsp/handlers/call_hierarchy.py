from lsprotocol import types

from mpl_core.features.call_hierarchy import CallItem, callable_at, incoming_calls, outgoing_calls
from mpl_core.features.occurrences import Occurrence, occurrence_at
from mpl_core.text.files import Unreadable
from mpl_lsp.protocol.symbol_kinds import symbol_kind
from mpl_lsp.server import Server
from mpl_lsp.view import View
from mpl_lsp.workspace.search import snapshots_naming


def register(server: Server) -> None:
    session = server.session

    @server.about_document(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY, searches=True)
    def prepare(
        view: View, parameters: types.CallHierarchyPrepareParams
    ) -> list[types.CallHierarchyItem] | None:
        found = callable_at(view.snapshot, view.offset(parameters.position))
        return [_item(server, found)] if found else None

    @server.feature(types.CALL_HIERARCHY_INCOMING_CALLS)
    async def incoming(
        parameters: types.CallHierarchyIncomingCallsParams,
    ) -> list[types.CallHierarchyIncomingCall] | None:
        if (located := await _locate(server, parameters.item)) is None:
            return None
        view, found = located
        return [
            types.CallHierarchyIncomingCall(
                _item(server, caller), [session.positions.range(caller.source, *s) for s in spans]
            )
            async for snapshot in snapshots_naming(view, found.entity)
            for caller, spans in incoming_calls(snapshot, found.entity)
        ]

    @server.feature(types.CALL_HIERARCHY_OUTGOING_CALLS)
    async def outgoing(
        parameters: types.CallHierarchyOutgoingCallsParams,
    ) -> list[types.CallHierarchyOutgoingCall] | None:
        if (located := await _locate(server, parameters.item)) is None:
            return None
        view, found = located
        return [
            types.CallHierarchyOutgoingCall(_item(server, callee), [view.range(s) for s in spans])
            for callee, spans in outgoing_calls(view.snapshot, found.span.start)
        ]


def _item(server: Server, definition: CallItem) -> types.CallHierarchyItem:
    path, source, item = definition
    positions = server.session.positions
    kinds = server.capability("text_document.document_symbol.symbol_kind.value_set")
    return types.CallHierarchyItem(
        name=item.name,
        kind=symbol_kind(item.kind, kinds),
        uri=server.session.uri_of(path),
        range=positions.range(source, *item.span),
        selection_range=positions.range(source, *item.name_span),
        detail=item.detail or None,
    )


async def _locate(server: Server, item: types.CallHierarchyItem) -> tuple[View, Occurrence] | None:
    """None if an edit has since moved the name from where the item has it."""
    session = server.session
    session.prefer(item.uri)
    try:
        view = View(session, await session.analyse_document(item.uri))
    except Unreadable:
        return None
    found = occurrence_at(view.snapshot, view.offset(item.selection_range.start))
    return (view, found) if found and found.name.text == item.name else None
