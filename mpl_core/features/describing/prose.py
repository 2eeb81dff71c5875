"""Tells a comment's words from its banners, and from code that was commented out."""

import re
from functools import lru_cache
from textwrap import dedent

from mpl_core.syntax.grammar.parsing import parse
from mpl_core.syntax.layout.statements import split_statements
from mpl_core.syntax.lexer.tokens import STATEMENT_WORDS

_RULE = r"[-=*#~_+/─━═]"
_BANNER = re.compile(
    rf"{_RULE}{{4}}.*|{_RULE}{{3}}|{_RULE}{{2,}} .* {_RULE}{{2,}}|.* {_RULE}{{4,}}"
)
_DEFINES = re.compile(r"(?:fun|proc)\s+\(?([^\s():]+)|([A-Z]\w*)[\w\s,]*::")
_LONGEST_CODE = 400

# What may stand before and after a line, to make it a whole statement.
_BEFORE_A_MEMBER = ("data T -> S = ", "protocol P => S = ")
_BEFORE_A_PHRASE = ("fun f = ", "proc p = ")
_BEFORE_A_COMMAND = ("proc p = | => -> ",)
_ENDINGS = ("", " x", " x -> x", " halt x", " | => -> halt x", " = -> x", " = | => -> halt x")


def prose(comment: str, name: str) -> str:
    """The part of a comment, given without its markers, that describes the definition `name`.

    Words above a banner head a section, and those above another name's code describe that code.
    """
    kept: list[str] = []
    code_depth: int | None = None
    for line in comment.splitlines():
        text, depth = line.strip(), _depth(line)
        if _BANNER.fullmatch(text):
            kept, code_depth = [], None
        elif code_depth is not None and (not text or depth > code_depth):
            continue
        elif _is_example(line, kept) or not _is_code(text, any(kept)):
            kept.append(line.rstrip())
            code_depth = None
        else:
            defined = _DEFINES.match(text)
            defines_another = defined is not None and name not in defined.groups()
            starts_other_code = defined is None and code_depth is None
            if defines_another or starts_other_code:
                kept = []
            code_depth = depth
    return dedent("\n".join(kept)).strip("\n")


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip())


def _is_example(line: str, before: list[str]) -> bool:
    """Whether it is indented under words, which then show it on purpose."""
    return any(text and _depth(text) + 2 <= _depth(line) for text in before)


def _is_code(text: str, follows_words: bool) -> bool:
    """Whether it is commented-out code. After prose, `0 -> nothing` or `close it` is more prose."""
    if not text or len(text) > _LONGEST_CODE:
        return False
    if text in ("defn", "where") or (text == "and" and not follows_words):
        return True
    openings: tuple[str, ...] = ()
    if text.split()[0] in STATEMENT_WORDS:
        openings = ("",) if re.search("=|::|^include", text) else ()
    elif "::" in text:
        openings = _BEFORE_A_MEMBER
    elif not follows_words and "->" in text:
        openings = _BEFORE_A_PHRASE
    elif not follows_words and _has_channel(text):
        openings = _BEFORE_A_COMMAND
    code = text.partition(" --")[0]
    return any(_parses(opening + code + ending) for opening in openings for ending in _ENDINGS)


def _has_channel(command: str) -> bool:
    """Whether a command names its channel beyond doubt. `close connection` could be English."""
    return re.search(r"\||^(?:hput|halt|put \S+ on|get \S+ on) ", command) is not None


@lru_cache(maxsize=1024)  # completion asks about the same comments at each key
def _parses(text: str) -> bool:
    pieces = list(split_statements(text))
    return len(pieces) == 1 and not parse(pieces[0], text).is_broken
