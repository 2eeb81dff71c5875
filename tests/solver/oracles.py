"""Two slow, literal solvers to hold the real one to.

A type is a variable (a string) or a tuple of a head and its arguments. An equation is a pair
of types, or a `Bound` list of equations. Each solver gives the type of `goal`, or raises.
"""

from typing import NamedTuple


class Unsolvable(Exception):
    pass


class Bound(NamedTuple):
    universals: list
    existentials: list
    equations: list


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


def package_of(equation):
    if not isinstance(equation, Bound):
        return Package([], matched(*equation))
    inner = [package_of(part) for part in equation.equations]
    existentials = equation.existentials + [v for package in inner for v in package.existentials]
    substitutions = [pair for package in inner for pair in package.substitutions]
    while usable := [
        (variable, value)
        for pair in substitutions
        for variable, value in (pair, pair[::-1])
        if variable in existentials
    ]:
        variable, value = usable[0]
        existentials.remove(variable)
        substitutions = linearised(substitutions, variable, value)
    for variable, value in substitutions:
        if variable != GOAL and set(equation.universals) & {variable, *variables(value)}:
            raise Unsolvable(f"a universal in {variable} = {value}")
    return Package(existentials, substitutions)


GOAL = "goal"


def solve_by_lists(root, goal):
    package = package_of(root._replace(equations=[(GOAL, ("goal", goal)), *root.equations]))
    ((_, (_, type_)),) = package.substitutions
    return type_
