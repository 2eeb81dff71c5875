"""Writes one archive of bytecode: Pyodide's standard library, the server and its dependencies.

It runs in Pyodide, as bytecode belongs to one version of Python.
"""

import importlib.util
import marshal
import sys
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# No time of the source follows the magic number, as there is no source beside it to compare with.
_HEADER = importlib.util.MAGIC_NUMBER + bytes(12)


def _files(server: Path) -> Iterator[tuple[str, bytes]]:
    with ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as standard:
        yield from ((name, standard.read(name)) for name in standard.namelist())
    for path in sorted(server.rglob("*")):
        if path.is_file():
            yield path.relative_to(server).as_posix(), path.read_bytes()


def compile_library(server: str, target: str) -> None:
    with ZipFile(target, "w") as archive:
        for name, content in _files(Path(server)):
            if name.endswith(".py"):
                code = compile(content, name, "exec", dont_inherit=True)
                name, content = f"{name}c", _HEADER + marshal.dumps(code)
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
