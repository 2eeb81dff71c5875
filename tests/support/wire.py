"""A bare JSON-RPC client, for messages that no well-behaved client library would send."""

import contextlib
import json
import queue
import subprocess
import threading
from itertools import count

from tests.support.editor import PATIENCE, SERVER


class Wire:
    def __init__(self, log, command=SERVER):
        """The server's standard error goes to the file `log`."""
        with open(log, "wb") as errors:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": errors}
            self.process = subprocess.Popen(command, **pipes)
        self.log, self.received = log, []
        self.answers = {}
        """To the server's requests, by method."""
        self._incoming, self._ids = queue.Queue(), count(1)
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        """Anything on stdout but a well-framed message ends the stream, and so fails the test."""
        output = self.process.stdout
        try:
            while header := output.readline():
                length = int(header.removeprefix(b"Content-Length: "))
                while output.readline().strip():
                    pass
                self._incoming.put(json.loads(output.read(length)))
        finally:
            self._incoming.put(None)

    def send(self, *messages):
        """All in one write, so that the server finds them waiting together."""
        bodies = [
            m if isinstance(m, bytes) else json.dumps({"jsonrpc": "2.0", **m}).encode()
            for m in messages
        ]
        self.process.stdin.write(
            b"".join(b"Content-Length: %d\r\n\r\n%b" % (len(b), b) for b in bodies)
        )
        self.process.stdin.flush()

    def wait_for(self, is_wanted):
        found = next(filter(is_wanted, self.received), None)
        while found is None:
            message = self._incoming.get(timeout=PATIENCE)
            assert message is not None, self.log.read_text()
            self.received.append(message)
            if "method" in message and "id" in message:
                self.send({"id": message["id"], "result": self.answers.get(message["method"])})
            found = message if is_wanted(message) else None
        return found

    def response(self, identifier):
        return self.wait_for(lambda m: "method" not in m and m.get("id") == identifier)

    def request(self, method, parameters=None):
        identifier = f"request-{next(self._ids)}"
        self.send({"id": identifier, "method": method, "params": parameters})
        return self.response(identifier)

    def initialize(self, capabilities=None, **more):
        answer = self.request("initialize", {"capabilities": capabilities or {}, **more})
        self.send({"method": "initialized", "params": {}})
        return answer["result"]

    def published(self, uri, version):
        def is_wanted(message):
            sent = message.get("params") if "publishDiag" in message.get("method", "") else None
            return sent is not None and (sent["uri"], sent.get("version")) == (uri, version)

        return self.wait_for(is_wanted)["params"]["diagnostics"]

    def close(self):
        if self.process.poll() is None:
            self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            self.process.stdin.close()


def opening(uri, text):
    item = {"uri": uri, "languageId": "mpl", "version": 1, "text": text}
    return {"method": "textDocument/didOpen", "params": {"textDocument": item}}


def changing(uri, version, *changes):
    parameters = {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}
    return {"method": "textDocument/didChange", "params": parameters}


def at(uri, line=0, character=0):
    return {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}
