"""A `plug` as a network. An arrow is a channel, from its output end to its input end."""

from collections import Counter

from mpl_core.checks.plugs import Network, Wire
from mpl_core.features.describing.excerpt import excerpt
from mpl_core.features.diagrams.graph import DETAIL_PARTS, Display, Edge, Graph, VertexRole
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.types.printing import Printer
from mpl_core.inference.types.steps import Side
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.text.spans import Span

_TYPE_PARTS = 16
_LABEL_WIDTH = 40
_VALUES_WIDTH = 24
_DETAIL_WIDTH = 200


def plug_network(graph: Graph, statement: Statement, plug: tree.Plug, printer: Printer) -> None:
    """Fill in the graph."""
    text = statement.text

    def edge(source: str, target: str, channel: tree.Channel, on_cycle: bool = False) -> Edge:
        name, type_ = channel.text, statement.type_of(channel)
        brief = printer.show(type_, _TYPE_PARTS) if type_ else "_"
        detail = f"{name} :: {printer.show(type_, DETAIL_PARTS) if type_ else '_'}"
        display = Display(name, (brief,), detail, Span(channel.start, channel.end))
        return Edge(source, target, f"{name}: {brief}", display, on_cycle)

    ids = [
        graph.add(_heading(phrase, text), VertexRole.PROCESS, display)
        for phrase, display in zip(plug.phrases, _displays(plug, text), strict=True)
    ]
    network = Network(plug, statement.names)
    bridges = _bridges(network)
    for wire in network.wires:
        source, target = ids[wire.source], ids[wire.target]
        graph.edges.append(edge(source, target, wire.input, wire not in bridges))
    wired = {end for wire in network.wires for end in (wire.input, wire.output)}
    for process, phrase in zip(ids, plug.phrases, strict=True):
        for channel, side in listed_channels(phrase):
            if channel.text and channel not in wired:
                other = _add_far_end(graph, statement, plug, channel)
                source, target = (other, process) if side is Side.INPUT else (process, other)
                graph.edges.append(edge(source, target, channel))


def _add_far_end(graph: Graph, statement: Statement, plug: tree.Plug, channel: tree.Channel) -> str:
    symbol = statement.symbol_of(channel)
    if symbol is not None and not statement.names.is_new_in(plug, channel):
        label, span = "outside", Span(symbol.start, symbol.end)
        detail = f"{channel.text} belongs to the process around this plug"
    else:
        label, span = "not connected", Span(channel.start, channel.end)
        detail = f"{channel.text} has no other end"
    return graph.add(label, VertexRole.OUTSIDE, Display(label, (), detail, span))


def _displays(plug: tree.Plug, text: str) -> list[Display]:
    """One for each phrase. Those that differ only in values that were cut short are numbered."""
    displays = [_display(phrase, text) for phrase in plug.phrases]
    cut = Counter(display.caption for display in displays if display.caption.endswith("...)"))
    for index, display in enumerate(displays):
        if cut[display.caption] > 1:
            displays[index] = display._replace(caption=f"{display.caption} #{index + 1}")
    return displays


def _display(phrase: tree.Run | tree.ProcessPhrase, text: str) -> Display:
    caption, *notes = _heading(phrase, text).split("\n")
    if isinstance(phrase, tree.Run) and (values := phrase.values):
        caption += f"({excerpt(text, values[0].start, values[-1].end, _VALUES_WIDTH)})"
    detail = excerpt(text, phrase.start, phrase.end, _DETAIL_WIDTH)
    return Display(caption, tuple(notes), detail, Span(phrase.start, phrase.end))


def _heading(phrase: tree.Run | tree.ProcessPhrase, text: str) -> str:
    """The process that is called, or else how the inline body begins."""
    if isinstance(phrase, tree.Run):
        return excerpt(text, phrase.start, phrase.process.end, _LABEL_WIDTH) or "_"
    commands = phrase.body.commands
    if not commands:
        return "inline"
    return f"inline\n{excerpt(text, commands[0].start, commands[-1].end, _LABEL_WIDTH)}".strip()


def _bridges(network: Network) -> set[Wire]:
    """The channels that lie on no cycle, whichever way they point."""
    bridges: set[Wire] = set()
    order: dict[int, int] = {}

    def earliest_reached(phrase: int, entered_by: Wire | None) -> int:
        earliest = order[phrase] = len(order)
        for wire in network.around[phrase]:
            other = wire.other_end(phrase)
            if other not in order:
                beyond = earliest_reached(other, wire)
                earliest = min(earliest, beyond)
                if beyond > order[phrase]:
                    bridges.add(wire)
            elif wire is not entered_by:
                earliest = min(earliest, order[other])
        return earliest

    for first in network.islands:
        earliest_reached(first, None)
    return bridges
