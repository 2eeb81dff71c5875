"""The comment above a definition."""

from textwrap import dedent

from mpl_core.snapshot.snapshot import Location

_MOST_LINES = 60


def comment_above(location: Location) -> str:
    """The comment that ends on the line before the location's, without its markers."""
    source = location.source
    line = source.line_of(location.start)
    above = [
        source.line_text(n).strip() for n in range(line - 1, max(line - _MOST_LINES, 0) - 1, -1)
    ]
    if above and above[0].endswith("-}") and not above[0].startswith("--"):
        size = next((n + 1 for n, text in enumerate(above) if "{-" in text), 0)
        if not size or not above[size - 1].startswith("{-"):
            return ""
        block = "\n".join(source.line_text(n) for n in range(line - size, line)).strip()[2:-2]
        first, _, rest = block.partition("\n")
        return f"{first.lstrip('| ')}\n{dedent(rest)}".strip()
    size = next((n for n, text in enumerate(above) if not text.startswith("--")), len(above))
    lines = [text.lstrip("-").removeprefix(" |") for text in reversed(above[:size])]
    return dedent("\n".join(lines)).strip()
