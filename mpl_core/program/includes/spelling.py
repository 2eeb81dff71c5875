"""Reads and writes `include` lines, for texts that have not been parsed."""

from typing import NamedTuple

from mpl_core.syntax.lexer.scanner import is_one_token, tokens_in, unquoted
from mpl_core.syntax.lexer.tokens import STRING, UPPER, Token

_LONGEST_HEAD = 4
"""The tokens of `include "path" : Module`."""
_ESCAPES = str.maketrans({'"': r"\"", "\t": r"\t", "\n": r"\n", "\r": r"\r", "\f": r"\f"})


class WrittenInclude(NamedTuple):
    file: str
    """Relative to the including file, with `/` between folders."""
    module: Token
    path: Token | None


def includes_in(text: str) -> list[WrittenInclude]:
    """Lexing stops at the last one, so a long file is usually cheap."""
    last, found = text.rfind("include"), []
    head: list[Token] = []
    for token in tokens_in(text):
        if token.kind == "include" or 0 < len(head) < _LONGEST_HEAD:
            head = [token] if token.kind == "include" else [*head, token]
            kinds = [each.kind for each in head[1:]]
            if kinds == [UPPER]:
                found.append(WrittenInclude(f"{token.text}.mpl", token, None))
            elif kinds == [STRING, ":", UPPER]:
                found.append(WrittenInclude(path_in(head[1].text), token, head[1]))
        elif token.start > last:
            break
    return found


def path_in(literal: str) -> str:
    return unquoted(literal).replace("\\", "/")


def path_literal(file: str) -> str:
    return f'"{file.translate(_ESCAPES)}"'


def module_of(file: str) -> str | None:
    """The `M` for which `include M` means this file."""
    stem = file.removesuffix(".mpl")
    return stem if stem != file and is_one_token(stem, UPPER) else None


def include_line(file: str, module: str) -> str:
    path = "" if file == f"{module}.mpl" else f"{path_literal(file)} : "
    return f"include {path}{module}"
