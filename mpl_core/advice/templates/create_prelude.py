"""Create the `Prelude.mpl` that an `include` names, since MPL has none built in."""

import posixpath
from collections.abc import Iterator

from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix, NewFile
from mpl_core.program.includes.imports import included_file
from mpl_core.program.includes.problems import MissingInclude
from mpl_core.program.services.table import PROTOCOLS, SERVICES, declaration
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.files import Unreadable
from mpl_core.text.source import line_end_near

_NAME = "Prelude.mpl"
_FIRST = "StringTerminal"  # the console's declaration names it


def _prelude() -> list[str]:
    lines = [
        "-- The services of `run`: its inputs are the console or the timer, its outputs terminals."
    ]
    for protocol in sorted(PROTOCOLS, key=lambda name: (name != _FIRST, name)):
        heading, *handles = declaration(protocol, SERVICES)
        lines += ["", heading, *[f"    {handle}" for handle in handles]]
    return [*lines, ""]


def new_prelude(case: ProblemCase, _problem: MissingInclude) -> Iterator[Fix]:
    snapshot = case.snapshot
    for line in snapshot.includes:
        file = included_file(line.node)
        if (
            line.statement is not case.statement
            or posixpath.basename(file) != _NAME
            or not line.path
        ):
            continue
        if any(entry.rstrip("/") == _NAME for entry in _beside(snapshot, file)):
            continue  # it is there, but cannot be read
        text = line_end_near(snapshot.source.text, 0).join(_prelude())
        title = f"Create `{_NAME}`, with the console, the terminals and the timer"
        yield Fix(title, (), Certainty.CERTAIN, new_file=NewFile(line.path, text))


def _beside(snapshot: Snapshot, file: str) -> list[str]:
    try:
        return snapshot.files.entries(snapshot.path, posixpath.dirname(file) or ".")
    except Unreadable:
        return []


PROPOSERS: Proposers = ((MissingInclude, new_prelude),)
