"""A file's diagnostics, in order."""

from mpl_core.advice.diagnostic import Diagnostic
from mpl_core.advice.findings import findings
from mpl_core.program.snapshot.snapshot import Snapshot


def diagnostics(snapshot: Snapshot, unsupported: bool = True) -> list[Diagnostic]:
    """The file's diagnostics by position, with or without the warnings `unsupported`."""
    every = findings(snapshot)
    if not every:
        return []
    from mpl_core.advice.advising import advised  # a right program never loads it

    return [advice.diagnostic for advice in advised(snapshot, every, unsupported)]
