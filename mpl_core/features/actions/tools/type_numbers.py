"""Numbers for types, equal for equal types, found without writing a type out."""

from collections.abc import Hashable

from mpl_core.types.model import Applied, Type, resolved
from mpl_core.types.printing import variables_of


class TypeNumbers:
    def __init__(self) -> None:
        self._known: dict[Type, int] = {}
        self._numbers: dict[Hashable, int] = {}

    def of(self, type_: Type) -> int:
        type_ = resolved(type_)
        if type_ not in self._known:
            key: Hashable = type_
            if isinstance(type_, Applied):
                key = (type_.head, *[self.of(argument) for argument in type_.arguments])
            self._known[type_] = self._numbers.setdefault(key, len(self._numbers))
        return self._known[type_]

    def of_scheme(self, scheme: Type) -> int:
        """Whatever its variables are called."""
        self._known = {v: -1 - index for index, v in enumerate(variables_of(scheme))}
        return self.of(scheme)
