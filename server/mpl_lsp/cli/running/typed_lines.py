"""Standard input as lines, in whatever encoding and line end a shell gives."""

import codecs
import locale
import re
import sys
from collections import deque

from mpl_core.running import stopping
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.text.decoding import decode
from mpl_lsp.hosts.standard_input import read_input

_LINE_END = re.compile(rb"\r\n|\r|\n")
_WIDE_STARTS = (
    (rb"\xff\xfe\0\0|\0\0\xfe\xff", "utf-32"),
    (rb"\xff\xfe|\xfe\xff", "utf-16"),
    (rb"[^\0]\0", "utf-16-le"),  # as `cmd /u` writes, with no mark
)
_BYTES_IN_A_CHARACTER = 4


def _shell_encoding() -> str:
    if sys.platform == "win32":
        import ctypes

        return f"cp{ctypes.windll.kernel32.GetConsoleOutputCP()}"
    return locale.getencoding()


def _decoded(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeError:
        pass
    try:
        return line.decode(_shell_encoding())
    except (UnicodeError, LookupError):
        return decode(line)[0]


class TypedLines:
    def __init__(self) -> None:
        self.lines: deque[str] = deque()
        self.has_ended = False
        self._unfinished = bytearray()
        self._start: bytes | None = b""
        """The first bytes, until there are enough to show the encoding."""
        self._wide: codecs.IncrementalDecoder | None = None
        self._is_after_return = False

    def fill(self, seconds: float) -> None:
        """Waits that long at most for a line, unless there is one already."""
        while not self.lines and not self.has_ended and (data := read_input(seconds)) is not None:
            self.take(data)
            seconds = 0

    def take(self, data: bytes) -> None:
        """Empty `data` is the end."""
        self.has_ended = not data
        if self._start is not None:
            data = self._start = self._start + data
            if len(data) < _BYTES_IN_A_CHARACTER and not self.has_ended and data[-1] not in b"\r\n":
                return
            self._start = None
            if codec := next((c for start, c in _WIDE_STARTS if re.match(start, data)), None):
                self._wide = codecs.getincrementaldecoder(codec)("replace")
        if self._wide:
            data = self._wide.decode(data, self.has_ended).encode()
        if data:
            self._split(data)
        if self.has_ended and self._unfinished:
            self.lines.append(_decoded(bytes(self._unfinished)))

    def _split(self, data: bytes) -> None:
        *whole, rest = _LINE_END.split(data.removeprefix(b"\n") if self._is_after_return else data)
        self._is_after_return = data.endswith(b"\r")
        if whole:
            whole[0], self._unfinished = bytes(self._unfinished) + whole[0], bytearray()
        self.lines += map(_decoded, whole)
        self._unfinished += rest
        if len(self._unfinished) > stopping.LINE_LENGTH * _BYTES_IN_A_CHARACTER:
            raise Stoppage(StopReason.LINE)
