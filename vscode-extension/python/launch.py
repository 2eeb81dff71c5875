"""Starts the bundled server. Under `python -I -S`, it sees only the bundle and the stdlib."""

import runpy
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "dist" / "server"))
runpy.run_module("mpl_lsp", run_name="__main__")
