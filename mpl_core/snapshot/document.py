"""A file's statements, lexed, laid out and parsed again only around an edit."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Generator, Hashable

from mpl_core.grammar.tree import Include
from mpl_core.layout.columns import line_start
from mpl_core.layout.statements import Piece, split_statements
from mpl_core.layout.where import split_where
from mpl_core.names.resolver import neighbour_clashes
from mpl_core.problem import Problem
from mpl_core.record import record
from mpl_core.snapshot.statement import Statement
from mpl_core.text.source import common_ends

_LINE_END = re.compile(r"[\r\n]|\Z")
_OPENS_OR_CLOSES = re.compile(r"""["']|\{-|-\}""")
_LONGEST_KEYWORD = len("coprotocol")


@record
class TopLevel:
    """A top-level statement: the statements of its `where`, if it has one, and last itself."""

    statements: list[Statement]
    swallowed_by: int
    far_sighted: bool


@record
class _Planned:
    """A statement and the place that it gets once the edit is committed."""

    statement: Statement
    offset: int
    where: "list[_Planned]"


@record
class Splice:
    """A parsed edit that has changed nothing yet."""

    text: str
    first: int
    last: int
    """The top-level statements from `first` up to `last` are replaced."""
    starts: list[int]
    planned: list[tuple[_Planned, TopLevel]]
    parsed: int = 0


class Document:
    def __init__(self) -> None:
        self.text = ""
        self.tops: list[TopLevel] = []
        self.starts: list[int] = []
        self._far_sighted: set[TopLevel] = set()

    def start_of(self, statement: Statement) -> int:
        return self.starts[statement.top] + statement.offset

    def statements_between(self, first: int, last: int) -> list[Statement]:
        return [statement for top in self.tops[first:last] for statement in top.statements]

    def prepare(self, text: str) -> Generator[None, None, Splice]:
        """Parse what has changed, pausing after each statement."""
        prefix, suffix = common_ends(self.text, text)
        first = self._restart(text, prefix, suffix)
        splice = Splice(text, first, len(self.tops), [], [])
        shift = len(text) - len(self.text)

        def lines_up(piece: Piece) -> bool:
            if piece.start < len(text) - suffix:
                return False
            index = bisect_left(self.starts, piece.start - shift)
            if index == len(self.tops) or self.starts[index] != piece.start - shift:
                return False
            top = self.tops[index]
            if (top.statements[-1].column, top.swallowed_by) != (piece.column, piece.swallowed_by):
                return False
            splice.last = index
            return True

        restart = (self.starts[first], self.tops[first].swallowed_by) if first else (0, 0)
        pieces = []
        for piece in split_statements(text, *restart, lines_up):
            pieces.append(piece)
            yield
        spare: dict[Hashable, list[Statement]] = {}
        for statement in reversed(self.statements_between(first, splice.last)):
            spare.setdefault(statement.identity, []).append(statement)
        pieces.reverse()
        while pieces:  # popped, so that tokens are freed as trees are made
            piece = pieces.pop()
            splice.starts.append(piece.start)
            top = TopLevel([], piece.swallowed_by, piece.far_sighted)
            splice.planned.append(
                (_plan(splice, piece, piece.start, spare, piece.far_sighted), top)
            )
            yield
        return splice

    def _restart(self, text: str, prefix: int, suffix: int) -> int:
        """The first top-level statement that the edit can have changed."""
        line = line_start(text, max(prefix - 2, 0))  # no token looks beyond its line, nearly
        first = max(bisect_right(self.starts, min(line, prefix - _LONGEST_KEYWORD - 1)) - 1, 0)
        if self._far_sighted:
            for version in (self.text, text):
                end = _LINE_END.search(version, len(version) - suffix)
                if end and _OPENS_OR_CLOSES.search(version, line, end.end()):
                    return min(first, *[top.statements[0].top for top in self._far_sighted])
        return first

    def commit(self, splice: Splice) -> None:
        first, last, shift = splice.first, splice.last, len(splice.text) - len(self.text)
        self._far_sighted.difference_update(self.tops[first:last])
        for planned, top in splice.planned:
            _place(planned, None, top.statements)
            if top.far_sighted:
                self._far_sighted.add(top)
        self.tops[first:last] = [top for _, top in splice.planned]
        self.starts[first:] = splice.starts + [start + shift for start in self.starts[last:]]
        moved_up_to = last if len(splice.planned) == last - first else len(self.tops)
        for index in range(first, moved_up_to):
            for statement in self.tops[index].statements:
                statement.top = index
        self.text = splice.text


def _plan(
    splice: Splice,
    piece: Piece,
    base: int,
    spare: dict[Hashable, list[Statement]],
    in_context: bool,
) -> _Planned:
    """With `in_context`, the piece's text alone does not determine its tokens."""
    piece, where = split_where(piece, splice.text)
    text = splice.text[piece.start : piece.end]
    tokens = tuple([(t.kind, t.end) for t in piece.tokens]) if in_context else len(piece.tokens)
    identity = (text, piece.column, piece.swallowed_by, tokens)
    if spare.get(identity):
        statement = spare[identity].pop()
    else:
        statement = Statement(piece, text, identity)
        splice.parsed += 1
    inner = [_plan(splice, item, base, spare, True) for item in where]
    return _Planned(statement, piece.start - base, inner)


def _place(planned: _Planned, owner: Statement | None, placed: list[Statement]) -> None:
    statement = planned.statement
    for index, inner in enumerate(planned.where):
        _place(inner, statement, placed)
        node = inner.statement.tree
        if isinstance(node, Include):
            inner.statement.misplaced = [Problem("include-nested", node)]
        elif index:
            inner.statement.misplaced = neighbour_clashes(
                planned.where[index - 1].statement.tree, node
            )
    statement.offset, statement.rank = planned.offset, len(placed)
    statement.owner, statement.misplaced = owner, []
    placed.append(statement)
