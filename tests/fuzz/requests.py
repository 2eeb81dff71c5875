"""Every request at random positions of randomly damaged programs, over real LSP."""

from tests.support.damage import damaged
from tests.support.programs import EXAMPLES
from tests.support.wire import changing, opening

REQUEST_FAILED = -32803
CAPABILITIES = {
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": {"snippetSupport": True}},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    },
}
FORMATTING = {"tabSize": 4, "insertSpaces": True}
MOVES = (("Prelude.mpl", "Base.mpl"), ("Prelude.mpl", "a b/c.mpl"), ("main.mpl", "sub/main.mpl"))
AT_A_POSITION = (
    *("hover", "definition", "typeDefinition", "documentHighlight", "prepareRename"),
    *("completion", "signatureHelp", "prepareCallHierarchy"),
)
OF_THE_DOCUMENT = (
    "codeLens",
    "documentSymbol",
    "foldingRange",
    "documentLink",
    "semanticTokens/full",
    "diagnostic",
)


def _position(rng, lines):
    line = rng.randrange(len(lines) + 1)
    return {
        "line": line,
        "character": rng.randint(0, len(lines[line]) + 1 if line < len(lines) else 3),
    }


def _requests(rng, text, diagnostics):
    lines = text.split("\n")
    name = rng.choice(["fresh", "Fresh", "<+>", "", "on", *text.split()[:200]])
    for method in OF_THE_DOCUMENT:
        yield f"textDocument/{method}", {}
    yield "textDocument/formatting", {"options": FORMATTING}
    yield "workspace/symbol", {"query": name}
    yield "mpl/stats", {}
    yield "mpl/diagrams", {}
    places = [_position(rng, lines) for _ in range(3)] + [
        d["range"]["start"] for d in diagnostics[:2]
    ]
    for position in places:
        span = {"start": position, "end": rng.choice([position, _position(rng, lines)])}
        for method in AT_A_POSITION:
            yield f"textDocument/{method}", {"position": position}
        yield (
            "textDocument/references",
            {"position": position, "context": {"includeDeclaration": True}},
        )
        typed = {"position": position, "ch": rng.choice("\n "), "options": FORMATTING}
        yield "textDocument/onTypeFormatting", typed
        yield "textDocument/rename", {"position": position, "newName": name}
        yield "textDocument/selectionRange", {"positions": [position]}
        yield "textDocument/inlayHint", {"range": span}
        yield "textDocument/semanticTokens/range", {"range": span}
        yield "textDocument/codeAction", {"range": span, "context": {"diagnostics": diagnostics}}
        yield "mpl/explain", {"position": position}
        yield "mpl/indentPasted", {"range": span, "options": FORMATTING}


def _follow_ups(method, result):
    if method == "mpl/diagrams":
        return [
            ("mpl/graph", {"name": found["name"], "index": found["index"]})
            for found in result or ()
        ]
    if method == "textDocument/prepareCallHierarchy":
        ways = ("incomingCalls", "outgoingCalls")
        return [(f"callHierarchy/{way}", {"item": item}) for item in result or () for way in ways]
    return []


class Barrage:
    def __init__(self, wire, folder, programs=EXAMPLES):
        (folder / "Prelude.mpl").write_text(EXAMPLES["Prelude.mpl"], "utf-8")
        self.wire, self.uri, self.programs = wire, (folder / "main.mpl").as_uri(), programs
        self.folder = folder
        self.version, self.answered = 1, {}
        wire.initialize(CAPABILITIES, rootUri=folder.as_uri())
        wire.send(opening(self.uri, ""))

    def fire(self, rng):
        """At one newly damaged program."""
        text = damaged(rng, self.programs[rng.choice(sorted(self.programs))], rng.randint(0, 4))
        self.fire_at(rng, text)

    def fire_at(self, rng, text):
        self.version += 1
        self.wire.received.clear()
        self.wire.send(changing(self.uri, self.version, {"text": text}))
        diagnostics = self.wire.published(self.uri, self.version)
        assert all(diagnostic["code"] != "internal" for diagnostic in diagnostics), text
        pending = list(_requests(rng, text, diagnostics))
        old, new = (self.folder / name for name in rng.choice(MOVES))
        move = {"oldUri": old.as_uri(), "newUri": new.as_uri()}
        pending.append(("workspace/willRenameFiles", {"files": [move]}))
        for method, parameters in pending:
            response = self.wire.request(method, {"textDocument": {"uri": self.uri}, **parameters})
            is_refusal = response.get("error", {}).get("code") == REQUEST_FAILED
            assert "result" in response or is_refusal, (method, parameters, text, response)
            self.answered[method] = self.answered.get(method, 0) + 1
            pending += _follow_ups(method, response.get("result"))
