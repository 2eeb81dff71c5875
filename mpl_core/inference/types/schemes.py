"""A scheme is a type whose variables are all quantified. No solver ever links them."""

from collections.abc import Callable, Hashable

from mpl_core.inference.types.model import Applied, Type, Variable


def instantiate(type_: Type, copies: dict[Type, Type], fresh: Callable[[Variable], Type]) -> Type:
    """A copy with `fresh(v)` for each variable `v`. `copies` remembers what was copied to what."""
    while isinstance(type_, Variable) and type_.link is not None:
        type_ = type_.link
    if type_.closed:
        return type_
    copy = copies.get(type_)
    if copy is None:
        if isinstance(type_, Applied):
            arguments = [a if a.closed else instantiate(a, copies, fresh) for a in type_.arguments]
            copy = Applied(type_.head, arguments, type_.origin)
        else:
            copy = fresh(type_)
        copies[type_] = copy
    return copy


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
        else:
            flat.append((type_.name, type_.origin))
    return flat
