"""Which diagrams a file has, and the graph of each."""

from collections import Counter
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mpl_core.features.diagrams.graph import Graph, GraphKind
from mpl_core.features.diagrams.machines import state_machine
from mpl_core.features.diagrams.networks import plug_network
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.analysis.unit import Unit
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE, member_namespace
from mpl_core.syntax.grammar.walking import children, keyword_of
from mpl_core.text.spans import Span


class Diagram(NamedTuple):
    name: str
    """The protocol, or the innermost definition around the plug."""
    kind: GraphKind
    number: int
    """Which of that name's diagrams, from 0."""
    span: Span
    """The protocol's name or the word `plug`, in offsets from the file's start."""
    statement: Statement
    node: tree.Plug | tree.Clause


_Subject = tuple[str, GraphKind, tree.Plug | tree.Clause]

# Editors ask after every edit, which leaves most units as they were.
_subjects: WeakKeyDictionary[Unit, list[_Subject]] = WeakKeyDictionary()


def diagrams(snapshot: Snapshot) -> list[Diagram]:
    """In source order."""
    found = []
    counts: Counter[str] = Counter()
    for statement in snapshot.statements():
        if "plug" not in statement.text and "protocol" not in statement.text:
            continue
        if statement.unit not in _subjects:
            _subjects[statement.unit] = _subjects_in(statement.tree)
        for name, kind, node in _subjects[statement.unit]:
            at = keyword_of(node, "plug") if isinstance(node, tree.Plug) else node.name
            span = snapshot.span(statement, at)
            found.append(Diagram(name, kind, counts[name], span, statement, node))
            counts[name] += 1
    return found


def graph_of(snapshot: Snapshot, diagram: Diagram) -> Graph:
    if isinstance(diagram.node, tree.Clause):
        graph = Graph(f"{diagram.kind} {diagram.name}", diagram.kind)
        state_machine(graph, snapshot, diagram.statement, diagram.node)
    else:
        line = snapshot.source.line_of(diagram.span.start) + 1
        graph = Graph(f"plug in {diagram.name}, line {line}", diagram.kind)
        printer = snapshot.printer(diagram.statement, diagram.node.start)
        plug_network(graph, diagram.statement, diagram.node, printer)
    return graph


def _subjects_in(root: tree.Node) -> list[_Subject]:
    found: list[_Subject] = []
    pending = [(root, "")]
    while pending:
        node, owner = pending.pop()
        if isinstance(node, tree.Declaration):
            if member_namespace(node) is HANDLE:
                kind = GraphKind(node.keyword)
                found += [(clause.name.text, kind, clause) for clause in node.clauses]
            continue
        if isinstance(node, tree.Function | tree.Process):
            owner = node.name.text or owner
        elif isinstance(node, tree.Plug):
            found.append((owner, GraphKind.PLUG, node))
        pending += [(child, owner) for child in reversed(children(node))]
    return [(name, kind, node) for name, kind, node in found if name]
