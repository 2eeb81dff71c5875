"""Watches the solver, and copies each package as it is made. Nothing is solved here."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from mpl_core.features.explain.notation import TypeNotation
from mpl_core.inference.equations.model import Instance, Quantified
from mpl_core.inference.packages.package import Package
from mpl_core.inference.packages.unifier import Clash
from mpl_core.inference.types.model import Type, Variable
from mpl_core.record import record

MOST_PACKAGES = 200
MOST_LEVELS = 24
MOST_FAILURES = 5
MOST_LISTED = 12

T = TypeVar("T")


class Some(NamedTuple, Generic[T]):
    """The first few items of a list."""

    items: list[T]
    total: int


@record
class PackageCopy:
    free: Some[Type]
    universals: Some[Type]
    existentials: Some[Type]
    substitutions: Some[tuple[Type, Type]]
    clashes: Some[tuple[Clash, Type, Type]]
    """The clashes that arose in this package, each with a copy of its two sides."""


class Recording:
    """A `Watcher`. Past the bounds, it keeps only failures and the packages around what it has."""

    def __init__(self, notation: TypeNotation) -> None:
        self.root: Quantified | None = None
        self.packages: dict[Quantified, PackageCopy] = {}
        self.inside: dict[Quantified, list[Quantified]] = {}
        """For a node that is too deep to show: the failed ones below it."""
        self.general_types: dict[Instance, Type] = {}
        self._notation = notation
        self._failures = 0

    def __call__(self, node: Quantified, package: Package, clashes: Sequence[Clash]) -> None:
        if clashes:
            self._failures += 1
        parts = [part for part in node.parts if isinstance(part, Quantified)]
        kept = [shown for part in parts for shown in self.shown_for(part)]
        is_wanted = bool(kept) or len(self.packages) < MOST_PACKAGES or node.depth == 1
        is_shown_failure = clashes and self._failures <= MOST_FAILURES
        if (is_wanted and node.depth <= MOST_LEVELS) or is_shown_failure:
            self.packages[node] = self.copy_of(package, clashes)
            for part in node.parts:
                if isinstance(part, Instance):
                    self.general_types[part] = self._notation.now(part.general)
        elif kept:
            self.inside[node] = kept
        if node.depth == 1:
            self.root = node

    def shown_for(self, node: Quantified) -> list[Quantified]:
        return [node] if node in self.packages else self.inside.get(node, [])

    def copy_of(self, package: Package, clashes: Sequence[Clash] = ()) -> PackageCopy:
        notation = self._notation
        pairs: list[tuple[Type, Type]] = [(d.left, d.right) for d in package.demands]
        entries = list(package.substitutions.items())
        if len(entries) > MOST_LISTED:  # not all are shown, so start with the familiar ones
            entries.sort(key=lambda entry: not notation.has_met(entry[0]))
        pairs += [(variable, value) for variable, (value, _) in entries]
        return PackageCopy(
            self._variables(package.free),
            self._variables(package.universals),
            self._variables(package.existentials),
            Some([(notation.now(a), notation.now(b)) for a, b in pairs[:MOST_LISTED]], len(pairs)),
            Some([self._clash(clash) for clash in clashes[:MOST_FAILURES]], len(clashes)),
        )

    def _variables(self, variables: Sequence[Variable]) -> Some[Type]:
        return Some([self._notation.as_written(v) for v in variables[:MOST_LISTED]], len(variables))

    def _clash(self, clash: Clash) -> tuple[Clash, Type, Type]:
        """A side that is a variable stays one, even if a later equation of the node solved it."""
        sides = clash.left, clash.right
        return clash, self._notation.now(clash.left, sides), self._notation.now(clash.right, sides)
