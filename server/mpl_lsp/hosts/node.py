"""The functions that `vscode-extension/src/bundled/worker.ts` lends to Pyodide."""

import sys
from importlib import import_module
from typing import Protocol, cast


class NodeBindings(Protocol):
    on_windows: bool

    def wait_for_input(self, seconds: float) -> bool:
        """Block until standard input has data or has ended, and say whether it has."""

    def sleep(self, seconds: float) -> None: ...

    def memory_used(self) -> int:
        """The size of WebAssembly's heap, in bytes."""

    def write_file(self, path: str, text: str) -> str:
        """Gives the system's reason if it fails. Python itself can only read files."""

    def start_process(self, words_json: str, stdin_text: str) -> int:
        """Starts a second `mpl-lsp` with a JSON list of words, and gives a number for it."""

    def process_result(self, number: int) -> str:
        """Empty while it runs, and then once JSON with `status`, `stdout` and `stderr`."""

    def stop_process(self, number: int) -> None: ...

    def is_alive(self, process: int) -> bool: ...

    def real_path(self, path: str) -> str:
        """The system's own name for a file, or "" if there is no such file."""


def node() -> NodeBindings:
    return cast(NodeBindings, import_module("mpl_node"))


def native_path(path: str) -> str:
    """As the system spells it, which Pyodide on Windows does not."""
    if sys.platform == "emscripten" and node().on_windows:
        from mpl_lsp.hosts.windows_paths import to_windows

        return to_windows(path).replace("/", "\\")
    return path
