"""From a solved type to one that each use copies: in a `let`, and at the top level."""

from collections.abc import Container, Hashable, Mapping

from mpl_core import limits
from mpl_core.inference.equations.model import Instance
from mpl_core.inference.packages.package import Package
from mpl_core.inference.packages.proofs import Proof, last_equation
from mpl_core.inference.packages.unifier import Journal, Substitutions, Unifier
from mpl_core.inference.types.model import UNKNOWN, Applied, Origin, Type, Variable
from mpl_core.inference.types.schemes import instantiate
from mpl_core.syntax.grammar.tree import Node

_EXPANDED_SIZE = 2_000
"""A type of up to this many parts becomes a tree."""


def generalise_locally(package: Package) -> None:
    """A `let` generalises only the variables that the enclosing scope does not mention.

    The others are just the existentials left in the package of its definitions. They move out to
    the `let`, by a change of their `depth`, so that no use copies them.
    """
    for variable in package.existentials:
        variable.depth = package.depth - 1


def instance_package(instance: Instance, depth: int, journal: Journal) -> Package:
    """The package for one use of a `let` definition, in a node of that depth."""
    copies: dict[Type, Type] = {}
    copy = instantiate(
        instance.general,
        copies,
        lambda v: v if v.depth < instance.group.depth else Variable("", depth),
    )
    journal.copied += len(copies)
    if journal.copied > limits.COPIED_TYPE_PARTS:
        raise limits.LimitExceeded(limits.Limit.TYPE)
    unifier = Unifier(journal, {}, [])
    unifier.unify(instance.use, copy, None)
    return Package(depth + 1, (), unifier.substitutions, [])


def part_key(type_: Type) -> Hashable:
    """The same for all copies of a closed part of a definition's type, however old they are."""
    return type_.origin if type_.closed and type_.origin else type_


class Generaliser:
    """Turns a top-level definition's type into a scheme, whatever the solver happened to share.

    A small type becomes a tree, so that each part keeps its own place in the source. In a large
    one equal parts are merged, so that a type that doubles at each step stays small.
    """

    def __init__(
        self,
        owner: Origin,
        limit: int,
        substitutions: Substitutions,
        links: Mapping[Variable, Proof],
        doubted: Container[Hashable] = (),
    ) -> None:
        """The `doubted` parts become unknown, so that callers get nothing that rests on a slip."""
        self._owner = owner
        self._limit = limit
        self._substitutions = substitutions
        self._links = links
        self._doubted = doubted
        self._copies: dict[Type, Type] = {}
        self._merged: dict[Hashable, Type] | None = None
        self.causes: list[Node | None] = []
        """For each part of the scheme, the code that gave it."""

    def scheme_of(self, type_: Type) -> Type:
        try:
            return self._copy(type_, None)
        except limits.LimitExceeded:
            self._copies, self._merged, self.causes = {}, {}, []
            return self._copy(type_, None)

    def _copy(self, type_: Type, cause: Node | None) -> Type:
        proof = None
        while isinstance(type_, Variable) and (type_.link or type_ in self._substitutions):
            if type_.link is not None:
                proof = self._links.get(type_) or proof
                type_ = type_.link
            else:
                type_, proof = self._substitutions[type_]
        if copy := self._copies.get(type_):
            return copy
        if self._doubted and part_key(type_) in self._doubted:
            return Variable(UNKNOWN)
        if isinstance(type_, Variable):
            copy = self._copies[type_] = Variable()
            return copy
        if equation := last_equation(proof):
            cause = equation.node
        arguments = [self._copy(argument, cause) for argument in type_.arguments]
        if self._merged is None:
            return self._part(type_, arguments, cause, _EXPANDED_SIZE)
        key = (type_.head, *arguments)
        if key not in self._merged:
            self._merged[key] = self._part(type_, arguments, cause, self._limit)
        copy = self._copies[type_] = self._merged[key]
        return copy

    def _part(self, type_: Applied, arguments: list[Type], cause: Node | None, limit: int) -> Type:
        if len(self.causes) >= limit:
            raise limits.LimitExceeded(limits.Limit.TYPE)
        owner = self._owner
        origin = Origin(owner.path, owner.namespace, owner.name, len(self.causes), False)
        self.causes.append(cause)
        return Applied(type_.head, arguments, origin)
