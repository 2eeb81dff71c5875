"""Between the oracles' plain equations and the real solver's."""

from mpl_core.equations.model import Equation, Quantified, Reason
from mpl_core.grammar.tree import Node
from mpl_core.packages.solver import Solver
from mpl_core.types.model import Applied, Head, Variable, resolved
from tests.solver.oracles import Bound, Unsolvable, canonical

NOWHERE = Node(0, 0)


def to_real(equation, known):
    if not isinstance(equation, Bound):
        left, right = (real_type(side, known) for side in equation)
        return Equation(left, right, NOWHERE, "test", Reason("nothing"))
    known.update({name: Variable(name, rigid=True) for name in equation.universals})
    known.update({name: Variable() for name in equation.existentials})
    parts = [to_real(part, known) for part in equation.equations]
    universals = [known[name] for name in equation.universals] or None
    existentials = [known[name] for name in equation.existentials]
    return Quantified("test", NOWHERE, existentials, parts, universals)


def real_type(type_, known):
    if isinstance(type_, str):
        return known[type_]
    head = Head("data", type_[0], len(type_) - 1)
    return Applied(head, [real_type(part, known) for part in type_[1:]])


def plain_type(type_):
    type_ = resolved(type_)
    if isinstance(type_, Variable):
        return f"v{id(type_)}"
    name = type_.head.name if type_.head.form == "data" and not type_.head.identity else type_.head
    return (name, *map(plain_type, type_.arguments))


def to_plain(part):
    """For a tree that has not been solved yet."""
    if isinstance(part, Equation):
        return plain_type(part.expected), plain_type(part.found)
    names = [[plain_type(v) for v in bound or ()] for bound in (part.universals, part.existentials)]
    heard = [inner for inner in part.parts if not getattr(inner, "muted", False)]
    return Bound(*names, [to_plain(inner) for inner in heard])


def solve_for_real(root, goal):
    known, solver = {}, Solver()
    solver.solve(to_real(root, known))
    if solver.clashes:
        raise Unsolvable(solver.clashes[0].kind)
    return plain_type(real_type(goal, known))


def outcome(solve, root, goal):
    """The goal's type up to renaming, or None if there is no solution."""
    try:
        return canonical(solve(root, goal))
    except Unsolvable:
        return None
