"""However a file was saved, it has the types and the error lines of the clean one."""

import codecs
import random
import re
from itertools import cycle

import pytest

from mpl_core import check
from mpl_core.advice.report import diagnostics
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import MemoryFiles
from tests.support.programs import EXAMPLES, types

SOUND = "fun first = 0 -> 1\n            n -> n\n-- café, déjà vu\n" + EXAMPLES["Prelude.mpl"]
FLAWED = SOUND + "\nfun wrong =\n    x -> length(x) + 'c'\nfun unfinished = x ->\n"


def mixed_line_ends(text):
    ends = cycle(["\r\n", "\r", "\r\n", "\n"])
    return re.sub("\n", lambda _: next(ends), text).encode()


def with_tabs(text):
    head, tail = text.split("-- café")
    return (head + "-- café" + re.sub(r"(?m)^ +", lambda m: "\t" * (len(m[0]) // 4), tail)).encode()


READABLE = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "tabs": with_tabs,
    "form feeds": lambda text: text.replace("\n\n", "\n\f\n").encode(),
}
UNREADABLE = {
    "lone cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed": mixed_line_ends,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16 be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "latin-1": lambda text: text.replace("vu", "vu\x81").encode("latin-1"),
    "windows-1252": lambda text: text.replace("vu", "“vu”").encode("cp1252"),
}
SAVED = READABLE | UNREADABLE


def results(files, path):
    snapshot = Workspace(MemoryFiles(files)).analyse(path)
    found = [(d.code, snapshot.source.line_of(d.start)) for d in diagnostics(snapshot)]
    errors = [entry for entry in found if entry[0] != "unsupported"]
    return types(snapshot), errors, len(errors) < len(found)


@pytest.mark.parametrize("form", SAVED)
def test_when_checked(form):
    clean_types, clean_errors, _ = results({"a.mpl": FLAWED}, "a.mpl")
    assert [code for code, _ in clean_errors] == ["type-mismatch", "syntax"]
    saved = results({"a.mpl": SAVED[form](FLAWED)}, "a.mpl")
    assert saved == (clean_types, clean_errors, form in UNREADABLE)


@pytest.mark.parametrize("form", SAVED)
def test_when_included(form):
    files = {"main.mpl": EXAMPLES["trees.mpl"] + "fun wrong = -> showInt('c')\n"}
    clean = results(files | {"Prelude.mpl": SOUND}, "main.mpl")
    saved = results(files | {"Prelude.mpl": SAVED[form](SOUND)}, "main.mpl")
    assert saved == (*clean[:2], form in UNREADABLE)


def test_a_buffer_that_keeps_its_byte_order_mark():
    report = check("\ufeff" + SOUND)
    assert [d["code"] for d in report["diagnostics"]] == ["unsupported"]
    assert report["definitions"] == check(SOUND)["definitions"]


MAPLE = "f := proc(n)\n    local data;\n    data := {1};\nend proc:\ng :=\nproc(x) x end proc;\n"


@pytest.mark.parametrize(
    "content",
    [
        random.Random(0).randbytes(100_000),
        random.Random(0).randbytes(100_000).replace(b"\0", b""),
        MAPLE.encode() * 1_000,
        b"data = [1, 2]\nprint(data)\n" * 1_000,
        SOUND.encode("utf-16-le"),
    ],
    ids=["binary", "binary without NUL", "Maple", "Python", "UTF-16 without a mark"],
)
def test_a_file_that_is_not_mpl_gets_a_few_diagnostics(content):
    snapshot = Workspace(MemoryFiles({"a.mpl": content})).analyse("a.mpl")
    found = diagnostics(snapshot)
    assert 1 <= len(found) <= 3
    assert any(diagnostic.severity == "error" for diagnostic in found)
