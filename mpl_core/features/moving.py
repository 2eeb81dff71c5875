"""Finds a text's includes, and updates them when files move. Neither needs an analysis."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from mpl_core.layout.realignment import realigned
from mpl_core.lexer.scanner import Scanner, unquoted
from mpl_core.lexer.tokens import STRING, UPPER
from mpl_core.text.spans import Replacement, Span

_ESCAPES = str.maketrans({'"': r"\"", "\t": r"\t", "\n": r"\n", "\r": r"\r", "\f": r"\f"})
_LONGEST_HEAD = 4
"""The most lexemes before an include's brackets: `include "M.mpl" : M`."""


class WrittenInclude(NamedTuple):
    file: str
    """Relative to the including file, with `/` between folders."""
    module: str
    module_start: int
    path: Span | None
    """Where the string is, with its quotes."""


def includes_in(text: str) -> list[WrittenInclude]:
    """The text's includes. Lexing stops at the last one, so a long file is usually cheap."""
    last, found = text.rfind("include"), []
    head: list[tuple[str, str, int]] = []
    for kind, word, start, _ in Scanner(text) if last >= 0 else ():
        if kind == "include" or 0 < len(head) < _LONGEST_HEAD:
            head = [*([] if kind == "include" else head), (kind, word, start)]
        elif start > last:
            break
        match head:
            case [_, (name_kind, name, at)] if name_kind == UPPER:
                found.append(WrittenInclude(f"{name}.mpl", name, at, None))
                head = []
            case [_, (path_kind, path, path_at), (":", _, _), (name_kind, name, at)]:
                if (path_kind, name_kind) == (STRING, UPPER):
                    file = unquoted(path).replace("\\", "/")
                    found.append(WrittenInclude(file, name, at, Span(path_at, path_at + len(path))))
                head = []
    return found


def mended(text: str, files: Mapping[WrittenInclude, str]) -> list[Replacement]:
    """The edits that make each of these includes name its new file.

    `include Old` becomes `include New`, and `Old.f` becomes `New.f`, if that name is free.
    Otherwise the module keeps its name and gets a path.
    """
    lexemes = list(Scanner(text))
    qualifiers = [
        (word, start)
        for (kind, word, start, _), following in pairwise(lexemes)
        if kind == UPPER and following[0] == "."
    ]
    modules = [include.module for include in includes_in(text)]
    taken = {*modules, *[word for word, _ in qualifiers]}
    words = []
    for include, file in files.items():
        old, new = include.module, _module_of(file)
        literal = f'"{file.translate(_ESCAPES)}"'
        if include.path is not None:
            words.append(Replacement(*include.path, literal))
            continue
        starts = [include.module_start]
        if new is None or new in taken or modules.count(old) > 1:
            new = f"{literal} : {old}"
        else:
            taken.add(new)
            starts += [start for word, start in qualifiers if word == old]
        words += [Replacement(start, start + len(old), new) for start in starts]
    return realigned(text, 0, sorted(words))


def _module_of(file: str) -> str | None:
    """The `M` for which `include M` means this file."""
    stem = file.removesuffix(".mpl")
    is_name = [lexeme[:2] for lexeme in Scanner(stem)] == [(UPPER, stem)]
    return stem if is_name and stem != file else None
