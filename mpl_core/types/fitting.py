"""Whether two types could be made equal, found without linking any variable of theirs."""

from mpl_core.types.model import Applied, Type, Variable, resolved

Guesses = dict[Type, Type]
"""What each variable would have to be."""


def fits(wanted: Type, offered: Type, guesses: Guesses | None = None) -> bool:
    """Pass the same `guesses` to several calls to ask whether all the pairs fit at once."""
    guesses = {} if guesses is None else guesses
    pending, seen = [(wanted, offered)], set()
    while pending:
        left, right = (_guessed(side, guesses) for side in pending.pop())
        if left is right or (left, right) in seen:
            continue
        seen.add((left, right))
        if isinstance(left, Applied) and isinstance(right, Applied):
            if left.head != right.head:
                return False
            pending += zip(left.arguments, right.arguments, strict=True)
            continue
        variable, value = (right, left) if is_undecided(right) else (left, right)
        if not is_undecided(variable) or _occurs(variable, value, guesses):
            return False
        guesses[variable] = value
    return True


def is_undecided(type_: Type | None) -> bool:
    """Whether it could still be anything. A signature's variable cannot."""
    type_ = type_ and resolved(type_)
    return type_ is None or (isinstance(type_, Variable) and not type_.rigid)


def result_of(type_: Type) -> Type:
    """What a function gives; for any other type, itself."""
    type_ = resolved(type_)
    is_function = isinstance(type_, Applied) and type_.head.form == "function"
    return resolved(type_.arguments[-1]) if isinstance(type_, Applied) and is_function else type_


def _guessed(type_: Type, guesses: Guesses) -> Type:
    while (type_ := resolved(type_)) in guesses:
        type_ = guesses[type_]
    return type_


def _occurs(variable: Type, whole: Type, guesses: Guesses) -> bool:
    pending, seen = [whole], set()
    while pending:
        part = _guessed(pending.pop(), guesses)
        if part is variable:
            return True
        if isinstance(part, Applied) and not part.closed and part not in seen:
            seen.add(part)
            pending += part.arguments
    return False
