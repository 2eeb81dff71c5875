"""The ways of saving a file that we read and the compiler does not."""

import re

from mpl_core.compiler.problems import Construct, OtherEncoding, Unsupported
from mpl_core.layout.columns import BYTE_ORDER_MARK
from mpl_core.problem import Problem
from mpl_core.text.decoding import Encoding
from mpl_core.text.spans import Span

_LONE_CR = re.compile(r"\r(?!\n)")


def saving_problems(text: str, encoding: Encoding) -> list[Problem]:
    problems: list[Problem] = []
    codec, mark = encoding
    if mark or text.startswith(BYTE_ORDER_MARK):
        at = Span(0, 0)
        problems.append(
            Unsupported(at, Construct.BYTE_ORDER_MARK)
            if codec == "utf-8"
            else OtherEncoding(at, codec)
        )
    elif codec != "utf-8" and (accent := re.search(r"[^\0-\x7f]", text)):
        problems.append(OtherEncoding(Span(*accent.span()), codec))
    if "\r" in text and (lone := _LONE_CR.search(text)):
        problems.append(Unsupported(Span(lone.start(), lone.start()), Construct.LONE_CR))
    return problems
