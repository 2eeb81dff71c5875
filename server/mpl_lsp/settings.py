"""The client's `mpl` settings, which come at start-up, in notifications, or when asked for."""

import contextlib
from enum import Enum, auto
from typing import Any, Literal

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

_SECTION = "mpl"
GROUPS = ("diagnostics", "inlayHints")
"""The keys by which our section is known when it comes without its name."""


class _Origin(Enum):
    """How the settings came. An empty answer clears them only if it comes the same way."""

    START = auto()
    NOTIFICATION = auto()
    ANSWER = auto()


class Settings:
    def __init__(self, server: LanguageServer) -> None:
        self.values: dict[str, Any] = {}
        self._server = server
        self._origin = _Origin.START
        self._turn = 0
        """Lets a slow answer see that newer settings have come."""

    def get(self, name: str, default: Any) -> Any:
        value: Any = self.values
        for key in name.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value if type(value) is type(default) else default

    @property
    def shows_unsupported(self) -> bool:
        """Whether to warn of what is right, but the compiler cannot build."""
        return bool(self.get("diagnostics.unsupported", True))

    @property
    def channel_style(self) -> Literal["step", "type"]:
        """What a channel's inlay hint shows. A style that we do not know means the default."""
        return "type" if self.get("inlayHints.channelStyle", "step") == "type" else "step"

    def start(self, options: object) -> None:
        self._replace(options, _Origin.START)

    async def change(self, sent: object) -> None:
        """Our section replaces all that we had. Another's leaves it alone."""
        if isinstance(sent, dict) and not {_SECTION, *GROUPS}.isdisjoint(sent):
            self._replace(sent, _Origin.NOTIFICATION)
        else:
            await self.fetch(is_emptied=not sent and self._origin is _Origin.NOTIFICATION)

    async def fetch(self, *, is_emptied: bool = False) -> None:
        turn = self._turn = self._turn + 1
        answer = None
        if get_capability(self._server.client_capabilities, "workspace.configuration"):
            wanted = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
            with contextlib.suppress(JsonRpcException):
                answers = await self._server.workspace_configuration_async(wanted)
                answer = answers[0] if answers else None
                is_emptied |= self._origin is _Origin.ANSWER
        if turn == self._turn and (answer or is_emptied):
            self._replace(answer, _Origin.ANSWER)

    def _replace(self, sent: object, origin: _Origin) -> None:
        section = sent.get(_SECTION, sent) if isinstance(sent, dict) else None
        self.values = section if isinstance(section, dict) else {}
        self._origin, self._turn = origin, self._turn + 1
