"""A top-level `defn`: the kept packages of its members, combined without changing them."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property

from mpl_core.inference.packages.blame import Verdict, verdicts_on
from mpl_core.inference.packages.generalisation import part_key
from mpl_core.inference.packages.package import Package, combine
from mpl_core.inference.packages.solution import Solution
from mpl_core.inference.packages.unifier import Clash, Journal, Substitutions, Unifier
from mpl_core.inference.packages.universals import check_universals
from mpl_core.inference.types.model import Type, Variable, variables_of
from mpl_core.inference.types.numbering import TypeNumbers
from mpl_core.inference.types.schemes import instantiate
from mpl_core.record import record
from mpl_core.syntax.grammar.namespaces import Key


class MemberPackage:
    """One member's package, with the types through which it meets the others."""

    def __init__(
        self, package: Package, journal: Journal, own: dict[Key, Type], siblings: dict[Key, Type]
    ) -> None:
        """`own` are its unannotated definitions, and `siblings` those of others that it names."""
        self.package = package
        self.journal = journal
        self.own = own
        self.siblings = siblings
        self.verdicts = verdicts_on(journal.clashes, journal.agreements)

    @cached_property
    def _solved(self) -> list[Type]:
        solution = solution_of(self.package.substitutions)
        return [solution.of(type_) for type_ in (*self.own.values(), *self.siblings.values())]

    @cached_property
    def open_variables(self) -> list[Variable]:
        """The variables that other members can decide, in an order that names do not affect."""
        return variables_of(*self._solved)

    def has_package_of(self, other: "MemberPackage") -> bool:
        """Whether the two are equal up to renaming, and so would combine to the same."""
        if list(self.own) != list(other.own) or list(self.siblings) != list(other.siblings):
            return False
        numbers = TypeNumbers().up_to_renaming
        return numbers(*self._solved) == numbers(*other._solved)


@record
class Combination:
    package: Package
    clashes: list[Clash]
    """The clashes between members."""
    values: list[list[Type]]
    """For each member, the value of each of its `open_variables`."""
    verdicts: list[Verdict]
    """What is to blame for each clash between members."""
    doubted: set[Hashable]
    """The keys of the parts of types that may come from a mistake."""
    solved: Callable[[Type], Type]
    """Gives any member's type in the variables of `values`."""
    has_clashes: bool


def solution_of(substitutions: Substitutions) -> Solution:
    return Solution({variable: value for variable, (value, _) in substitutions.items()})


def combine_members(members: Sequence[MemberPackage]) -> Combination:
    """Nothing is eliminated: the variables stay as they are, for the next edit to combine again."""
    journal = Journal()
    defined: dict[Key, Type] = {}
    for member in members:
        journal.links.update(member.journal.links)
        defined.update(member.own)
    same_type = Unifier(journal, {}, [])
    for member in members:
        for key, assumed in member.siblings.items():
            if key in defined:
                same_type.unify(assumed, defined[key], None)
    parts = [Package(1, (), same_type.substitutions, []), *[member.package for member in members]]
    package = combine(parts, 0, (), journal)
    if package.demands:
        package.universals = [v for v in variables_of(*package.types) if v.rigid]
    package = check_universals(package, journal)
    solution = solution_of(package.substitutions)

    earlier = [verdict for member in members for verdict in member.verdicts]
    blamed = {verdict.step.equation for verdict in earlier}
    journals = [*[member.journal for member in members], journal]
    agreements = [meeting for each in journals for meeting in each.agreements]
    verdicts = verdicts_on(journal.clashes, agreements, blamed)

    # The values get variables of their own, so that they can be added to any member's map.
    copies: dict[Type, Type] = {}

    def apart(type_: Type) -> Type:
        return instantiate(solution.of(type_), copies, lambda v: v if v.rigid else Variable())

    clashed = [part for each in journals for part in doubted_parts(each)]
    doubted = {part_key(part) for part in (*clashed, *map(apart, clashed))}
    values = [[apart(variable) for variable in member.open_variables] for member in members]
    has_clashes = any(each.clashes for each in journals)
    return Combination(package, journal.clashes, values, verdicts, doubted, apart, has_clashes)


def doubted_parts(journal: Journal) -> list[Type]:
    """The values that variables had when they clashed. Any of them may come from the mistake."""
    return [
        part
        for clash in journal.clashes
        for part, written in zip((clash.left, clash.right), clash.written, strict=True)
        if part is not written
    ]
