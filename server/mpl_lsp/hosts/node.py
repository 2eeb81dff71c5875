"""The functions that `vscode-extension/src/bundled/worker.ts` lends to Pyodide."""

from importlib import import_module
from typing import Protocol, cast


class NodeBindings(Protocol):
    on_windows: bool

    def wait_for_input(self, seconds: float) -> bool:
        """Block until standard input has data or has ended, and say whether it has."""

    def is_alive(self, process: int) -> bool: ...

    def real_path(self, path: str) -> str:
        """The system's own name for a file, or "" if there is no such file."""


def node() -> NodeBindings:
    return cast(NodeBindings, import_module("mpl_node"))
