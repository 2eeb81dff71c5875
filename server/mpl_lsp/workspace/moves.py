"""Where an include must lead once some files and folders have moved."""

import os
from collections.abc import Mapping

from mpl_lsp.workspace.identity import below, beside, canonical, entry


class Moves:
    """A set of moves that have not happened yet: its methods look at the disk as it is."""

    def __init__(self, renamed: Mapping[str, str]) -> None:
        self._by_name = {
            os.path.normpath(old): os.path.normpath(new) for old, new in renamed.items()
        }
        # The new name's last part is kept as given, since only its case may be changing.
        self._by_entry = {
            entry(old): os.path.join(canonical(os.path.dirname(new)), os.path.basename(new))
            for old, new in self._by_name.items()
        }

    def new_file(self, including: str, file: str) -> str:
        """What the file called `including` must write in place of `file`. Often the same."""
        if not os.path.isabs(including):
            return file
        target = beside(including, file)
        new_including, new_target = self._after(including), self._after(target)
        # An include of a missing file is left alone: the move may be what mends it.
        if (new_including, new_target) == (including, target) or not os.path.lexists(target):
            return file
        still_leads_there = entry(beside(new_including, file)) == entry(new_target)
        if still_leads_there and not self._is_respelled(target):
            return file
        return _relative(new_including, new_target, os.path.isabs(file)).replace(os.sep, "/")

    def _is_respelled(self, target: str) -> bool:
        """Where case is ignored the old include would still work, but nowhere else."""
        moved = self._after(target)
        return moved != target and entry(moved) == entry(target)

    def _after(self, name: str) -> str:
        """The rename may be of a link on the way to the file, or of what such a link leads to."""
        for path, moves in ((name, self._by_name), (entry(name), self._by_entry)):
            for old, new in moves.items():
                if path == old:
                    return new
                if rest := below(old, path):
                    return os.path.join(new, rest)
        return name


def _relative(including: str, target: str, is_absolute: bool) -> str:
    """By the names as they are spelled, unless a link would send a `..` astray."""
    if is_absolute:
        return target
    try:
        file = os.path.relpath(target, os.path.dirname(including))
        if entry(beside(including, file)) == entry(target):
            return file
        return os.path.relpath(entry(target), os.path.dirname(entry(including)))
    except ValueError:  # on another drive
        return target
