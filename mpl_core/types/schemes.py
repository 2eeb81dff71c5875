"""A scheme is a type whose variables are all quantified. No solver ever links them."""

from collections.abc import Callable, Container, Hashable

from mpl_core.limits import LimitExceeded
from mpl_core.types.model import UNKNOWN, Applied, Origin, Type, Variable

_EXPANDED_SIZE = 2_000


def instantiate(type_: Type, copies: dict[Type, Type], fresh: Callable[[Variable], Type]) -> Type:
    """A copy with `fresh(v)` for each variable `v`. `copies` remembers what was copied to what."""
    while type_.link is not None:
        type_ = type_.link
    if type_.closed:
        return type_
    copy = copies.get(type_)
    if copy is None:
        if isinstance(type_, Applied):
            arguments = [instantiate(argument, copies, fresh) for argument in type_.arguments]
            copy = Applied(type_.head, arguments, type_.origin)
        else:
            assert isinstance(type_, Variable)
            copy = fresh(type_)
        copies[type_] = copy
    return copy


class Generaliser:
    """Turns a solved type into a scheme that is the same whatever the solver happened to share.

    A small type becomes a tree, so that each part keeps its own place in the source. In a large
    one equal parts are merged, so that a type that doubles at each step stays small.
    """

    def __init__(self, owner: Origin, limit: int, doubted: Container[Type] = ()) -> None:
        self._owner = owner
        self._limit = limit
        self._doubted = doubted
        self._copies: dict[Type, Type] = {}
        self._merged: dict[Hashable, Type] | None = None
        self.causes: list[object] = []
        """For each part of the scheme, the solver's reason for it."""

    def scheme_of(self, type_: Type) -> Type:
        try:
            return self._copy(type_, None)
        except LimitExceeded:
            self._copies, self._merged, self.causes = {}, {}, []
            return self._copy(type_, None)

    def _copy(self, type_: Type, cause: object) -> Type:
        while type_.link is not None:
            assert isinstance(type_, Variable)
            cause, type_ = type_.why or cause, type_.link
        if copy := self._copies.get(type_):
            return copy
        if type_ in self._doubted:
            return Variable(UNKNOWN)
        if not isinstance(type_, Applied):
            copy = self._copies[type_] = Variable()
            return copy
        arguments = [self._copy(argument, cause) for argument in type_.arguments]
        if self._merged is None:
            return self._part(type_, arguments, cause, _EXPANDED_SIZE)
        key = (type_.head, *arguments)
        if key not in self._merged:
            self._merged[key] = self._part(type_, arguments, cause, self._limit)
        copy = self._copies[type_] = self._merged[key]
        return copy

    def _part(self, type_: Applied, arguments: list[Type], cause: object, limit: int) -> Type:
        if len(self.causes) >= limit:
            raise LimitExceeded("type")
        path, namespace, name = self._owner[:3]
        origin = Origin(path, namespace, name, len(self.causes), False)
        self.causes.append(cause)
        return Applied(type_.head, arguments, origin)


def fingerprint(scheme: Type) -> list[Hashable]:
    """A flat value that is equal for schemes that no statement could tell apart."""
    numbers: dict[Type, int] = {}
    flat: list[Hashable] = []
    pending = [scheme]
    while pending:
        type_ = pending.pop()
        if type_ in numbers:
            flat.append(numbers[type_])
            continue
        numbers[type_] = len(numbers)
        if isinstance(type_, Applied):
            flat.append((type_.head, type_.origin))
            pending += type_.arguments
        elif isinstance(type_, Variable):
            flat.append((type_.name, type_.origin))
    return flat
