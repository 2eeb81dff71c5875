"""Formats a file, or says why it is left alone."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from mpl_core.features.formatting.ending import AS_IT_IS, Ending, with_ending
from mpl_core.features.formatting.writer import white_space_edits
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.record import fields_of
from mpl_core.syntax.grammar.parsing import parse
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.grammar.walking import walk
from mpl_core.syntax.layout.statements import split_statements
from mpl_core.text.spans import Replacement, replaced


class LeftAlone(Exception):
    """The message completes "cannot format FILE: "."""


class Unsound(LeftAlone):
    """The file has an error, which a diagnostic shows."""


class Formatted(NamedTuple):
    text: str
    edits: list[Replacement]


def formatted(snapshot: Snapshot, ending: Ending = AS_IT_IS) -> Formatted:
    """Raises `LeftAlone`."""
    _require_sound_syntax(snapshot)
    old = snapshot.source.text
    edits = with_ending(old, white_space_edits(old), ending)
    new = replaced(old, edits)
    if edits and not parse_alike(old, new):
        raise LeftAlone("the result would not be the same program, which is a bug in mpl-lsp")
    return Formatted(new, edits)


def _require_sound_syntax(snapshot: Snapshot) -> None:
    if snapshot.refusal:
        raise Unsound("it is not text, or it is too large")
    for statement in sorted(snapshot.erroneous(), key=snapshot.start_of):
        late = [problem for problem in statement.problems if problem.code.is_syntax]
        for problem in statement.unit.parsed.problems + late:
            line = snapshot.source.line_of(snapshot.span(statement, problem).start) + 1
            what = "a syntax error" if problem.code.is_syntax else "code past the checker's limits"
            raise Unsound(f"there is {what} on line {line}")


def parse_alike(old: str, new: str) -> bool:
    """Whether the two have the same trees and syntax errors, but for offsets."""
    return all(one == other for one, other in zip_longest(_flat_trees(old), _flat_trees(new)))


def _flat_trees(text: str) -> Iterator[list[object]]:
    """Each node without its children, which follow it. A tree may be too deep for `==`."""
    for piece in split_statements(text):
        parsed = parse(piece, text[piece.start : piece.end])
        yield [problem.code for problem in parsed.problems]
        for node in walk(parsed.tree):
            names = [name for name in fields_of(type(node)) if name not in ("start", "end")]
            yield [type(node), *[_without_children(getattr(node, name)) for name in names]]


def _without_children(value: object) -> object:
    if isinstance(value, list):
        return len(value)
    return Node if isinstance(value, Node) else value
