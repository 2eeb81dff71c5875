"""The two ways in which the extension starts `mpl-lsp`."""

import os
import sys
from pathlib import Path

EXTENSION = Path(os.environ["MPL_EXTENSION"])
PYTHONS = {
    "installed": [sys.executable, "-I", "-S", EXTENSION / "python/launch.py"],
    "bundled": [Path(sys.executable).with_name("node.exe"), EXTENSION / "dist/bundled/main.js"],
}
