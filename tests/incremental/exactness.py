"""Random edits, after each of which the results must equal those of a fresh check."""

import contextlib

from mpl_core.api import json_report
from mpl_core.features.definition import definition
from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import walk
from mpl_core.text.files import MemoryFiles
from tests.support.damage import damaged


class Interrupted(Exception):
    pass


def observed(snapshot):
    """The diagnostics, the signatures, and each name's type and definition."""
    names = []
    for statement in snapshot.statements():
        printer = snapshot.printer(statement, None)
        for node in walk(statement.tree):
            if isinstance(node, Name):
                start = snapshot.start_of(statement) + node.start
                target = definition(snapshot, start)
                where = target and (target.path, target.start, target.end)
                type_ = statement.type_of(node)
                names.append((start, type_ and printer.show(type_), where))
    return json_report(snapshot), names


def interrupt_after(steps):
    remaining = iter(range(steps))

    def pause(_done, _total):
        if next(remaining, None) is None:
            raise Interrupted

    return pause


def edit_at_random(rng, originals, main, edits):
    """`originals` maps paths to texts; every file but `main` is edited on disk or as a buffer."""
    disk, buffers = MemoryFiles(originals), {main: originals[main]}
    workspace = Workspace(disk)
    workspace.open(main, buffers[main])
    for _ in range(edits):
        path = main if rng.random() < 0.7 else rng.choice(sorted(originals))
        text = buffers.get(path, disk.contents.get(path, ""))
        text = originals[path] if rng.random() < 0.25 else damaged(rng, text)
        action = "buffer" if path == main else rng.choice(["buffer", "save", "save", "delete"])
        if action == "buffer":
            buffers[path] = text
            workspace.open(path, text)
        else:
            disk.contents[path] = text
            if action == "delete":
                del disk.contents[path]
            if buffers.pop(path, None) is not None:
                workspace.close(path)
        if rng.random() < 0.2:
            with contextlib.suppress(Interrupted):
                workspace.analyse(main, interrupt_after(rng.randrange(8)))
            continue
        fresh = Workspace(MemoryFiles(disk.contents | buffers)).analyse(main)
        report, names = observed(workspace.analyse(main))
        assert (report, names) == observed(fresh), buffers
        assert all(found["code"] != "internal" for found in report["diagnostics"]), buffers
