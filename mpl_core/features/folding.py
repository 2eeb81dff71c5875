"""Folding ranges: every construct of several lines, runs of comments, and runs of includes."""

from collections.abc import Iterator
from typing import NamedTuple

from mpl_core.features.describing.comment_spans import comment_spans
from mpl_core.grammar import tree
from mpl_core.grammar.walking import children
from mpl_core.lexer.scanner import Scanner
from mpl_core.snapshot.snapshot import Snapshot


class Fold(NamedTuple):
    """Lines, both included."""

    first: int
    last: int
    kind: str = ""
    """comment, imports, or nothing for code."""


def folds(snapshot: Snapshot, limit: int | None = None) -> list[Fold]:
    """In order, nested, and at most one for a line. Past the limit, the innermost are left out."""
    longest: dict[int, Fold] = {}
    for fold in (*_includes(snapshot), *_code(snapshot), *_wheres(snapshot), *_comments(snapshot)):
        if fold.last > longest.get(fold.first, Fold(0, fold.first)).last:
            longest[fold.first] = fold
    found = sorted(longest.values())
    depths: list[int] = []
    around: list[int] = []
    for index, fold in enumerate(found):
        while around and (outer := found[around[-1]]).last < fold.last:
            # Where one construct starts on another's last line, that line stays in sight.
            found[around.pop()] = outer._replace(last=min(outer.last, fold.first - 1))
        depths.append(len(around))
        around.append(index)
    ranked = sorted((d, f) for d, f in zip(depths, found, strict=True) if f.first < f.last)
    return sorted(fold for _, fold in ranked[:limit])


def _code(snapshot: Snapshot) -> Iterator[Fold]:
    line_of = snapshot.source.line_of
    for statement in snapshot.statements():
        base, pending = snapshot.start_of(statement), [statement.tree]
        yield Fold(line_of(base), line_of(base + len(statement.text)))  # a broken tree ends early
        while pending:
            node = pending.pop()
            first, last = line_of(base + node.start), line_of(base + node.end)
            if first < last:
                pending += children(node)
                if not isinstance(node, tree.Binary):
                    yield Fold(first, last)


def _wheres(snapshot: Snapshot) -> Iterator[Fold]:
    """A top-level `where` is in no tree: its statements stand on their own."""
    source, ends = snapshot.source, {}
    for statement in snapshot.statements():
        owner = statement.owner
        while owner is not None:
            ends[owner] = snapshot.start_of(statement) + len(statement.text)
            owner = owner.owner
    for owner, end in ends.items():
        _, _, keyword, _ = next(
            iter(Scanner(source.text, snapshot.start_of(owner) + len(owner.text)))
        )
        yield Fold(source.line_of(keyword), source.line_of(end))


def _includes(snapshot: Snapshot) -> list[Fold]:
    line_of, runs, previous = snapshot.source.line_of, list[Fold](), -2
    for edge in snapshot.module.imports.edges:
        start, end = snapshot.span(edge.statement, edge.node)
        first = runs.pop().first if edge.statement.top == previous + 1 else line_of(start)
        runs.append(Fold(first, line_of(end), "imports"))
        previous = edge.statement.top
    return runs


def _comments(snapshot: Snapshot) -> list[Fold]:
    source, runs, may_go_on = snapshot.source, list[Fold](), False
    for start, end in comment_spans(snapshot):
        first, column = source.position(start)
        is_whole_line = (
            source.text[start] == "-" and not source.text[start - column : start].strip()
        )
        if is_whole_line and may_go_on and runs[-1].last == first - 1:
            first = runs.pop().first
        runs.append(Fold(first, source.line_of(end), "comment"))
        may_go_on = is_whole_line
    return runs
