"""Files that are not MPL at all get one error, in place of a flood."""

import re

from mpl_core import limits
from mpl_core.checks.problems import BinaryFile, NotMpl
from mpl_core.problem import PastLimit, Problem
from mpl_core.text.spans import Span

_MAPLE = re.compile(
    r":= *proc *\(|\bend (?:proc|module|do|if) *[;:]|^(?:restart|with\(\w+\)) *[;:]", re.M
)
_FOREIGN_SHARE = 0.6
"""The share of its statements that must seem foreign, for a file to be."""
_FEW = 5
"""So many foreign statements are reported one by one, unless they look like Maple."""
_SNIFFED = 8192
_STRAY_NULS = 2
"""A file is binary if its first `_SNIFFED` characters have more NULs than this."""


def refusal_of(text: str) -> Problem | None:
    """The problem that keeps the text from being parsed at all, if it has one."""
    if len(text) > limits.FILE_SIZE:
        return PastLimit(Span(0, 0), limits.Limit.FILE)
    is_binary = text.count("\0", 0, _SNIFFED) > _STRAY_NULS
    return BinaryFile(Span(0, 0)) if is_binary else None


def foreign_language(text: str, statements: int, foreign: int) -> Problem | None:
    """Whether the file is in another language. `foreign` counts the statements that seem so."""
    if not foreign or foreign < _FOREIGN_SHARE * statements:
        return None
    is_maple = _MAPLE.search(text) is not None
    return NotMpl(Span(0, 0), is_maple) if is_maple or foreign > _FEW else None
