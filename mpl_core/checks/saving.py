"""The ways of saving a file that we read and the compiler does not."""

import re

from mpl_core.layout.columns import BYTE_ORDER_MARK
from mpl_core.problem import Problem, Span
from mpl_core.text.decoding import Encoding

_LONE_CR = re.compile(r"\r(?!\n)")


def saving_problems(text: str, encoding: Encoding) -> list[Problem]:
    problems = []
    codec, mark = encoding
    if mark or text.startswith(BYTE_ORDER_MARK):
        variant = "byte-order mark" if codec == "utf-8" else "encoding"
        problems.append(Problem("unsupported", Span(0, 0), variant, codec=codec))
    elif codec != "utf-8" and (accent := re.search(r"[^\0-\x7f]", text)):
        problems.append(Problem("unsupported", Span(*accent.span()), "encoding", codec=codec))
    if "\r" in text and (lone := _LONE_CR.search(text)):
        problems.append(Problem("unsupported", Span(lone.start(), lone.start()), "lone cr"))
    return problems
