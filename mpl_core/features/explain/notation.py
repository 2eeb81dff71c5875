"""Writes the solver's types, with one name for each variable: t1, t2, ... or a signature's own."""

from collections import Counter
from collections.abc import Container

from mpl_core.inference.types.model import UNKNOWN, Applied, Type, Variable
from mpl_core.inference.types.printing import Printer
from mpl_core.text.phrasing import ELLIPSIS

_TYPE_PARTS = 30
_MOST_PRIMES = 2


class TypeNotation:
    def __init__(self) -> None:
        self._stand_ins: dict[Variable, Variable] = {}
        """For each of the solver's variables, a copy that the solver cannot link."""
        self._spellings: Counter[str] = Counter()
        self._named: set[Variable] = set()
        self._room = 0

    def now(self, type_: Type, unsolved: Container[Type] = ()) -> Type:
        """A copy that stays as the type is now, although the solver goes on linking variables."""
        self._room = _TYPE_PARTS
        return self._copy(type_, unsolved)

    def as_written(self, type_: Type) -> Type:
        """A copy of what the typing rule wrote, before any solving."""
        self._room = _TYPE_PARTS
        return self._copy(type_, None)

    def _copy(self, type_: Type, unsolved: Container[Type] | None) -> Type:
        """Links are followed, but not those of `unsolved`. For None, no link is."""
        while isinstance(type_, Variable):
            if type_.link is None or unsolved is None or type_ in unsolved:
                name = "" if type_.name == UNKNOWN else type_.name
                return self._stand_ins.setdefault(type_, Variable(name))
            type_ = type_.link
        self._room -= 1
        if self._room < 0 and type_.arguments:
            self._named.add(rest := Variable(ELLIPSIS))
            return rest
        return Applied(type_.head, [self._copy(part, unsolved) for part in type_.arguments])

    def has_met(self, variable: Variable) -> bool:
        return variable in self._stand_ins

    def show(self, copy: Type) -> str:
        """Variables are numbered in the order in which they are first shown."""
        self._name_variables(copy)
        return Printer().show(copy, 2 * _TYPE_PARTS)

    def equality(self, left: Type, right: Type) -> str:
        return f"{self.show(left)} = {self.show(right)}"

    def _name_variables(self, copy: Type) -> None:
        if isinstance(copy, Applied):
            for part in copy.arguments:
                self._name_variables(part)
        elif copy not in self._named:
            self._named.add(copy)
            earlier = self._spellings[copy.name]
            self._spellings[copy.name] += 1
            if not copy.name:
                copy.name = f"t{earlier + 1}"  # in lower case, unlike any type of the user's
            elif earlier <= _MOST_PRIMES:  # two signatures may use one spelling: A, A', A''
                copy.name += "'" * earlier
            else:
                copy.name += f"'{earlier}"
