"""The ways of saving a file that we read and the compiler does not."""

import re
from collections.abc import Iterator

from mpl_core.checks.unsupported.problems import Refused
from mpl_core.syntax.layout.columns import BYTE_ORDER_MARK
from mpl_core.text.decoding import Encoding
from mpl_core.text.spans import Span

_SAVE = "Save the file as UTF-8 without a byte-order mark."


def problems(text: str, encoding: Encoding) -> Iterator[Refused]:
    codec, mark = encoding
    other = f"the compiler reads only UTF-8, and this file is `{codec}`"
    if mark or text.startswith(BYTE_ORDER_MARK):
        headline = "the compiler cannot read a byte-order mark" if codec == "utf-8" else other
        yield Refused(Span(0, 0), headline, "", _SAVE)
    elif codec != "utf-8" and (accent := re.search(r"[^\0-\x7f]", text)):
        yield Refused(Span(*accent.span()), other, "", _SAVE)
    if "\r" in text and (lone := re.search(r"\r(?!\n)", text)):
        yield Refused(
            Span(lone.start(), lone.start()),
            "the compiler does not take a lone CR for a line end",
            "",
            "Save the file with LF or CRLF line ends.",
        )
