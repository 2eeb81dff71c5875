"""Lexes, lays out and parses again only the units around an edit."""

import re
from bisect import bisect_left
from collections.abc import Generator, Hashable
from typing import NamedTuple

from mpl_core import limits
from mpl_core.program.analysis.unit import Unit, identity_of
from mpl_core.program.incremental.document import Document
from mpl_core.syntax.layout.columns import line_start, starts_line
from mpl_core.syntax.layout.defn import taken_apart
from mpl_core.syntax.layout.statements import Piece, Role, split_statements
from mpl_core.syntax.lexer.scanner import next_token
from mpl_core.text.source import common_ends

_LINE_END = re.compile(r"[\r\n]|\Z")
_OPENS_OR_CLOSES = re.compile(r"""["']|\{-|-\}""")
_FIRST_WORD = re.compile(r"[a-z]+[ \t]")
_LONGEST_KEYWORD = len("coprotocol")
_TOKENS_FOR_A_CHARACTER = 3
"""At most: its own, and the braces that layout adds for it."""


class Splice(NamedTuple):
    """A new document, in which `added` stand in place of `removed`. A unit may be in both."""

    document: Document
    removed: list[Unit]
    added: list[Unit]


def reparse(old: Document, text: str) -> Generator[None, None, Splice]:
    """The document for the new text. Yields after each statement, and leaves `old` alone."""
    prefix, suffix = common_ends(old.text, text)
    first = _first_affected(old, text, prefix, suffix)
    found = _within_members(old, text, first, suffix)
    if found is None:
        first = old.groups[first].top.first if old.units else 0
        found = yield from _from_the_top_level(old, text, first, suffix)
    pieces, last = found
    removed = old.units[first:last]
    spare: dict[Hashable, list[Unit]] = {}
    for unit in reversed(removed):
        spare.setdefault(unit.identity, []).append(unit)
    added, starts = [], [piece.start for piece in pieces]
    pieces.reverse()
    while pieces:  # popped, so that tokens are freed as trees are made
        piece = pieces.pop()
        own = text[piece.start : piece.end]
        identity = identity_of(piece, own)
        added.append(spare[identity].pop() if spare.get(identity) else Unit(piece, own, identity))
        yield
    return Splice(old.spliced(text, first, last, added, starts), removed, added)


def _first_affected(old: Document, text: str, prefix: int, suffix: int) -> int:
    """The first unit whose tokens the edit can have changed.

    A bad token may take in the rest of its line, and a character literal may hold a line end, so
    the search starts two characters back and at the start of that line. Only an open string or
    comment looks further, and the units that have one are marked as far-sighted.
    """
    line = line_start(text, max(prefix - 2, 0))
    first = max(old.number_at(prefix), 0)
    start = old.starts[first] if old.units else 0
    word = _FIRST_WORD.match(text, start, prefix)
    if not word or not starts_line(text, start):
        first = max(old.number_at(min(line, prefix - _LONGEST_KEYWORD - 1)), 0)
    if not old.far_sighted:
        return first
    for version in (old.text, text):
        end = _LINE_END.search(version, len(version) - suffix)
        if end and _OPENS_OR_CLOSES.search(version, line, end.end()):
            return min(first, *[old.numbers[unit] for unit in old.far_sighted])
    return first


def _from_the_top_level(
    old: Document, text: str, first: int, suffix: int
) -> Generator[None, None, tuple[list[Piece], int]]:
    """The new pieces, up to the first old top-level statement that lines up, and its index."""
    shift, last = len(text) - len(old.text), len(old.units)

    def lines_up(piece: Piece) -> bool:
        nonlocal last
        old_start = piece.start - shift
        index = bisect_left(old.starts, old_start)
        was_a_start = index < len(old.starts) and old.starts[index] == old_start
        if piece.start < len(text) - suffix or not was_a_start:
            return False
        if old.units[index].is_nested or not _is_placed_alike(old.units[index], piece):
            return False
        last = index
        return True

    offset = old.starts[first] if first else 0
    swallowed_by = old.units[first].swallowed_by if first else 0
    pieces = []
    for piece in split_statements(text, offset, swallowed_by, lines_up):
        pieces += taken_apart(piece, text)
        yield
    return pieces, last


def _is_placed_alike(unit: Unit, piece: Piece) -> bool:
    is_in_line = (unit.column, unit.level) == (piece.column, piece.level)
    return is_in_line and unit.swallowed_by == piece.swallowed_by


def _within_members(
    old: Document, text: str, first: int, suffix: int
) -> tuple[list[Piece], int] | None:
    """Like `_from_the_top_level`, if the edit stays among the members of an indented `defn`.

    It lays out a small text: the word `defn`, the edited members, and the first word of whatever
    follows them. If that word comes out as it was, so would all the rest.
    """
    if not old.units or old.units[first].role is not Role.MEMBER or old.units[first].level:
        return None
    group, start = old.groups[first], old.starts[first]
    shift = len(text) - len(old.text)
    defn = old.units[group.first]
    end_of_edit = len(old.text) - suffix
    last = bisect_left(old.starts, end_of_edit + 1)
    opening = text[old.starts[group.first] : old.starts[group.first + 1]]
    is_indented = "{" not in opening and line_start(opening, len(opening)) > 0
    is_in_line = old.units[first].column == old.units[group.first + 1].column
    if last > group.last or defn.far_sighted or not (is_indented and is_in_line):
        return None
    if not starts_line(text, start):
        return None
    following = old.starts[last] + shift if last < len(old.units) else len(text)
    end = following + len(next_token(text, following).text)
    lead = " " * (defn.column - 1) + opening
    small = lead + text[start:end]
    pieces = [piece for whole in split_statements(small) for piece in taken_apart(whole, small)]
    word = pieces.pop(0)
    for piece in pieces:
        piece.start += start - len(lead)
    if last < len(old.units):
        sentinel = pieces.pop() if pieces else word
        unit = old.units[last]
        has_same_role = (sentinel.role is Role.MEMBER) == (unit.role is Role.MEMBER)
        if sentinel.start != following or not (has_same_role and _is_placed_alike(unit, sentinel)):
            return None
    size = sum([unit.size for unit in old.units[group.first : group.end]])
    most_tokens = size + _TOKENS_FOR_A_CHARACTER * len(small)
    is_near_the_limit = most_tokens > limits.TOKENS_IN_A_STATEMENT // 2
    if word.role is not Role.DEFN or word.far_sighted or is_near_the_limit:
        return None
    is_all_members = all(piece.role is Role.MEMBER and not piece.level for piece in pieces)
    return (pieces, last) if pieces and is_all_members else None
