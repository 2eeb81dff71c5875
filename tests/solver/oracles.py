"""Two slow, literal solvers to hold the real one to.

A type is a variable (a string) or a tuple of a head and its arguments. An equation is a pair
of types, or a `Bound` list of equations. Each solver gives the type of `goal`, or raises.
"""

from itertools import count
from typing import NamedTuple


class Unsolvable(Exception):
    pass


class Bound(NamedTuple):
    universals: list
    existentials: list
    equations: list
    defines: dict | None = None
    """For the definitions of a `let`: the type of each, by any name."""


class Use(NamedTuple):
    """`type` is an instance of the `let` definition of that name."""

    name: object
    type: tuple


def variables(type_):
    return [type_] if isinstance(type_, str) else [v for part in type_[1:] for v in variables(part)]


def substituted(type_, variable, value):
    if isinstance(type_, str):
        return value if type_ == variable else type_
    return (type_[0], *[substituted(part, variable, value) for part in type_[1:]])


def canonical(type_):
    """With the variables numbered in order of appearance."""
    for number, variable in enumerate(dict.fromkeys(variables(type_))):
        type_ = substituted(type_, variable, f"#{number}")
    return type_


def same_head(left, right):
    if left[0] != right[0] or len(left) != len(right):
        raise Unsolvable(f"{left} = {right}")
    return list(zip(left[1:], right[1:], strict=True))


# The flat unifier: one equation at a time, by its shape, substituting through the whole problem.


def flattened(equation):
    if not isinstance(equation, Bound):
        return [equation]
    return [pair for inner in equation.equations for pair in flattened(inner)]


def solve_flat(root, goal):
    """Quantifiers are ignored, so it serves only where no ∀ has a variable outside it."""
    constants = set(root.universals)
    pending = flattened(root)
    while pending:
        left, right = pending.pop(0)
        if not isinstance(left, str) or left in constants:
            left, right = right, left
        if left == right:
            continue
        if isinstance(left, str) and left not in constants:
            if left in variables(right):
                raise Unsolvable(f"{left} occurs in {right}")
            pending = [tuple(substituted(side, left, right) for side in pair) for pair in pending]
            goal = substituted(goal, left, right)
        elif isinstance(left, str) or isinstance(right, str):
            raise Unsolvable(f"{left} = {right}")
        else:
            pending += same_head(left, right)
    return goal


# The list algorithm: a package for each equation, reduced by eager substitution.


class Package(NamedTuple):
    existentials: list
    substitutions: list

    @property
    def free(self):
        """The free variables on the left of the substitutions, and those on the right."""
        left = [variable for variable, _ in self.substitutions]
        right = [variable for _, value in self.substitutions for variable in variables(value)]
        return tuple([v for v in side if v not in self.existentials] for side in (left, right))


def matched(left, right):
    """An equation as a list of substitutions."""
    if left == right:
        return []
    if not isinstance(left, str) and not isinstance(right, str):
        return [found for pair in same_head(left, right) for found in matched(*pair)]
    variable, value = (left, right) if isinstance(left, str) else (right, left)
    if variable in variables(value):
        raise Unsolvable(f"{variable} occurs in {value}")
    return [(variable, value)]


def linearised(substitutions, variable, value):
    replaced = [[substituted(side, variable, value) for side in pair] for pair in substitutions]
    return [found for pair in replaced for found in matched(*pair)]


class Lists:
    """`packages` gets each node's normal form, or None where there is none, by the node's `id`."""

    def __init__(self):
        self.packages = {}
        self._schemes = {}
        self._numbers = count()

    def package_of(self, equation):
        if isinstance(equation, Use):
            own, type_ = self._schemes[equation.name]
            copies = [f"copy{next(self._numbers)}" for _ in own]
            for variable, copy in zip(own, copies, strict=True):
                type_ = substituted(type_, variable, copy)
            return Package(copies, matched(equation.type, type_))
        if not isinstance(equation, Bound):
            return Package([], matched(*equation))
        self.packages[id(equation)] = None
        inner = [self.package_of(part) for part in equation.equations]
        existentials = equation.existentials + [v for p in inner for v in p.existentials]
        substitutions = [pair for package in inner for pair in package.substitutions]
        names = {f"defines{index}": name for index, name in enumerate(equation.defines or ())}
        substitutions += [(key, ("type", equation.defines[name])) for key, name in names.items()]
        while usable := [
            (variable, value)
            for pair in substitutions
            for variable, value in (pair, pair[::-1])
            if variable in existentials
        ]:
            variable, value = usable[0]
            existentials.remove(variable)
            substitutions = linearised(substitutions, variable, value)
        defined = {names[key]: value[1] for key, value in substitutions if key in names}
        substitutions = [pair for pair in substitutions if pair[0] not in names]
        for variable, value in substitutions:
            if variable != GOAL and set(equation.universals) & {variable, *variables(value)}:
                raise Unsolvable(f"a universal in {variable} = {value}")
        mentioned = {v for pair in substitutions for side in pair for v in variables(side)}
        own = [v for v in existentials if v not in mentioned] + equation.universals
        self._schemes |= {name: (own, type_) for name, type_ in defined.items()}
        package = self.packages[id(equation)] = Package(existentials, substitutions)
        return package


def package_of(equation):
    return Lists().package_of(equation)


GOAL = "goal"


def solve_by_lists(root, goal):
    package = package_of(root._replace(equations=[(GOAL, ("goal", goal)), *root.equations]))
    ((_, (_, type_)),) = package.substitutions
    return type_


def meaning(substitutions, free):
    """What they say of the free variables, up to renaming. None if they contradict each other."""
    try:
        return canonical(solve_flat(Bound([], [], list(substitutions)), ("All", *free)))
    except Unsolvable:
        return None
