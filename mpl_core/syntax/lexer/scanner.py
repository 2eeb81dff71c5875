"""Cuts text into lexemes. Invalid text comes out as `BAD`, for the parser to report."""

import re
from collections.abc import Iterator

from mpl_core.syntax.lexer.tokens import (
    BAD,
    CHAR,
    DOUBLE,
    END,
    INTEGER,
    LOWER,
    OPERATOR,
    OPERATOR_CHARACTERS,
    RESERVED_WORDS,
    STRING,
    UPPER,
    Token,
)

Lexeme = tuple[str, str, int, bool]
"""Kind, text, offset, and whether it is the first on its line."""

_CAPITALS = "A-ZÀ-ÖØ-Þ"
_LETTERS = "A-Za-zÀ-ÖØ-öø-ÿ"
_OPERATOR_TAIL = f"[{re.escape(OPERATOR_CHARACTERS)}]"
_STRING_BODY = r'"[^"\\]*(?:\\.[^"\\]*)*"'
_LEXEME = rf"""
    (?P<gap> [ \t\r\n\f]* (?: (?: --[^\r\n]* COMMENT ) [ \t\r\n\f]* )* )
    (?: (?P<upper> [{_CAPITALS}][{_LETTERS}0-9_]*(?![{_LETTERS}0-9_']) )
      | (?P<lower> [{_LETTERS}_][{_LETTERS}0-9_']* )
      | (?P<symbol> \([+*]\) | [()\[\]}},;.] | \{{(?!-) | :[:=]? | =[=>]?
                  | \|(?==>?(?!{_OPERATOR_TAIL})) )
      | (?P<double> [0-9]+\.[0-9]+(?:e-?[0-9]+)? )
      | (?P<integer> -?[0-9]+ )
      | (?P<operator> [-|&<>!+*/%^]{_OPERATOR_TAIL}* )
      | (?P<char> '(?:[^'\\]|\\['\\tnrf])' )
      | (?P<string> {_STRING_BODY} )
      | (?P<brace> \{{(?=-[0-9]) )
      | (?P<bad> \{{-.* | "[^\r\n]* | '[^'\r\n]{{0,40}}' | [“„][^”“"\r\n]{{0,200}}[”“"]
               | ‘[^’\r\n]{{1,2}}’ | \xa0+ | . )
      | (?P<end> \Z ) )
"""
_FLAGS = re.VERBOSE | re.DOTALL
_PATTERN = re.compile(_LEXEME.replace("COMMENT", r"| \{-.*?-\}"), _FLAGS)
_KINDS = {"upper": UPPER, "lower": LOWER, "operator": OPERATOR, "double": DOUBLE, "char": CHAR}
_OWN_KINDS = {word: word for word in (*RESERVED_WORDS, "_", "->", "|", "|=|")}
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ESCAPED = {"t": "\t", "n": "\n", "r": "\r", "f": "\f"}
_DIGITS_OF_THE_LARGEST = len(str(2**63))


class Scanner:
    """Reads `text` from `offset`, which must not be inside a token or a comment."""

    def __init__(self, text: str, offset: int = 0) -> None:
        self._text = text
        self._offset = offset
        self._pairs_up: dict[int, bool] = {}
        self.far_sighted: list[int] = []
        """Offsets of the lexemes whose reading depended on the rest of the file."""

    def __iter__(self) -> Iterator[Lexeme]:
        text, offset, pattern = self._text, self._offset, _PATTERN
        while True:
            found = pattern.match(text, offset)
            assert found is not None
            group = found.lastgroup or "end"
            gap, word = found[1], found[group]
            start = offset + len(gap)
            if group in _KINDS:
                kind = _OWN_KINDS.get(word) or _KINDS[group]
            elif group == "symbol":
                kind = word
            elif group == "integer":
                is_short = len(word) < _DIGITS_OF_THE_LARGEST
                kind = INTEGER if is_short or _fits_64_bits(word) else BAD
            elif group == "string":
                kind, word = self._string(word, start)
            elif group == "end":
                return
            else:
                kind = "{" if group == "brace" else BAD
                if word[0] in '{"':
                    self.far_sighted.append(start)
                if group == "brace":  # `{-1` and no `-}` anywhere: stop searching for one
                    pattern = re.compile(_LEXEME.replace("COMMENT", ""), _FLAGS)
            offset = start + len(word)
            yield kind, word, start, "\n" in gap or "\r" in gap

    def _string(self, word: str, start: int) -> tuple[str, str]:
        if "\n" in word or "\r" in word:
            self.far_sighted.append(start)
            if not self._quotes_pair_up(start):
                return BAD, word[: _REST_OF_LINE.match(word).end()]  # type: ignore[union-attr]
        has_bad_escape = "\\" in word and unknown_escape(word) is not None
        kind = BAD if has_bad_escape else STRING
        return kind, word

    def _quotes_pair_up(self, start: int) -> bool:
        """Whether every string from `start` on is closed.

        Strings may span lines, so after a missing quote, code reads as strings and strings as code.
        One quote is then left over at the end, and the first string to span lines is the culprit.
        """
        passed, verdict = [], True
        for found in _PATTERN.finditer(self._text, start):
            if found.lastgroup == "string":
                at = found.start("string")
                if at in self._pairs_up:
                    verdict = self._pairs_up[at]
                    break
                passed.append(at)
            elif found.lastgroup == "bad" and found["bad"][0] == '"':
                verdict = False
                break
        self._pairs_up.update(dict.fromkeys(passed, verdict))
        return verdict


def _fits_64_bits(word: str) -> bool:
    digits = word.lstrip("-").lstrip("0")
    if len(digits) > _DIGITS_OF_THE_LARGEST:
        return False  # `int` refuses a very long one
    largest = 2**63 if word.startswith("-") else 2**63 - 1
    return int(digits or "0") <= largest


def tokens_in(text: str, offset: int = 0) -> Iterator[Token]:
    """The written tokens from `offset` on, without those that layout would add."""
    return (Token(kind, word, at, at + len(word)) for kind, word, at, _ in Scanner(text, offset))


def next_token(text: str, offset: int) -> Token:
    return next(tokens_in(text, offset), Token(END, "", len(text), len(text)))


def is_one_token(text: str, kind: str) -> bool:
    return [(token.kind, token.text) for token in tokens_in(text)] == [(kind, text)]


def is_closed_string(word: str) -> bool:
    return re.fullmatch(_STRING_BODY, word, re.DOTALL) is not None


def unknown_escape(string: str) -> re.Match[str] | None:
    return next((found for found in _ESCAPE.finditer(string) if found[1] not in 'tnrf\\"'), None)


def unquoted(literal: str) -> str:
    """The value of a string or character literal."""
    return _ESCAPE.sub(lambda found: _ESCAPED.get(found[1], found[1]), literal[1:-1])
