"""The ∀ step: a signature's variable must stay arbitrary."""

from collections.abc import Sequence

from mpl_core.inference.equations.model import Equation
from mpl_core.inference.packages.package import Package
from mpl_core.inference.packages.unifier import Clash, Journal, Meeting, Unifier
from mpl_core.inference.types.model import Type, Variable, parts_of


def check_universals(package: Package, journal: Journal) -> Package:
    """Step 2 of section 1.2: a substitution for one of the node's universals is an error.

    That holds whichever side of `=` it is on, and for another universal as its value too.
    """
    own = set(package.universals)
    passed_on: list[Clash] = []
    for demand in package.demands:
        if demand.left in own or demand.right in own:
            journal.clashes.append(demand)
        else:
            passed_on.append(demand)
    return Package(package.depth, (), package.substitutions, passed_on)


def release_tied_universals(
    package: Package, own_uses: Sequence[Equation], agreements: Sequence[Meeting], journal: Journal
) -> Package:
    """A local universal that the body ties to the enclosing scope stands for that outer type.

    So it does not escape: it becomes an existential of the `let`, and its substitutions apply.
    This writes `rigid` and `depth` on it. `agreements` are those made under this node.
    """
    tied = _tied(package, agreements)
    for variable in tied:
        variable.rigid, variable.depth = False, package.depth - 1
    unifier = Unifier(journal, package.substitutions.copy(), [])
    for demand in package.demands:
        unifier.unify(demand.left, demand.right, demand.proof)
    for use in own_uses:
        if use.expected in tied:
            unifier.unify(use.expected, use.found, use)
    universals = [variable for variable in package.universals if variable.rigid]
    return Package(package.depth, universals, unifier.substitutions, unifier.demands)


def _tied(package: Package, agreements: Sequence[Meeting]) -> set[Variable]:
    """The variables that were equated, even indirectly, with part of an outer variable's type."""
    equated: dict[Type, list[Type]] = {}
    pairs: list[tuple[Type, Type]] = [(demand.left, demand.right) for demand in package.demands]
    pairs += [(left, right) for left, right, _ in agreements]
    for left, right in pairs:
        equated.setdefault(left, []).append(right)
        equated.setdefault(right, []).append(left)
    outer = [t for t in equated if isinstance(t, Variable) and t.depth < package.depth]
    pending: list[Type] = [*outer, *[value for value, _ in package.substitutions.values()]]
    reached: set[Type] = set()
    while pending:
        found = [part for part in parts_of(*pending) if part not in reached]
        reached.update(found)
        pending = [other for part in found for other in equated.get(part, ())]
    return {variable for variable in package.universals if variable in reached}
