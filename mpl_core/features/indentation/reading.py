"""The few tokens that indentation needs, found without lexing the whole file."""

import re

from mpl_core.syntax.layout.statements import Piece, split_statements
from mpl_core.syntax.lexer.tokens import BAD, STATEMENT_WORDS, UPPER, Token

_AT_THE_MARGIN = re.compile(rf"(?s:.*)[\r\n](?=(?:{'|'.join(STATEMENT_WORDS)})\s)")
_BOOLEANS = frozenset({"True", "False"})


def statements_before(text: str, end: int) -> list[Piece] | None:
    """The last few statements, cut off at `end`. None if that is inside a comment or a string."""
    pieces = list(split_statements(text[:end], _start_before(text, end)))
    for piece in pieces:
        if piece.exceeded or any(map(_is_left_open, piece.tokens)):
            return None
    return pieces


def family_of(text: str, name: str) -> frozenset[str]:
    """The constructors or handles declared along with `name`. Empty if this file has none."""
    if name in _BOOLEANS:
        return _BOOLEANS
    # Looking behind only after the name lets the search skip to each occurrence.
    for found in re.finditer(rf"{name}(?<!\w{name})(?:\s*,\s*\w+){{0,100}}\s*::", text):
        for piece in split_statements(text, _start_before(text, found.start())):
            if piece.end > found.start():
                if family := _declared_with(piece.tokens, name):
                    return family
                break
    return frozenset()


def _declared_with(tokens: list[Token], name: str) -> frozenset[str]:
    names: set[str] = set()
    is_naming = False
    for token in tokens:
        if token.kind == "}" and name in names:
            return frozenset(names)
        if token.kind == "{":
            names.clear()
        if token.kind == UPPER and is_naming:
            names.add(token.text)
        else:
            is_naming = token.kind in ("{", ";") or (is_naming and token.kind == ",")
    return frozenset()


def _start_before(text: str, end: int) -> int:
    """Where the last statement that stands at the margin starts, or else 0."""
    while found := _AT_THE_MARGIN.match(text, 0, end):
        start = found.end()
        closed = text.rfind("-}", 0, start)
        end = text.find("{-", max(closed, 0), start)
        if end < 0:  # else it may be commented out
            return start
    return 0


def _is_left_open(token: Token) -> bool:
    return token.kind == BAD and token.text.startswith(("{-", '"'))
