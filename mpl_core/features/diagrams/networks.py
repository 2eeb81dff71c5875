"""A `plug` as a network. An arrow is a channel, from its output end to its input end."""

from mpl_core.checks.plugs import Network, Wire
from mpl_core.features.diagrams.graph import Edge, Graph
from mpl_core.features.shared.excerpt import excerpt
from mpl_core.grammar import tree
from mpl_core.names.channels import plug_ends
from mpl_core.types.printing import Printer

_TYPE_PARTS = 16
_LABEL_WIDTH = 40


def plug_network(graph: Graph, plug: tree.Plug, text: str, printer: Printer) -> None:
    """Fill in the graph. `text` is that of the plug's statement."""

    def label(channel: tree.Channel) -> str:
        return f"{channel.text}: {printer.show(channel.type, _TYPE_PARTS) if channel.type else '_'}"

    ids = [graph.add(_heading(phrase, text), "process") for phrase in plug.phrases]
    network = Network(plug)
    bridges = _bridges(network)
    for wire in network.wires:
        source, target = ids[wire.source], ids[wire.target]
        graph.edges.append(Edge(source, target, label(wire.input), wire not in bridges))
    wired = {end for wire in network.wires for end in (wire.input, wire.output)}
    for process, phrase in zip(ids, plug.phrases, strict=True):
        for channel, side in plug_ends(phrase):
            if channel.text and channel not in wired:
                is_outer = channel.symbol is not None and channel.symbol.start < plug.start
                other = graph.add("outside" if is_outer else "not connected", "outside")
                source, target = (other, process) if side == "input" else (process, other)
                graph.edges.append(Edge(source, target, label(channel)))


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
            other = wire.source + wire.target - phrase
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
