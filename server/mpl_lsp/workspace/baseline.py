"""Tells a file that a change has broken from one that was broken all along.

It has a workspace of its own, since its verdicts must outlast edits, which a snapshot does not.
"""

from collections.abc import Hashable

from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.text.files import Unreadable
from mpl_lsp.disk import DiskFiles
from mpl_lsp.slices import Slices
from mpl_lsp.workspace.identity import canonical
from mpl_lsp.workspace.listing import Rest


class _FirstSeen(DiskFiles):
    """The disk, with some files as they once were."""

    def __init__(self) -> None:
        super().__init__()
        self.contents: dict[str, bytes | None] = {}
        self.root = ""
        """The file being judged, which is read as it is now."""

    def _is_old(self, path: str) -> bool:
        return path in self.contents and path != self.root

    def read(self, path: str) -> bytes:
        content = self.contents[path] if self._is_old(path) else super().read(path)
        if content is None:
            raise Unreadable("there was no such file")
        return content

    def stamp(self, path: str) -> Hashable:
        return self.contents[path] if self._is_old(path) else super().stamp(path)


class Baseline:
    def __init__(self, slices: Slices) -> None:
        self._slices = slices
        self._files = _FirstSeen()
        self._workspace = Workspace(self._files)
        self._verdicts: dict[str, tuple[int | None, bool]] = {}
        """By name: for which content, and whether that was ever without errors."""

    def keep(self, path: str) -> bytes | None:
        """Remember the file as it is on disk, unless it has been seen before."""
        if path not in self._files.contents:
            try:
                self._files.contents[path] = self._files.read(path)
            except Unreadable:
                self._files.contents[path] = None
        return self._files.contents[path]

    def note_sound(self, name: str, content: int | None) -> None:
        self._verdicts[name] = content, True

    async def was_sound(self, name: str, content: int | None, rest: Rest) -> bool:
        """Whether the file had no errors with its includes as first seen, or at any check since."""
        if name not in self._verdicts or self._verdicts[name][0] != content:
            self._files.root = canonical(name)
            try:
                snapshot = await self._slices.run(
                    lambda pause: self._workspace.analyse(self._files.reach(name), pause), rest=rest
                )
                is_sound = not snapshot.has_errors
            except Unreadable:
                is_sound = False
            self._verdicts[name] = content, is_sound
        return self._verdicts[name][1]

    def release(self) -> None:
        self._workspace = Workspace(self._files)
