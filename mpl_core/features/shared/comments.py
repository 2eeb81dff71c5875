"""The comment above a definition."""

import re
from itertools import takewhile
from textwrap import dedent

from mpl_core.snapshot.snapshot import Location

_MOST_LINES = 60
_KEYWORDS = r"(?:(?:defn|where|let|and|fun|proc|(?:co)?data|(?:co)?protocol)\s+)*"
_LEADS_TO_A_NAME = re.compile(rf"[\s{{]*{_KEYWORDS}(?:\(\s*|\w+\s*[-=]>\s*|(?:\w+\s*,\s*)*)")


def comment_above(location: Location) -> str:
    """The comment that ends on the line before a defining name's, without its markers.

    It belongs to the definition that starts the line, and not to one further along it.
    """
    source = location.source
    line = source.line_of(location.start)
    if not _LEADS_TO_A_NAME.fullmatch(source.text, source.line_starts[line], location.start):
        return ""
    numbers = range(line - 1, max(line - _MOST_LINES, 0) - 1, -1)
    last = source.line_text(line - 1).strip() if line else ""
    above = (source.line_text(number).lstrip("\ufeff").strip() for number in numbers)
    if last.endswith("-}") and not last.startswith("--"):
        size = next((n + 1 for n, text in enumerate(above) if "{-" in text), 0)
        block = "\n".join(source.line_text(n) for n in range(line - size, line))
        block = block.lstrip("\ufeff").strip()
        if not block.startswith("{-") or "-}" in block[:-2]:
            return ""
        first, _, rest = block[2:-2].partition("\n")
        return f"{first.lstrip('| ')}\n{dedent(rest)}".strip()
    comments = list(takewhile(lambda text: text.startswith("--"), above))
    lines = [text.lstrip("-").removeprefix(" |") for text in reversed(comments)]
    return dedent("\n".join(lines)).strip() if lines else ""
