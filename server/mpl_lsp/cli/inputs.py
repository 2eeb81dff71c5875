"""The files that a command line names."""

import os
import sys
from collections.abc import Iterator

from mpl_core import limits
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable
from mpl_lsp.cli.terminal import harmless
from mpl_lsp.disk import DiskFiles, mpl_files, within_limit
from mpl_lsp.workspace.identity import canonical, entry

MISUSE = 2


def complain(message: str) -> None:
    print(f"mpl-lsp: {harmless(message)}", file=sys.stderr)


class Inputs:
    """One workspace for the whole run, so that a shared include is parsed once."""

    def __init__(self) -> None:
        self._files = DiskFiles()
        self.workspace = Workspace(self._files)
        self.failed = False
        self._itself = self
        """A cycle, which no command collects: exiting is quicker than freeing every tree."""

    def complain(self, message: str) -> None:
        complain(message)
        self.failed = True

    def expand(self, paths: list[str]) -> list[str]:
        """Each folder is replaced by the MPL files under it."""
        files: list[str] = []
        for path in self._matching(paths) if sys.platform == "win32" else paths:
            unreadable: list[str] = []
            found = (
                list(mpl_files(path, unreadable)) if path != "-" and os.path.isdir(path) else [path]
            )
            for folder in unreadable:
                self.complain(f"cannot read {folder}: the folder cannot be listed")
            if not found and not unreadable:
                self.complain(f"there is no .mpl file in {path}")
            files += found
        return list(dict.fromkeys(files))

    def _matching(self, patterns: list[str]) -> Iterator[str]:
        """Windows's shells leave `*` and `?` to the program. No file's name there has either."""
        import glob

        for pattern in patterns:
            if {"*", "?"}.isdisjoint(os.path.splitdrive(pattern)[1]):
                yield pattern
            elif found := glob.glob(pattern.replace("[", "[[]"), recursive=True):
                yield from sorted(found)
            else:
                self.complain(f"no file matches {pattern}")

    def analyse(self, given: str) -> Snapshot | None:
        """None, after one line on standard error, if it cannot be read."""
        try:
            if given != "-":
                return self.workspace.analyse(self._files.reach(entry(given)))
            if sys.stdin is None:
                raise Unreadable("standard input is closed")
            path = canonical("<stdin>")
            self.workspace.open(
                path, *decode(within_limit(sys.stdin.buffer.read(limits.FILE_SIZE + 1)))
            )
            return self.workspace.analyse(path)
        except Unreadable as error:
            self.complain(f"cannot read {given}: {error}")
            return None
