"""What must hold of the lexer, layout, parser and checker on any bytes at all."""

from mpl_core.advice.report import diagnostics
from mpl_core.api import json_report
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.decoding import decode
from mpl_core.text.files import MemoryFiles
from mpl_lsp.cli.excerpts import Excerpts
from tests.support.programs import EXAMPLES, MAIN

PRELUDE = {"Prelude.mpl": EXAMPLES["Prelude.mpl"]}


class Checker:
    """Each input is checked afresh, and as an edit of the input before it."""

    def __init__(self):
        self._edited = Workspace(MemoryFiles(PRELUDE))
        self._fresh = Workspace(MemoryFiles(PRELUDE))
        self._fresh.open("keeps the Prelude loaded", "include Prelude")
        self._fresh.analyse("keeps the Prelude loaded")

    def check(self, content):
        text, encoding = decode(content)
        self._fresh.close(MAIN)
        for workspace in (self._fresh, self._edited):
            workspace.open(MAIN, text, encoding)
        snapshot = self._fresh.analyse(MAIN)
        found = diagnostics(snapshot)
        assert any(d.severity == "error" for d in found) == snapshot.has_errors
        for diagnostic in found:
            assert diagnostic.code != "internal"
            assert 0 <= diagnostic.start <= diagnostic.end <= len(text)
            assert Excerpts().draw(snapshot, MAIN, diagnostic).replace("\n", "").isprintable()
        assert json_report(self._edited.analyse(MAIN)) == json_report(snapshot)
