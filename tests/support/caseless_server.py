"""The server on a disk that ignores case and keeps the caller's spelling, as on macOS."""

import builtins
import os
import sys

from mpl_lsp.cli.main import main

ROOT, listdir = sys.argv[1], os.listdir


def on_disk(path):
    if not isinstance(path, str) or not path.lower().startswith(ROOT.lower() + "/"):
        return path
    folder, name = os.path.split(path)
    folder = on_disk(folder)
    names = listdir(folder) if os.access(folder + "/.", os.R_OK) else []
    return os.path.join(folder, next((n for n in names if n.lower() == name.lower()), name))


def ignoring_case(function):
    return lambda path, *more, **named: function(on_disk(path), *more, **named)


for owner, name in [
    (os, "stat"),
    (os, "lstat"),
    (os, "listdir"),
    (os, "scandir"),
    (builtins, "open"),
]:
    setattr(owner, name, ignoring_case(getattr(owner, name)))
main([])
