"""pygls's protocol, mended so that every request gets exactly one response."""

import asyncio
import json
import logging
from collections.abc import Generator
from concurrent.futures import Future
from typing import Any, NamedTuple

from lsprotocol import types
from lsprotocol.types import ErrorCodes
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCRequestMessage, LanguageServerProtocol, lsp_method

from mpl_lsp.protocol.tolerance import UnreadableField

logger = logging.getLogger(__name__)

_OWN_TEXT = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
)


class _Malformed(NamedTuple):
    data: dict[str, Any]
    why: str


class Connection(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        for method in _OWN_TEXT:  # pygls's own copy of the text would split lines wrongly
            del self.fm.builtin_features[method]
        self.initialized = asyncio.Event()
        self.finished = asyncio.Event()
        self.has_new_request = False

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    @lsp_method(types.EXIT)
    def lsp_exit(self, *_arguments: Any) -> Generator[Any, Any, None]:
        self.finished.set()
        yield from ()

    def structure_message(self, data: dict[str, Any]) -> Any:
        """Requests of our own keep their parameters as plain JSON."""
        method = data.get("method")
        if "jsonrpc" not in data:
            return data
        if "id" in data and isinstance(method, str) and self.get_message_type(method) is None:
            return JsonRPCRequestMessage(data["id"], method, data["jsonrpc"], data.get("params"))
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            cause = error.__cause__
            where = f": cannot read `{cause}`" if isinstance(cause, UnreadableField) else ""
            return _Malformed(data, f"invalid parameters for {method}{where}")

    def handle_message(self, message: Any) -> None:
        if isinstance(message, _Malformed):
            method = message.data.get("method")
            if method is not None and "id" in message.data:
                self._refuse(message.data["id"], ErrorCodes.InvalidParams, message.why)
            elif isinstance(answered := message.data.get("id"), str):  # else we would wait for ever
                error = types.ResponseError(ErrorCodes.ParseError, "the client's answer is invalid")
                self._handle_response(answered, None, error)
        elif getattr(message, "jsonrpc", None) != self.VERSION:
            identifier = (
                message.get("id") if isinstance(message, dict) else getattr(message, "id", None)
            )
            self._refuse(
                identifier, ErrorCodes.InvalidRequest, "this is not a JSON-RPC 2.0 message"
            )
        elif refusal := self._out_of_turn(getattr(message, "method", None)):
            if hasattr(message, "id"):
                self._refuse(message.id, *refusal)
        else:
            self.has_new_request = hasattr(message, "id")
            super().handle_message(message)

    def _send_handler_result(self, future: Future[Any], *, msg_id: Any) -> None:
        """A refusal, such as that of a rename, is an answer: it gets no traceback in the log."""
        error = None if future.cancelled() else future.exception()
        if isinstance(error, JsonRpcException):
            self._request_futures.pop(msg_id, None)
            self._send_response(msg_id, error=error.to_response_error())
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def _handle_cancel_notification(self, msg_id: Any) -> None:
        if msg_id in self._request_futures:  # often it has just been answered, which is no fault
            super()._handle_cancel_notification(msg_id)

    def _out_of_turn(self, method: str | None) -> tuple[int, str] | None:
        if method in (None, types.EXIT):
            return None
        if self._shutdown:
            return ErrorCodes.InvalidRequest, "the server has been shut down"
        if self.initialized.is_set() and method == types.INITIALIZE:
            return ErrorCodes.InvalidRequest, "the server is initialized already"
        if not self.initialized.is_set() and method != types.INITIALIZE:
            return ErrorCodes.ServerNotInitialized, "the first request must be `initialize`"
        return None

    def reject_garbage(self, error: Exception, _kind: type[JsonRpcException]) -> None:
        if isinstance(error, json.JSONDecodeError | UnicodeError | RecursionError):
            self._refuse(None, ErrorCodes.ParseError, "the message is not valid JSON")

    def _refuse(self, identifier: Any, code: int, why: str) -> None:
        logger.warning("refused a message: %s", why)
        error = {"code": int(code), "message": why}
        self._send_data({"jsonrpc": self.VERSION, "id": identifier, "error": error})
