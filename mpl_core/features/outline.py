"""Document symbols, and the search for symbols by name."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from mpl_core.inference.names.symbols import Kind
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.includes.imports import included_file
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Definition, Name, Node
from mpl_core.syntax.grammar.walking import children
from mpl_core.syntax.layout.statements import Role
from mpl_core.text.spans import Span


class OutlineItem(NamedTuple):
    name: str
    kind: Kind
    detail: str
    """The type; for a type, its heading; for an include, its file."""
    span: Span
    name_span: Span
    children: list["OutlineItem"]


class Closeness(IntEnum):
    """How well a name matches a query. Lower is better."""

    EXACT = 0
    OTHER_CASE = 1
    PREFIX = 2
    INSIDE = 3
    SCATTERED = 4


class SearchHit(NamedTuple):
    rank: Closeness
    item: OutlineItem
    container: str


def outline(snapshot: Snapshot) -> list[OutlineItem]:
    """The file's symbols. A `where`'s go under its `defn`'s only member, or beside several."""
    top: list[OutlineItem] = []
    wheres: dict[Statement, list[OutlineItem]] = {}
    for first in reversed(list(snapshot.statements())):
        if first.unit.role is Role.MEMBER:
            continue
        members = [m for m in snapshot.group_of(first) if m is first or m.defines]
        items = [item for member in members for item in _items(snapshot, member)]
        if helpers := wheres.pop(first, [])[::-1]:
            if len(items) == 1:
                span = Span(items[0].span.start, helpers[-1].span.end)
                items = [items[0]._replace(span=span, children=items[0].children + helpers)]
            else:
                items += helpers
        owner = snapshot.owner_of(first)
        siblings = wheres.setdefault(owner, []) if owner else top
        siblings.extend(reversed(items))
    return top[::-1]


def flattened(items: list[OutlineItem], container: str = "") -> Iterator[tuple[OutlineItem, str]]:
    """Each item with the name of the one around it."""
    pending = [(item, container) for item in reversed(items)]
    while pending:
        item, container = pending.pop()
        yield item, container
        pending += [(child, item.name) for child in reversed(item.children)]


def search(snapshot: Snapshot, query: str) -> list[SearchHit]:
    """The definitions whose names hold the query's letters in order, in either case."""
    query = query.strip()
    letters = [re.escape(letter) for letter in query.lower()]
    pattern = re.compile("".join(f"[^{letter}]*+{letter}" for letter in letters))
    return [
        SearchHit(_rank(item.name, query), item, container)
        for item, container in flattened(outline(snapshot))
        if item.kind is not Kind.MODULE and pattern.match(item.name.lower())
    ]


def _rank(name: str, query: str) -> Closeness:
    lower, wanted = name.lower(), query.lower()
    if name == query:
        return Closeness.EXACT
    if lower == wanted:
        return Closeness.OTHER_CASE
    if lower.startswith(wanted):
        return Closeness.PREFIX
    return Closeness.INSIDE if wanted in lower else Closeness.SCATTERED


def item_of(snapshot: Snapshot, statement: Statement, node: Node, name: Name) -> OutlineItem | None:
    """The item for a name and the node that defines it, without children. None if unnamed."""
    symbol = statement.symbol_of(name)
    if symbol is None or not name.text:
        return None
    printer = snapshot.printer(statement, None)
    type_ = snapshot.general_type(statement, symbol) or statement.type_of(node)
    detail = printer.introduce(type_).show(type_) if type_ else ""
    if symbol.namespace is TYPE:
        detail = f"{symbol.kind} {detail or name.text}"
    whole = Span(min(node.start, name.start), max(node.end, name.end))
    spans = snapshot.span(statement, whole), snapshot.span(statement, name)
    return OutlineItem(name.text, symbol.kind, detail, *spans, [])


def _items(snapshot: Snapshot, statement: Statement) -> list[OutlineItem]:
    root = statement.tree
    if isinstance(root, tree.Include):
        spans = snapshot.span(statement, root), snapshot.span(statement, root.module)
        name = root.module.text
        return [OutlineItem(name, Kind.MODULE, included_file(root), *spans, [])] if name else []
    top: list[OutlineItem] = []
    has_locals = "let" in statement.text
    pending: list[tuple[Node, list[OutlineItem]]] = [(root, top)]
    while pending:
        node, siblings = pending.pop()
        parts = children(node)
        if isinstance(node, tree.Member):
            found = [item_of(snapshot, statement, node, name) for name in node.names]
            siblings += [item for item in found if item]
            continue
        if isinstance(node, Definition | tree.Clause):
            is_first = isinstance(root, tree.Declaration) and node is root.clauses[0]
            whole = Node(root.start, node.end) if is_first else node  # with its keyword
            if item := item_of(snapshot, statement, whole, node.name):
                siblings.append(item)
                siblings = item.children
            if isinstance(node, Definition) and not has_locals:
                continue
        pending += [(part, siblings) for part in reversed(parts)]
    return top
