"""Numbers for types, equal for equal types, found without writing a type out."""

from collections.abc import Hashable

from mpl_core.inference.types.model import Applied, Type, resolved, variables_of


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

    def up_to_renaming(self, *types: Type) -> list[int]:
        """Equal for lists that differ only in which variables they use, in the same pattern."""
        self._known = {}
        for index, variable in enumerate(variables_of(*types)):
            name = variable.name if variable.rigid else None  # only a signature's names matter
            self._known[variable] = self._numbers.setdefault((index, name), len(self._numbers))
        return [self.of(type_) for type_ in types]
