"""Reads solved types off a package, for whatever comes after the solver."""

from collections.abc import Mapping

from mpl_core.inference.types.model import Applied, Type, Variable


class Solution:
    def __init__(self, values: Mapping[Variable, Type]) -> None:
        """A variable's entry in `values` comes before its link."""
        self._values = values
        self._solved: dict[Type, Type] = {}

    def of(self, type_: Type) -> Type:
        """The type with all links and substitutions applied. Repeated calls give one object."""
        if type_.closed:
            return type_
        solved = self._solved.get(type_)
        if solved is None:
            solved = self._solved[type_] = type_  # ends the recursion if an error has made a cycle
            if isinstance(type_, Applied):
                arguments = [self.of(argument) for argument in type_.arguments]
                if arguments != list(type_.arguments):
                    solved = Applied(type_.head, arguments, type_.origin)
            elif value := self._values.get(type_) or type_.link:
                solved = self.of(value)
            self._solved[type_] = solved
        return solved
