"""The least LSP client, so that what is timed is the server."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

URI = "untitled:benchmark"
_QUICK_FIXES = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
_CAPABILITIES = {"textDocument": {"codeAction": _QUICK_FIXES}}


class Client:
    def __init__(self, command: list[str], text: str, file: Path | None = None) -> None:
        """With a `file`, the text is open as that, and its folder is the workspace."""
        self._uri = file.as_uri() if file else URI
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._version = self._id = 0
        self.request(
            "initialize", capabilities=_CAPABILITIES, rootUri=file and file.parent.as_uri()
        )
        self._send("initialized", {})
        item = {"uri": self._uri, "languageId": "mpl", "version": 0, "text": text}
        self._send("textDocument/didOpen", {"textDocument": item})
        assert self._published() == []

    def _send(self, method: str, parameters: object, **more: object) -> None:
        assert self.process.stdin is not None
        body = json.dumps(
            {"jsonrpc": "2.0", "method": method, "params": parameters, **more}
        ).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self, is_wanted: Callable[[dict[str, Any]], bool]) -> Any:
        output = self.process.stdout
        assert output is not None
        while True:
            length = int(output.readline().split(b":")[1])
            while output.readline().strip():
                pass
            if is_wanted(message := json.loads(output.read(length))):
                return message

    def _published(self) -> Any:
        message = self._receive(lambda m: m.get("params", {}).get("version") == self._version)
        return message["params"]["diagnostics"]

    def begin(self, method: str, **parameters: object) -> None:
        """A request whose answer is not waited for."""
        self._id += 1
        self._send(method, {"textDocument": {"uri": self._uri}, **parameters}, id=self._id)

    def cancel(self) -> None:
        """The latest request."""
        self._send("$/cancelRequest", {"id": self._id})

    def request(self, method: str, **parameters: object) -> tuple[float, Any]:
        """The seconds until the answer, and the answer."""
        started = time.perf_counter()
        self.begin(method, **parameters)
        result = self._receive(lambda m: m.get("id") == self._id and "method" not in m)["result"]
        return time.perf_counter() - started, result

    def edit(self, line: int, column: int, deleted: int, text: str) -> tuple[float, Any]:
        """The seconds until that version's diagnostics, and those."""
        self._version += 1
        span = {"start": position(line, column), "end": position(line, column + deleted)}
        document = {"uri": self._uri, "version": self._version}
        started = time.perf_counter()
        changes = [{"range": span, "text": text}]
        self._send("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        found = self._published()
        return time.perf_counter() - started, found

    def mebibytes(self) -> float:
        """The server's resident memory."""
        command = ["ps", "-o", "rss=", "-p", str(self.process.pid)]
        return int(subprocess.check_output(command)) / 1024

    def close(self) -> None:
        self.request("shutdown")
        self._send("exit", None)
        self.process.communicate()


def position(line: int, column: int) -> dict[str, int]:
    return {"line": line, "character": column}
