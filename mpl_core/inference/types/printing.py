"""Types in MPL's own syntax, so that they can be pasted after `::`."""

from collections.abc import Callable, Sequence
from itertools import count
from string import ascii_uppercase

from mpl_core.inference.types.model import (
    PAR,
    TENSOR,
    UNKNOWN,
    Applied,
    Form,
    Type,
    Variable,
    process_parts,
    resolved,
    variables_of,
)
from mpl_core.text.phrasing import ELLIPSIS

BRIEF = 60
"""How many parts of a type a hover or a message shows."""
WHOLE = 100_000
"""The most parts of a type that are ever written out."""
_OVERRUN = 8
"""How many parts past its room a list of types may go, so that a short one is not cut."""


def size_of(type_: Type, sizes: dict[Type, int] | None = None) -> int:
    """How many parts it has when written out, found without writing it out."""
    sizes = {} if sizes is None else sizes
    type_ = resolved(type_)
    if not isinstance(type_, Applied):
        return 1
    if type_ not in sizes:
        total = 1
        for argument in type_.arguments:
            total += size_of(argument, sizes)
        sizes[type_] = total
    return sizes[type_]


class Printer:
    """Gives a variable one name in everything that it prints, the user's own if there is one."""

    def __init__(self, is_taken: Callable[[str], bool] = lambda _name: False) -> None:
        """`is_taken` tells the names that would be read as types."""
        self._is_taken = is_taken
        self._names: dict[Variable, str] = {}
        self._used: set[str] = set()
        self._spare = (f"{letter}{n or ''}" for n in count() for letter in ascii_uppercase)
        self._out: list[str] = []
        self._room = 0

    def introduce(self, *types: Type) -> "Printer":
        """Name these types' variables now, so that later output agrees with them."""
        variables = variables_of(*types)
        self._used.update(variable.name for variable in variables)
        for variable in variables:
            self._name(variable)
        return self

    def show(self, type_: Type, parts: int = BRIEF) -> str:
        """The type as text, up to about `parts` parts. An ellipsis stands for the rest."""
        self._out, self._room = [], parts
        self._write(type_)
        return "".join(self._out)

    def show_whole(self, type_: Type) -> str:
        """Everything, unless that is past `WHOLE`."""
        return self.show(type_, WHOLE if size_of(type_) <= WHOLE else BRIEF)

    def _name(self, variable: Variable) -> str:
        if variable not in self._names:
            name = variable.name
            while not name:
                name = next(self._spare)
                if name in self._used or self._is_taken(name):
                    name = ""
            self._names[variable] = "_" if name == UNKNOWN else name
            self._used.add(name)
        return self._names[variable]

    def _write(self, type_: Type) -> None:
        type_, out = resolved(type_), self._out
        self._room -= 1
        if isinstance(type_, Variable):
            out.append(self._name(type_))
            return
        head, arguments = type_.head, type_.arguments
        if self._room < 0 and arguments:
            out.append(ELLIPSIS)
        elif head.form is Form.FUNCTION:
            self._list(arguments[:-1], after=" ")
            self._list(arguments[-1:], before="-> ")
        elif head.form is Form.PROCESS:
            values, inputs, outputs = process_parts(type_)
            self._list(values, after=" ")
            out.append("| ")
            self._list(inputs, after=" ")
            out.append("=>")
            self._list(outputs, before=" ")
        elif head.form is Form.HANDLE:
            protocol = resolved(arguments[0])
            is_protocol = isinstance(protocol, Applied) and protocol.head.form is Form.PROTOCOL
            following = arguments[1]
            left, right = (following, protocol) if is_protocol else (protocol, following)
            self._write(left)
            self._list([right], before=" => ")
        elif head is TENSOR or head is PAR:
            self._operand(arguments[0])
            out.append(f" {head.name} ")
            self._operand(arguments[1])
        elif head.form is Form.LIST:
            self._list(arguments, "[", "]")
        elif head.form is Form.TUPLE and not arguments:
            out.append("()")
        elif head.has_handles or (head.values and head.channels):
            out.append(head.name)
            if arguments:
                out.append("(")
                self._list(arguments[: head.values])
                out.append(" | ")
                self._list(arguments[head.values :])
                out.append(")")
        else:
            out.append(head.name)
            self._list(arguments, "(", ")")

    def _operand(self, type_: Type) -> None:
        inner = resolved(type_)
        if isinstance(inner, Applied) and inner.head in (TENSOR, PAR):
            self._list([inner], "(", ")")
        else:
            self._write(inner)

    def _list(self, types: Sequence[Type], before: str = "", after: str = "") -> None:
        """Nothing at all for no types."""
        for index, type_ in enumerate(types):
            self._out.append(", " if index else before)
            if self._room < -_OVERRUN and index < len(types) - 1:
                self._out.append(ELLIPSIS)
                break
            self._write(type_)
        if types:
            self._out.append(after)
