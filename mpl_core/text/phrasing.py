"""Pieces of sentences: the user's text in backticks, lists and counts."""

from collections.abc import Sequence

from mpl_core.text.files import file_name

ELLIPSIS = "…"
LONGEST_QUOTE = 48
_MOST_READ = 8 * LONGEST_QUOTE
"""Enough to fill a quote, after its white space has been squeezed."""
_MOST_LISTED = 12


def quoted(text: str) -> str:
    """The user's text in backticks: one short line, with nothing in it that a terminal obeys."""
    text = " ".join(text[:_MOST_READ].split())
    if len(text) > LONGEST_QUOTE:
        text = text[: LONGEST_QUOTE - 1] + ELLIPSIS
    return code(text)


def quoted_file(path: str) -> str:
    return quoted(file_name(path))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in text.expandtabs())


def code(text: str) -> str:
    """Like `quoted`, but never cut, as advice must be complete."""
    return f"`{_printable(text)}`"


def code_block(lead: str, lines: Sequence[str]) -> str:
    if len(lines) == 1:
        colon = ":" if " " in lead else ""  # a single word, such as "Write", needs none
        return f"{lead}{colon} {code(lines[0].strip())}."
    return "\n    ".join([f"{lead}:", *(_printable(line).rstrip() for line in lines)])


def listed(items: Sequence[str], last: str = "and") -> str:
    """`a`, `b` and `c`."""
    shown = [quoted(item) for item in items[:_MOST_LISTED]]
    if len(items) > _MOST_LISTED:
        shown.append(f"{len(items) - _MOST_LISTED} more")
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def counted(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
