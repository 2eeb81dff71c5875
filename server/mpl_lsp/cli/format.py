"""`mpl-lsp format`."""

import contextlib
import os
import stat
import sys
import tempfile
from argparse import Namespace

from mpl_core.features.formatting.formatter import LeftAlone, formatted
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.terminal import harmless


def run(arguments: Namespace) -> int:
    inputs = Inputs()
    is_fine = True
    for path in inputs.expand(arguments.paths):
        if snapshot := inputs.analyse(path):
            try:
                is_fine &= _format(snapshot, path, arguments.check)
            except BrokenPipeError:
                raise
            except OSError as error:
                inputs.complain(f"cannot write {path}: {str(error.strerror).lower()}")
    return MISUSE if inputs.failed else int(not is_fine)


def _format(snapshot: Snapshot, path: str, only_check: bool) -> bool:
    """False if the file is left alone or, when only checking, if it would change."""
    shown = "<stdin>" if path == "-" else harmless(path)
    try:
        text, edits = formatted(snapshot)
        is_formatted = True
    except LeftAlone as reason:
        print(f"mpl-lsp: cannot format {shown}: {reason}", file=sys.stderr)
        text, edits, is_formatted = snapshot.source.text, [], False
    if only_check:
        if edits:
            print(f"Would format {shown}")
        return is_formatted and not edits
    codec, mark = snapshot.encoding
    if path == "-":  # a filter must give the text back even when it cannot improve it
        if sys.stdout.isatty():
            sys.stdout.write("\n".join(map(harmless, text.splitlines())) + "\n")
        else:
            sys.stdout.buffer.write(mark + text.encode(codec))
    elif edits:
        _replace(snapshot.path, mark + text.encode(codec))
        print(f"Formatted {shown}")
    return is_formatted


def _replace(path: str, content: bytes) -> None:
    """All or nothing. `path` is canonical, so the symbolic links to it stay links."""
    with open(path, "r+b") as original:  # renaming alone would get round a read-only file
        status = os.fstat(original.fileno())
    descriptor, temporary = tempfile.mkstemp(prefix=".mpl-lsp-", dir=os.path.dirname(path))
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        if sys.platform != "win32":
            with contextlib.suppress(PermissionError):  # only root may give a file away
                os.chown(temporary, -1, status.st_gid)
                os.chown(temporary, status.st_uid, -1)
        os.chmod(temporary, stat.S_IMODE(status.st_mode))
        os.replace(temporary, path)
    except BaseException:
        os.unlink(temporary)
        raise
