"""The notes' `genPack`: reduces a tree of equations to its package, from the leaves up."""

from collections.abc import Callable, Sequence

from mpl_core.inference.equations.model import Equation, Quantified, Rule
from mpl_core.inference.packages.generalisation import generalise_locally, instance_package
from mpl_core.inference.packages.package import Package, combine, eliminate_existentials
from mpl_core.inference.packages.unifier import Clash, Journal
from mpl_core.inference.packages.universals import check_universals, release_tied_universals

Watcher = Callable[[Quantified, Package, Sequence[Clash]], None]
"""Is called with each node's normal form, and with the clashes that arose in that node."""


def package_of(node: Quantified, journal: Journal, watcher: Watcher | None = None) -> Package:
    """The normal form. It depends on the node's parts alone, and on the `let` types they use."""
    earlier = len(journal.agreements)
    parts: list[Package | Equation] = []
    for part in node.parts:
        if isinstance(part, Equation):
            parts.append(part)
        elif isinstance(part, Quantified):
            parts.append(package_of(part, journal, watcher))
        else:
            parts.append(instance_package(part, node.depth, journal))
    inner_clashes = len(journal.clashes)
    package = eliminate_existentials(combine(parts, node.depth, node.universals, journal), journal)
    is_local = node.rule is Rule.LOCAL_DEFINITIONS
    if node.universals:
        if is_local:
            agreements = journal.agreements[earlier:]
            package = release_tied_universals(package, node.own_uses, agreements, journal)
            package = eliminate_existentials(package, journal)
        package = check_universals(package, journal)
    if watcher:
        watcher(node, package, journal.clashes[inner_clashes:])
    if is_local:
        generalise_locally(package)
    return package
