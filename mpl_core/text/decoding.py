"""Bytes to text, for files as people save them."""

import codecs
from typing import NamedTuple

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Encoding(NamedTuple):
    """How a file was saved: `mark + text.encode(codec)` gives its bytes back."""

    codec: str = "utf-8"
    mark: bytes = b""


def decode(content: bytes) -> tuple[str, Encoding]:
    """Trust a byte-order mark, then try UTF-8, Windows-1252 and last Latin-1, which cannot fail."""
    marked = [Encoding(codec, mark) for mark, codec in _MARKS if content.startswith(mark)]
    for encoding in (*marked, Encoding("utf-8"), Encoding("cp1252")):
        try:
            return content[len(encoding.mark) :].decode(encoding.codec), encoding
        except UnicodeDecodeError:
            continue
    return content.decode("latin-1"), Encoding("latin-1")
