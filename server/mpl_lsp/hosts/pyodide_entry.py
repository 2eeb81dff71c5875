"""Pyodide's way in to the command line, and so to the server."""

import os
import sys

from mpl_lsp.hosts import windows_paths
from mpl_lsp.hosts.node import node


def run(folder: str, *arguments: str) -> int:
    """Gives the exit status. `folder` is the current one, as the system spells it."""
    if node().on_windows:
        windows_paths.install(node().real_path)
        folder = windows_paths.from_windows(folder)
    os.chdir(folder)

    from mpl_lsp.cli.main import main

    try:
        return main(list(arguments))
    except SystemExit as leaving:  # from argparse
        sys.stdout.flush()
        return int(leaving.code or 0)
