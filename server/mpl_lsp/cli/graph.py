"""`mpl-lsp graph`."""

from argparse import Namespace

from mpl_core.features.diagrams.catalogue import diagrams, graph_of
from mpl_core.features.diagrams.notations import dot, mermaid
from mpl_lsp.cli.inputs import MISUSE, Inputs

_NAMES_OFFERED = 8


def run(arguments: Namespace) -> int:
    inputs = Inputs()
    snapshot = inputs.analyse(arguments.file)
    if snapshot is None:
        return MISUSE
    found = diagrams(snapshot)
    graphs = [graph_of(snapshot, diagram) for diagram in found if diagram.name == arguments.name]
    if not graphs:
        names = list(dict.fromkeys(diagram.name for diagram in found))
        offer = ", ".join(names[:_NAMES_OFFERED])
        if len(names) > _NAMES_OFFERED:
            offer += ", ..."
        inputs.complain(
            f"{arguments.file} has no protocol, coprotocol or definition with a `plug` named "
            f"`{arguments.name}`" + (f"; it has {offer}" if names else "")
        )
        return MISUSE
    print(dot(graphs) if arguments.format == "dot" else mermaid(graphs))
    return 0
