"""Whether a space goes between two words on one line."""

from mpl_core.features.formatting.words import LayoutWord, WordGroup
from mpl_core.syntax.lexer.tokens import END, LOWER, UPPER

_CALLED = frozenset({LOWER, UPPER, ")", "store", "Store", "use"})
_TYPE_ENDS = frozenset({UPPER, ")", "]"})


def note_spaces(words: list[LayoutWord]) -> None:
    in_include = False
    for index, word in enumerate(words):
        if word.is_item:
            in_include = word.kind == "include"
        word.is_spaced = not word.starts_line and _is_spaced(words, index, in_include)


def _is_spaced(words: list[LayoutWord], index: int, in_include: bool) -> bool:
    left, right = words[index - 1], words[index]
    if right.kind == END:
        return False
    if left.opens is not None and left.kind in ("(", "["):
        return right.kind == "|" or _would_fuse(right, words[index + 1]) or is_padded(left.opens)
    if right.kind in (")", "]"):
        is_alone_in_brackets = words[index - 2].kind == "("
        return left.kind in ("|", "=>") or (is_alone_in_brackets and _would_fuse(left, right))
    is_empty_block = left.kind == "{" and right.kind == "}"
    if right.kind in (",", ";", ".") or left.kind == "." or is_empty_block:
        return False
    if right.kind != "(" or in_include:
        return True
    if left.kind in ("(+)", "(*)"):  # between types, or else a section
        return words[index - 2].kind in _TYPE_ENDS and not left.is_item
    return left.kind not in _CALLED


def is_padded(brackets: WordGroup) -> bool:
    """With commas at the starts of lines, a space after the bracket lines the items up."""
    return "," in brackets.leading


def _would_fuse(operator: LayoutWord, following: LayoutWord) -> bool:
    """`( + )` is three tokens, but `(+)` is one."""
    return operator.text in ("+", "*") and following.kind == ")"
