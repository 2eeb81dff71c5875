"""The conformance suite beside the checkout. Tests that need it are skipped without it."""

import json
import os
from pathlib import Path

import pytest

from tests.support.programs import ROOT

CONFORMANCE = Path(os.environ.get("MPL_CONFORMANCE", ROOT.parent / "shared/conformance"))
needs_the_suite = pytest.mark.skipif(not CONFORMANCE.is_dir(), reason="needs the conformance suite")


def cases(name):
    """Each case of one set, with its text and the files that it may include."""
    for line in (CONFORMANCE / f"{name}.jsonl").read_text("utf-8").split("\n")[:-1]:
        case = json.loads(line)
        if "path" not in case:
            yield case, case["source"], case.get("files", {})
            continue
        path = CONFORMANCE / "programs" / case["path"]
        text, edit = path.read_bytes().decode(), case.get("edit")
        if edit and "exchange" in edit:
            a, b, c = edit["exchange"]
            text = text[:a] + text[b:c] + text[a:b] + text[c:]
        elif edit:
            text = text[: edit["at"][0]] + edit["put"] + text[edit["at"][1] :]
        beside = path.parent.rglob("*.mpl") if "include" in text else ()
        files = {f.relative_to(path.parent).as_posix(): f.read_bytes().decode() for f in beside}
        yield case, text, files
