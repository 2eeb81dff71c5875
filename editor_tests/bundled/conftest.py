import contextlib
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import filterfalse
from pathlib import Path

import pytest

import mpl_core
from mpl_core import limits
from tests.reliability import extremes
from tests.support.wire import Wire


@pytest.fixture(scope="session")
def extension():
    """The unpacked .vsix."""
    return Path(os.environ["MPL_EXTENSION"])


@pytest.fixture(scope="session")
def bundled(extension):
    return ["node", str(extension / "dist/bundled/main.js")]


@pytest.fixture(scope="session")
def on_both(extension, bundled):
    """Gives `work(command)` for the installed Python and for the bundled one, run side by side."""
    installed = [sys.executable, "-I", "-S", str(extension / "python/launch.py")]

    def run(work):
        with ThreadPoolExecutor() as pool:
            return list(pool.map(work, [installed, bundled]))

    return run


@pytest.fixture
def wire(tmp_path, bundled):
    with contextlib.closing(Wire(tmp_path / "server.log", bundled)) as started:
        yield started


@pytest.fixture(scope="session")
def deepest():
    """Each shape of nesting, within 1% of the limit. A step of one may take several levels."""

    def is_refused(text):
        return any(found["code"] == "limit" for found in mpl_core.check(text)["diagnostics"])

    sizes = [(limits.NESTING - 6) // levels for levels in (1, 2, 3, 4)]
    return {
        shape: next(filterfalse(is_refused, map(text, sizes)))
        for shape, text in extremes.NESTED.items()
    }
