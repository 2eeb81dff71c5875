"""Offer the edit that a message recommends. It was tried when the message was written."""

from collections.abc import Iterator

from mpl_core.features.actions.offering.request import Action, ActionKind, Request


def certain(request: Request) -> Iterator[Action]:
    return (action for action in likely(request) if action.is_preferred)


def likely(request: Request) -> Iterator[Action]:
    for found in request.diagnostics:
        for title, edits, is_certain, removes in found.remedies:
            fixes = list(dict.fromkeys([found.finding, *removes]))
            yield Action(title, ActionKind.QUICK_FIX, edits, fixes, is_certain)
