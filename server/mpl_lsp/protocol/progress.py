"""Tells the client how far a slow piece of work has come."""

import asyncio
import contextlib
import time
from concurrent.futures import Future
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

_SECONDS_BEFORE_SHOWING = 0.75
_tokens = count(1)


class Progress:
    """Stays silent unless the work lasts long enough to be noticed."""

    def __init__(self, server: LanguageServer, title: str) -> None:
        self._server = server
        self._title = title
        self._started = time.monotonic()
        self._token = ""
        self._created: Future[Any] | None = None
        self._shown: int | None = None
        self._cancellation: Future[None] = Future()

    async def show(self) -> None:
        """At once, with a button that cancels: for work that the user asked for."""
        if created := self._create():
            with contextlib.suppress(JsonRpcException):
                await asyncio.wrap_future(created)
                self._server.work_done_progress.tokens[self._token] = self._cancellation
                self._send(types.WorkDoneProgressBegin(self._title, cancellable=True, percentage=0))
                self._shown = 0

    @property
    def is_cancelled(self) -> bool:
        return self._cancellation.cancelled()

    def _create(self) -> Future[Any] | None:
        if get_capability(self._server.client_capabilities, "window.work_done_progress"):
            self._token = f"mpl-{next(_tokens)}"
            parameters = types.WorkDoneProgressCreateParams(self._token)
            self._created = self._server.window_work_done_progress_create(parameters)
        return self._created

    def update(self, done: int, total: int) -> None:
        percentage = 100 * done // max(total, 1)
        if self._created is None:
            if time.monotonic() - self._started > _SECONDS_BEFORE_SHOWING:
                self._create()
        elif self._shown is None:
            if (
                self._created.done()
                and not self._created.cancelled()
                and not self._created.exception()
            ):
                self._send(types.WorkDoneProgressBegin(title=self._title, percentage=percentage))
                self._shown = percentage
        elif percentage > self._shown:
            self._send(types.WorkDoneProgressReport(percentage=percentage))
            self._shown = percentage

    def finish(self) -> None:
        self._server.work_done_progress.tokens.pop(self._token, None)
        if self._shown is not None:
            self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._server.progress(types.ProgressParams(self._token, value))
