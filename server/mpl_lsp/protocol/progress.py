"""Tells the client how far a slow piece of work has come."""

import time
from concurrent.futures import Future
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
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

    def update(self, done: int, total: int) -> None:
        percentage = 100 * done // max(total, 1)
        if self._created is None:
            is_wanted = get_capability(
                self._server.client_capabilities, "window.work_done_progress"
            )
            if is_wanted and time.monotonic() - self._started > _SECONDS_BEFORE_SHOWING:
                self._token = f"mpl-{next(_tokens)}"
                parameters = types.WorkDoneProgressCreateParams(self._token)
                self._created = self._server.window_work_done_progress_create(parameters)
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
        if self._shown is not None:
            self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._server.progress(types.ProgressParams(self._token, value))
