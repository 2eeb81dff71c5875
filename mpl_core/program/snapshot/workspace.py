"""The way in: all the files that an editor or a command is working on."""

from mpl_core import limits
from mpl_core.program.incremental.pausing import Pause, never
from mpl_core.program.incremental.program import Program
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.files import Files


class Workspace(Program):
    def __init__(self, files: Files) -> None:
        limits.allow_deep_recursion()
        super().__init__(files)

    def analyse(self, path: str, pause: Pause = never) -> Snapshot:
        """The file's current results. Raises `Unreadable` if it is neither open nor on disk.

        If `pause` raises, no work is lost: the next call goes on from there. A snapshot is a view,
        good until the workspace next changes.
        """
        return Snapshot(self, self.checked(path, pause))
