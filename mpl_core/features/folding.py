"""Folding ranges: every construct of several lines, runs of comments, and runs of includes."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from mpl_core.advice.writing.comment_spans import comment_spans
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import walk
from mpl_core.syntax.layout.columns import starts_line
from mpl_core.syntax.layout.statements import Role
from mpl_core.syntax.lexer.scanner import tokens_in


class FoldKind(StrEnum):
    """The values are LSP's, which has none for code."""

    CODE = ""
    COMMENT = "comment"
    INCLUDES = "imports"


class FoldRange(NamedTuple):
    """Lines, both included."""

    first: int
    last: int
    kind: FoldKind = FoldKind.CODE


def folds(snapshot: Snapshot, limit: int | None = None) -> list[FoldRange]:
    """In order, nested, and at most one for a line. Past the limit, the innermost are left out."""
    longest: dict[int, FoldRange] = {}
    code = [fold for statement in snapshot.statements() for fold in _code(snapshot, statement)]
    for fold in (*_includes(snapshot), *code, *_defns(snapshot), *_comments(snapshot)):
        rival = longest.get(fold.first)
        last_so_far = rival.last if rival else fold.first
        if fold.last > last_so_far:
            longest[fold.first] = fold
    found = sorted(longest.values())
    depths: list[int] = []
    around: list[int] = []
    for index, fold in enumerate(found):
        while around and found[around[-1]].last < fold.last:
            ended = around.pop()
            # Where one construct starts on another's last line, that line stays in sight.
            found[ended] = found[ended]._replace(last=min(found[ended].last, fold.first - 1))
        depths.append(len(around))
        around.append(index)
    by_depth = sorted(zip(depths, found, strict=True))
    outermost_first = [fold for _, fold in by_depth if fold.first < fold.last]
    return sorted(outermost_first[:limit])


def _code(snapshot: Snapshot, statement: Statement) -> Iterator[FoldRange]:
    line_of, base = snapshot.source.line_of, snapshot.start_of(statement)
    # The statement's own range is needed too, as a broken tree ends before its text does.
    yield FoldRange(line_of(base), line_of(base + len(statement.text)))
    for node in walk(statement.tree, lambda n: line_of(base + n.start) < line_of(base + n.end)):
        if not isinstance(node, tree.Binary):
            yield FoldRange(line_of(base + node.start), line_of(base + node.end))


def _defns(snapshot: Snapshot) -> Iterator[FoldRange]:
    """A top-level `defn` is several statements, so no one tree holds its blocks."""
    line_of = snapshot.source.line_of
    for word in snapshot.statements():
        if word.unit.role is not Role.DEFN:
            continue
        whole, end = snapshot.extent_of(word), snapshot.span(snapshot.group_of(word)[-1]).end
        yield FoldRange(line_of(whole.start), line_of(end))
        if end < whole.end:
            where = next(t for t in tokens_in(snapshot.source.text, end) if t.kind == "where")
            yield FoldRange(line_of(where.start), line_of(whole.end))


def _includes(snapshot: Snapshot) -> list[FoldRange]:
    line_of = snapshot.source.line_of
    runs: list[FoldRange] = []
    previous = None
    for line in snapshot.includes:
        start, end = snapshot.span(line.statement, line.node)
        goes_on = previous is not None and snapshot.statement_before(start - 1) is previous
        first = runs.pop().first if goes_on else line_of(start)
        runs.append(FoldRange(first, line_of(end), FoldKind.INCLUDES))
        previous = line.statement
    return runs


def _comments(snapshot: Snapshot) -> list[FoldRange]:
    source = snapshot.source
    runs: list[FoldRange] = []
    may_go_on = False
    for start, end in comment_spans(snapshot):
        first = source.line_of(start)
        is_whole_line = source.text[start] == "-" and starts_line(source.text, start)
        if is_whole_line and may_go_on and runs[-1].last == first - 1:
            first = runs.pop().first
        runs.append(FoldRange(first, source.line_of(end), FoldKind.COMMENT))
        may_go_on = is_whole_line
    return runs
