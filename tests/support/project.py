"""A folder of files, with a server on it."""

import os
from urllib.parse import unquote

from tests.support.wire import at, changing, opening

LIB = "fun one :: -> Int = -> 1\n"
CHAR_LIB = "fun one :: -> Char = -> 'c'\n"
MAIN = "include Lib (one | )\nfun two = -> one() + 1\n"
PULLING = {
    "textDocument": {"diagnostic": {}},
    "workspace": {"diagnostics": {"refreshSupport": True}},
}


class Project:
    """Files go by their names relative to the folder."""

    def __init__(self, wire, folder):
        self.wire, self.folder = wire, folder
        self._versions = {}
        self.write({"Lib.mpl": LIB, "main.mpl": MAIN})

    def write(self, files):
        for name, content in files.items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def link(self, name, target):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).symlink_to(target)

    def start(self, capabilities=None, **more):
        return self.wire.initialize(capabilities, rootUri=self.folder.as_uri(), **more)

    def uri(self, name):
        return name if ":" in name else (self.folder / name).as_uri()

    def name(self, uri):
        if not uri.startswith("file:"):
            return uri
        return os.path.relpath(unquote(uri.removeprefix("file://")), self.folder)

    def open(self, name, text=None):
        """The codes of its errors."""
        self._versions[name] = 1
        self.wire.send(opening(self.uri(name), text or (self.folder / name).read_text()))
        return self.errors(name)

    def errors(self, name):
        found = self.wire.request("textDocument/diagnostic", at(self.uri(name)))["result"]["items"]
        return [each["code"] for each in found if each["severity"] == 1]

    def change(self, name, text):
        self._versions[name] += 1
        self.wire.send(changing(self.uri(name), self._versions[name], {"text": text}))

    def notify(self, method, name):
        self.wire.send({"method": f"textDocument/{method}", "params": at(self.uri(name))})

    def ask(self, method, name, line=0, character=4, **more):
        parameters = at(self.uri(name), line, character) | more
        return self.wire.request(f"textDocument/{method}", parameters)

    def referrers(self, name="Lib.mpl"):
        found = self.ask("references", name, context={"includeDeclaration": False})["result"]
        assert len(found) == len({str(location) for location in found})
        return {self.name(location["uri"]) for location in found}

    def rename(self, name="Lib.mpl", line=0, character=4):
        """The edits for each file."""
        answer = self.ask("rename", name, line, character, newName="uno")
        assert "result" in answer, answer["error"]["message"]
        return {self.name(uri): edits for uri, edits in answer["result"]["changes"].items()}

    def panel(self):
        """The codes that the latest pushes leave, for the files that have some."""
        pushes = [m["params"] for m in self.wire.received if "publishDiag" in m.get("method", "")]
        latest = {self.name(push["uri"]): push["diagnostics"] for push in pushes}
        return {name: [each["code"] for each in found] for name, found in latest.items() if found}

    def until(self, holds):
        """Reads the server's messages until `holds()`."""
        self.wire.wait_for(lambda _message: holds())

    def until_panel_has(self, *names):
        self.until(lambda: set(self.panel()) == set(names))

    def messages(self):
        shown = [m for m in self.wire.received if m.get("method") == "window/showMessage"]
        return [message["params"]["message"] for message in shown]


def edited(text, edits):
    """For edits that stay within a line of ASCII."""
    lines = text.split("\n")
    for edit in reversed(edits):
        start, end = edit["range"]["start"], edit["range"]["end"]
        line = lines[start["line"]]
        lines[start["line"]] = (
            line[: start["character"]] + edit["newText"] + line[end["character"] :]
        )
    return "\n".join(lines)
