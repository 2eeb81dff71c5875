"""Create the `Prelude.mpl` that an `include` names, since MPL has none built in."""

import posixpath
from collections.abc import Iterator

from mpl_core.features.actions.offering.request import Action, ActionKind, NewFile, Request
from mpl_core.program.includes.imports import included_file
from mpl_core.program.includes.problems import MissingInclude
from mpl_core.program.services.table import PROTOCOLS, SERVICES, declaration
from mpl_core.program.snapshot.snapshot import Finding
from mpl_core.text.files import Unreadable
from mpl_core.text.source import line_end_near
from mpl_core.text.spans import Replacement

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


def actions(request: Request) -> Iterator[Action]:
    snapshot = request.snapshot
    for line in snapshot.includes:
        failure, file = line.failure, included_file(line.node)
        is_wanted = isinstance(failure, MissingInclude) and posixpath.basename(file) == _NAME
        if not (failure and is_wanted and line.path and request.touches(line.statement, line.node)):
            continue
        if any(entry.rstrip("/") == _NAME for entry in _beside(request, file)):
            continue  # it is there, but cannot be read
        text = line_end_near(snapshot.source.text, 0).join(_prelude())
        created = snapshot.edited([], elsewhere={line.path: [Replacement(0, 0, text)]}).included(
            line.path
        )
        if created and not created.has_errors:
            title = f"Create `{_NAME}`, with the console, the terminals and the timer"
            fixes = [Finding(line.statement, failure)]
            yield Action(
                title, ActionKind.QUICK_FIX, [], fixes, True, new_file=NewFile(line.path, text)
            )


def _beside(request: Request, file: str) -> list[str]:
    try:
        return request.snapshot.files.entries(request.snapshot.path, posixpath.dirname(file) or ".")
    except Unreadable:
        return []
