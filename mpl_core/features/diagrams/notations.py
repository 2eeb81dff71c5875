"""Graphs in Mermaid and in Graphviz's DOT. The output is ASCII, and every label stays text."""

import re
from collections import Counter
from collections.abc import Sequence

from mpl_core.features.diagrams.graph import Edge, Graph, Vertex, VertexRole

_CYCLE_COLOUR = "#d73a49"
_MERMAID_SHAPES = {
    VertexRole.PROCESS: "[{}]",
    VertexRole.OUTSIDE: "([{}])",
    VertexRole.START: "(({}))",
    VertexRole.STATE: "({})",
    VertexRole.STEP: "[{}]",
    VertexRole.END: "((({})))",
}
_DOT_SHAPES = {
    VertexRole.PROCESS: "shape=box",
    VertexRole.OUTSIDE: "shape=ellipse, style=dashed",
    VertexRole.START: "shape=circle",
    VertexRole.STATE: 'shape=box, style="rounded,bold"',
    VertexRole.STEP: "shape=box",
    VertexRole.END: "shape=ellipse, peripheries=2",
}

# Mermaid reads Markdown, HTML, icons and directives even in quotes, so only known text passes.
_MERMAID_SPECIAL = re.compile(
    r"""[^A-Za-z0-9 ()\[\],|'.:_] | (?<=\])\( | :(?!\ ) | (?<![A-Za-z0-9])_ | _(?![A-Za-z0-9])
      | (?<=[0-9])[.)](?=\ ) | (?<=www)\. | (?<=direction)\ """,
    re.VERBOSE,
)
# It looks for `fa:fa-icon` and `$$maths$$` after decoding, so an invisible joiner breaks those up.
_MERMAID_ESCAPES = {"\n": "<br>", ":": "#58;#8288;", "$": "#36;#8288;"}
_DOT_SPECIAL = re.compile(r'[^ -~]|[&"\\]')
_DOT_ESCAPES = {"\n": r"\n", '"': r"\"", "\\": r"\\"}


def mermaid(graphs: Sequence[Graph]) -> str:
    """One flowchart, with a titled box for each graph."""
    lines = ["flowchart TB"]
    edges: list[Edge] = []
    for number, graph in enumerate(graphs):
        box = f"g{number}"
        lines += [f"  subgraph {box} [{_mermaid_text(graph.title)}]", "    direction TB"]
        for node in _told_apart(graph):
            shape = _MERMAID_SHAPES[node.role].format(_mermaid_text(node.label))
            lines.append(f"    {box}{node.id}{shape}")
        for edge in graph.edges:
            label = f"|{_mermaid_text(_label(edge))}|" if edge.label else ""
            lines.append(f"    {box}{edge.source} -->{label} {box}{edge.target}")
        lines.append("  end")
        edges += graph.edges
    if marked := ",".join([str(index) for index, edge in enumerate(edges) if edge.on_cycle]):
        lines.append(f"  linkStyle {marked} stroke:{_CYCLE_COLOUR},stroke-width:3px")
    return "\n".join(lines)


def dot(graphs: Sequence[Graph]) -> str:
    """One digraph, with a titled cluster for each graph."""
    lines = ["digraph {"]
    for number, graph in enumerate(graphs):
        box = f"g{number}"
        lines += [f"  subgraph cluster_{box} {{", f"    label={_dot_text(graph.title)}"]
        for node in _told_apart(graph):
            shape = _DOT_SHAPES[node.role]
            lines.append(f"    {box}{node.id} [label={_dot_text(node.label)}, {shape}]")
        for edge in graph.edges:
            style = f', color="{_CYCLE_COLOUR}", penwidth=3' if edge.on_cycle else ""
            label = _dot_text(_label(edge))
            lines.append(f"    {box}{edge.source} -> {box}{edge.target} [label={label}{style}]")
        lines.append("  }")
    return "\n".join([*lines, "}"])


def _told_apart(graph: Graph) -> list[Vertex]:
    """A process that is called more than once is shown with its values."""
    calls = Counter(node.label for node in graph.nodes if node.role is VertexRole.PROCESS)
    return [
        node._replace(label="\n".join([node.display.caption, *node.display.notes]))
        if calls[node.label] > 1
        else node
        for node in graph.nodes
    ]


def _label(edge: Edge) -> str:
    """A cycle is marked in words too, for those who cannot see the colour."""
    return f"{edge.label}\n(on a cycle)" if edge.on_cycle else edge.label


def _code(character: str) -> int:
    return ord(character if character.isprintable() else "?")


def _mermaid_text(text: str) -> str:
    def escape(found: re.Match[str]) -> str:
        return _MERMAID_ESCAPES.get(found[0]) or f"#{_code(found[0])};"

    return f'"{_MERMAID_SPECIAL.sub(escape, text)}"'


def _dot_text(text: str) -> str:
    def escape(found: re.Match[str]) -> str:
        return _DOT_ESCAPES.get(found[0]) or f"&#{_code(found[0])};"

    return f'"{_DOT_SPECIAL.sub(escape, text)}"'
