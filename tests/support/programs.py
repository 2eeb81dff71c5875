"""Tiny programs for tests. `$0` marks the cursor, and `--- Name.mpl` starts another file."""

import re
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from mpl_core.advice.report import diagnostics
from mpl_core.features.signatures import signatures
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles

ROOT = Path(__file__).parents[2]
EXAMPLES = {path.name: path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*.mpl"))}
MAIN = "main.mpl"


class Program(NamedTuple):
    snapshot: Snapshot
    """Of the file with the cursor, or else of the first."""
    offset: int | None
    workspace: Workspace


def files_of(text):
    first, *rest = re.split(r"(?m)^--- (\S+)\n", dedent(text).lstrip("\n"))
    return {MAIN: first, **dict(zip(rest[::2], rest[1::2], strict=True))}


def load(text):
    files = files_of(text)
    path = next((path for path, content in files.items() if "$0" in content), MAIN)
    offset = files[path].find("$0")
    workspace = Workspace(
        MemoryFiles({p: content.replace("$0", "") for p, content in files.items()})
    )
    return Program(workspace.analyse(path), offset if offset >= 0 else None, workspace)


def beside_examples(text):
    """A snapshot of `text`, exactly as given, which may include the examples' Prelude."""
    return Workspace(MemoryFiles({**EXAMPLES, MAIN: text})).analyse(MAIN)


def errors(snapshot):
    return [found for found in diagnostics(snapshot) if found.severity == "error"]


def codes(text):
    """Of a program's errors and warnings."""
    return [found.code for found in diagnostics(load(text).snapshot) if found.severity != "hint"]


def types(snapshot):
    return {signature.name: signature.type for signature in signatures(snapshot)}


def marked(location):
    """The location's first line, with the range in «»."""
    line, column = location.source.position(location.start)
    text, end = location.source.line_text(line), column + location.end - location.start
    return f"{text[:column]}«{text[column:end]}»{text[end:]}".strip()
