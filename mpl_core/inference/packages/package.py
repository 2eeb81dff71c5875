"""Packages, and the two steps that reduce every node's: combining and eliminating existentials."""

from collections.abc import Sequence

from mpl_core.inference.equations.model import Equation
from mpl_core.inference.packages.unifier import Clash, Journal, Substitutions, Unifier
from mpl_core.inference.types.model import Type, Variable, variables_of
from mpl_core.record import record


@record
class Package:
    """The notes' four parts: `free`, `universals`, `existentials` and `substitutions`.

    The notes keep each list of variables. Here a variable knows the depth of its quantifier, so
    the free ones and the existentials are read off the substitutions.
    """

    depth: int
    universals: Sequence[Variable]
    substitutions: Substitutions
    demands: list[Clash]
    """The substitutions for universals, which wait for `check_universals`."""

    @property
    def types(self) -> list[Type]:
        """Both sides of every substitution."""
        pairs = [(variable, value) for variable, (value, _) in self.substitutions.items()]
        demanded = [(demand.left, demand.right) for demand in self.demands]
        return [side for pair in (*pairs, *demanded) for side in pair]

    @property
    def free(self) -> list[Variable]:
        return [v for v in variables_of(*self.types) if v.depth < self.depth]

    @property
    def existentials(self) -> list[Variable]:
        return [v for v in variables_of(*self.types) if v.depth >= self.depth and not v.rigid]


def combine(
    parts: Sequence[Package | Equation],
    depth: int,
    universals: Sequence[Variable],
    journal: Journal,
) -> Package:
    """Step 2(c) of section 1.1: one package from those of a node's parts, which stay as they are.

    Where two parts substitute for one variable, their values are unified. That is the notes'
    linearisation. The largest map is copied whole, so a substitution is seldom handled twice.
    """
    largest, size = None, 0
    for part in parts:
        if isinstance(part, Package) and len(part.substitutions) > size:
            largest, size = part, len(part.substitutions)
    unifier = Unifier(journal, largest.substitutions.copy() if largest else {}, [])
    for part in parts:
        if isinstance(part, Equation):
            unifier.unify(part.expected, part.found, part)
            continue
        unifier.demands += part.demands
        if part is not largest:
            for variable, (value, proof) in part.substitutions.items():
                unifier.unify(variable, value, proof)
    return Package(depth, universals, unifier.substitutions, unifier.demands)


def eliminate_existentials(package: Package, journal: Journal) -> Package:
    """Step 1 of section 1.2: remove the substitution for each variable of this node or below.

    No other package can mention such a variable. So in place of rewriting every type that holds
    it, its value is written once on the variable, as its `link`. Hover reads it there later.
    """
    if not package.substitutions:
        return package
    depth, kept = package.depth, {}
    for variable, entry in package.substitutions.items():
        if variable.depth < depth:
            kept[variable] = entry
        else:
            value, proof = entry
            variable.link = value
            journal.links[variable] = proof
    return Package(depth, package.universals, kept, package.demands)
