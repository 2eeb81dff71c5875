"""Text that is safe to print, and what the terminal can show."""

import codecs
import io
import os
import sys
from typing import TextIO

_STAND_INS = dict.fromkeys("\t\f\xa0", " ")


def harmless(text: str) -> str:
    """Control and formatting characters become `?`, so that a file cannot drive the terminal."""
    if text.isprintable():
        return text
    return "".join([c if c.isprintable() else _STAND_INS.get(c, "?") for c in text])


def wants_colour(choice: str, stream: TextIO) -> bool:
    if choice == "never":
        return False
    return (obeys_escapes(stream) and not os.environ.get("NO_COLOR")) or choice == "always"


def obeys_escapes(stream: TextIO) -> bool:
    return stream.isatty() and _enable_escapes(stream) and os.environ.get("TERM") != "dumb"


def _enable_escapes(terminal: TextIO) -> bool:
    """Windows's console prints colour codes as text, until it is told to obey them."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode, obey_escapes = ctypes.windll.kernel32, ctypes.c_ulong(), 0x4
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(terminal.fileno()))
        return bool(
            kernel.GetConsoleMode(handle, ctypes.byref(mode))
            and kernel.SetConsoleMode(handle, mode.value | obey_escapes)
        )
    return True


def can_show(text: str, stream: TextIO) -> bool:
    try:
        text.encode(stream.encoding or "ascii")
    except UnicodeError:
        return False
    return True


def widen_output() -> None:
    """For a program's own text: UTF-8, where the default encoding would lose some of it."""
    if isinstance(sys.stdout, io.TextIOWrapper) and "PYTHONIOENCODING" not in os.environ:
        is_legacy = sys.platform == "win32" or codecs.lookup(sys.stdout.encoding).name == "ascii"
        sys.stdout.reconfigure(encoding="utf-8" if is_legacy else None, errors=sys.stdout.errors)
