"""Markdown or plain text for a client, in which the user's text stays text."""

import re
from collections.abc import Sequence

from lsprotocol import types

from mpl_lsp.protocol.quotes import plain

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def _printable(line: str) -> str:
    return "".join(c if c.isprintable() else _stand_in(c) for c in line)


def _stand_in(character: str) -> str:
    return " " if character.isspace() else "\ufffd"


def _escaped(text: str) -> str:
    return _PUNCTUATION.sub(r"\\\g<0>", text)


def _note(sentence: str) -> str:
    """One of our own sentences as Markdown. The text between its backticks becomes code spans."""
    parts = sentence.split("`")
    if len(parts) % 2 == 0 or "" in parts[1:-1]:
        return _escaped(sentence)
    return "".join(f"`{part}`" if index % 2 else _escaped(part) for index, part in enumerate(parts))


def _comment_line(line: str) -> str:
    text = line.lstrip(" ")
    return "\xa0" * (len(line) - len(text)) + _escaped(text)  # real spaces would make a code block


def markup(
    formats: Sequence[str] | None, code: Sequence[str], notes: Sequence[str] = (), comment: str = ""
) -> types.MarkupContent:
    """Lines of MPL, our own sentences, then the user's comment, in the client's first choice."""
    program = "\n".join(_printable(line) for entry in code for line in entry.splitlines())
    sentences = [_printable(note) for note in notes if note]
    lines = [_printable(line) for line in comment.splitlines()]
    if not formats or formats[0] != types.MarkupKind.Markdown:
        parts = [program, *[plain(sentence, program) for sentence in sentences], "\n".join(lines)]
        return types.MarkupContent(types.MarkupKind.PlainText, "\n\n".join(filter(None, parts)))
    fence = "`" * max([3, *[len(run) + 1 for run in re.findall("`+", program)]])
    parts = [program and f"{fence}mpl\n{program}\n{fence}", *map(_note, sentences)]
    if lines:
        parts += ["---", "  \n".join(map(_comment_line, lines))]
    return types.MarkupContent(types.MarkupKind.Markdown, "\n\n".join(filter(None, parts)))


def without_links(message: str) -> str:
    """For a pop-up, where VS Code makes a link of `[text](target)`, even in a file's name."""
    return message.replace("](", "] (")
