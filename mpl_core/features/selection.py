"""Selection ranges: the ever larger pieces of syntax around the cursor."""

from collections.abc import Iterator

from mpl_core.advice.writing.comment_spans import comment_spans
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.record import fields_of
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.tree import Node
from mpl_core.syntax.layout.statements import Role
from mpl_core.syntax.lexer.tokens import STRING
from mpl_core.text.spans import Span

_MOST_STEPS = 100
"""Clients get the steps as nested JSON, which they read by recursion."""


def selection_ranges(snapshot: Snapshot, offset: int) -> list[Span]:
    """Innermost first. Each holds the offset and the one before it, and the last is the file."""
    spans = [Span(0, len(snapshot.source.text))]
    for span in (*_syntax(snapshot, offset), *comment_spans(snapshot, offset, offset)):
        outer = spans[-1]
        if outer.start <= span.start <= offset <= span.end <= outer.end and span != outer:
            spans.append(span)
    if len(spans) > _MOST_STEPS:
        half = _MOST_STEPS // 2
        spans = spans[:half] + spans[-half:]
    return spans[::-1]


def _syntax(snapshot: Snapshot, offset: int) -> Iterator[Span]:
    """The ranges of the nodes around the offset, outermost first."""
    statement = snapshot.statement_before(offset)
    if statement is not None:
        yield snapshot.extent_of(statement, top_level=True)
        if len(group := snapshot.group_of(statement)) > 1:  # a `defn`, and then just its members
            end = snapshot.span(group[-1]).end
            yield Span(snapshot.start_of(group[0]), end)
            yield Span(snapshot.start_of(group[1]), end)
    cursor = snapshot.cursor(offset)
    if cursor is None:
        return
    statement, nodes = cursor.statement, cursor.nodes
    if statement.unit.role is Role.DEFN:
        return
    yield snapshot.span(statement)
    for parent, node in zip([None, *nodes], nodes, strict=False):
        if parent and (siblings := _list_with(parent, node)):
            yield snapshot.span(statement, Span(siblings[0].start, siblings[-1].end))
        yield snapshot.span(statement, node)
        if isinstance(node, tree.Literal) and node.kind == STRING and node.text != '""':
            yield snapshot.span(statement, Span(node.start + 1, node.end - 1))


def _list_with(parent: Node, child: Node) -> list[Node]:
    """The arguments, patterns, channels or commands that the child is one of."""
    values = [getattr(parent, field) for field in fields_of(type(parent))]
    return next((value for value in values if isinstance(value, list) and child in value), [])
