"""Unification: turns equations into substitutions, in a map that belongs to one package."""

from collections.abc import Sequence

from mpl_core.inference.packages.proofs import Proof
from mpl_core.inference.types.model import DUALS, Applied, Type, Variable
from mpl_core.record import record

Substitutions = dict[Variable, tuple[Type, Proof]]
"""Each variable's value, with the reason for it. A value may mention other variables of the map."""

Meeting = tuple[Applied, Applied, Proof]
"""Two types that were unified and have the same head. Blame counts these as support."""

_CLASHES_TO_REPEAT = 500
"""Below this many clashes, two types that clashed are compared again each time that they meet."""


@record
class Clash:
    """Two types that `proof` equates, but that cannot be equal."""

    left: Type
    right: Type
    proof: Proof
    written: tuple[Type, Type]
    """The same two, before the substitutions were applied to them."""
    loop: Sequence[Proof] | None = None
    """If one is a variable inside the other: the substitutions that put it there."""


class Journal:
    """What solving one statement leaves behind. Only `links` has any bearing on the packages."""

    def __init__(self) -> None:
        self.links: dict[Variable, Proof] = {}
        """The reason for the value of each eliminated variable."""
        self.clashes: list[Clash] = []
        self.agreements: list[Meeting] = []
        self.equal: set[tuple[Applied, Applied]] = set()
        """Closed types that have been compared already."""
        self.copied = 0


class Unifier:
    """Writes on its map, on its journal, and on the `mentioned` flag of types. It links nothing."""

    __slots__ = ("_equal", "_journal", "demands", "substitutions")

    def __init__(
        self, journal: Journal, substitutions: Substitutions, demands: list[Clash]
    ) -> None:
        self.substitutions = substitutions
        self.demands = demands
        """The substitutions for universals. They are passed up to their ∀, and never applied."""
        self._journal = journal
        self._equal: set[tuple[Applied, Applied]] = set()

    def value_of(self, variable: Variable) -> tuple[Type, Proof]:
        """The type that links and substitutions lead to, and the proof of getting there."""
        if variable.link is not None:
            value, proof = variable.link, self._journal.links.get(variable)
        elif entry := self.substitutions.get(variable):
            value, proof = entry
        else:
            return variable, None
        if isinstance(value, Variable) and (value.link or value in self.substitutions):
            value, further = self.value_of(value)
            proof = (None, proof, further)
            if variable.link is None:
                self.substitutions[variable] = value, proof  # so that chains stay short
        return value, proof

    def unify(self, one: Type, other: Type, proof: Proof) -> None:
        """A part that clashes is recorded and dropped. The other parts are still unified."""
        left, back = self.value_of(one) if isinstance(one, Variable) else (one, None)
        right, on = self.value_of(other) if isinstance(other, Variable) else (other, None)
        if back is not None or on is not None:
            proof = (back, proof, on)
        if isinstance(left, Applied) and isinstance(right, Applied):
            if left.head is right.head or left.head == right.head:
                self._journal.agreements.append((left, right, proof))
            else:
                self._journal.clashes.append(Clash(left, right, proof, (one, other)))
                if DUALS.get(left.head) is not right.head:
                    return  # duals go on: after `Put` for `Get`, the rest should still match
            if left.arguments and left is not right:
                self._unify_arguments(left, right, proof)
        elif left is not right:
            if isinstance(left, Variable) and not left.rigid and not _is_inner(right, left):
                loop = self._substitute(left, right, proof)
            elif isinstance(right, Variable) and not right.rigid:
                backwards = (proof, None, None)
                loop = self._substitute(right, left, backwards)
            else:
                self.demands.append(Clash(left, right, proof, (one, other)))
                return
            if loop is not None:
                self._journal.clashes.append(Clash(left, right, proof, (one, other), loop))

    def _unify_arguments(self, left: Applied, right: Applied, proof: Proof) -> None:
        """Each pair of shared parts is compared once, so types that double stay cheap."""
        journal = self._journal
        equal = journal.equal if left.closed and right.closed else self._equal
        if (left, right) in equal:
            return
        equal.add((left, right))
        failures_before = len(journal.clashes) + len(self.demands)
        for index, argument in enumerate(left.arguments):
            self.unify(argument, right.arguments[index], (proof, index))
        failures = len(journal.clashes) + len(self.demands)
        has_failed = failures > failures_before
        if has_failed and failures < _CLASHES_TO_REPEAT:
            equal.discard((left, right))

    def _substitute(self, variable: Variable, value: Type, proof: Proof) -> list[Proof] | None:
        """Unless the variable occurs in the value. Then it gives the path to that occurrence."""
        if isinstance(value, Variable):
            value.mentioned = True
        elif not value.closed:
            _mark_mentioned(value)
            if variable.mentioned:
                loop = self._path_to(variable, value, set())
                if loop is not None:
                    return loop
        self.substitutions[variable] = value, proof
        return None

    def _path_to(self, variable: Variable, type_: Type, seen: set[Type]) -> list[Proof] | None:
        proof = None
        if isinstance(type_, Variable):
            type_, proof = self.value_of(type_)
        if type_ is variable:
            return [proof]
        if isinstance(type_, Applied) and not type_.closed and type_ not in seen:
            seen.add(type_)
            for argument in type_.arguments:
                if (path := self._path_to(variable, argument, seen)) is not None:
                    path.append(proof)
                    return path
        return None


def _is_inner(type_: Type, than: Variable) -> bool:
    """Between two existentials the inner one is substituted, as its node can then eliminate it."""
    return isinstance(type_, Variable) and not type_.rigid and type_.depth > than.depth


def _mark_mentioned(type_: Type) -> None:
    type_.mentioned = True
    if isinstance(type_, Applied):
        for argument in type_.arguments:
            if not argument.closed and not argument.mentioned:
                _mark_mentioned(argument)
