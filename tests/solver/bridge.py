"""Between the oracles' plain equations and the real solver's."""

from mpl_core.inference.equations.definitions import equations_of
from mpl_core.inference.equations.model import Equation, Instance, Quantified, Rule
from mpl_core.inference.equations.reasons import Context
from mpl_core.inference.names.resolver import resolve_bodies
from mpl_core.inference.packages.solver import package_of
from mpl_core.inference.packages.unifier import Journal
from mpl_core.inference.types.model import Applied, Form, Head, Variable, resolved
from mpl_core.program.analysis.solving import declare
from mpl_core.syntax.grammar.tree import Node
from tests.solver.oracles import Bound, Unsolvable, Use, canonical

NOWHERE = Node(0, 0)


def to_real(equation, known, depth=1):
    """`known` maps the names of variables to real ones, and gets those that are bound here."""
    if not isinstance(equation, Bound):
        left, right = (real_type(side, known) for side in equation)
        return Equation(left, right, NOWHERE, Rule.CALL, Context.ANY, NOWHERE)
    known.update({name: Variable(name, depth, rigid=True) for name in equation.universals})
    known.update({name: Variable(name, depth) for name in equation.existentials})
    parts = [to_real(part, known, depth + 1) for part in equation.equations]
    bound = [[known[name] for name in names] for names in equation[:2]]
    rule = Rule.CALL if equation.defines is None else Rule.LOCAL_DEFINITIONS
    return Quantified(rule, NOWHERE, depth, bound[1], parts, bound[0])


def real_type(type_, known):
    if isinstance(type_, str):
        return known[type_]
    head = Head(Form.DATA, type_[0], len(type_) - 1)
    return Applied(head, [real_type(part, known) for part in type_[1:]])


def plain_type(type_):
    type_ = resolved(type_)
    if isinstance(type_, Variable):
        return f"v{id(type_)}"
    is_made_up = type_.head.form is Form.DATA and not type_.head.identity
    return (type_.head.name if is_made_up else type_.head, *map(plain_type, type_.arguments))


def to_plain(root, nodes):
    """For a tree that has not been solved yet. `nodes` gets the plain copy of each real node."""
    instances, pending = [], [root]
    while pending:
        part = pending.pop()
        instances += [part] if isinstance(part, Instance) else []
        pending += getattr(part, "parts", ())

    def plain(part):
        if isinstance(part, Equation):
            return plain_type(part.expected), plain_type(part.found)
        if isinstance(part, Instance):
            return Use(id(part.general), plain_type(part.use))
        bound = [[plain_type(v) for v in each] for each in (part.universals, part.existentials)]
        defines = {
            id(use.general): plain_type(use.general) for use in instances if use.group is part
        }
        nodes[part] = Bound(*bound, [plain(inner) for inner in part.parts], defines)
        return nodes[part]

    return plain(root)


def packages_of(root):
    """Each node's substitutions as plain equations, or None if it or a part of it has failed."""
    found = {}

    def watch(node, package, clashes):
        sides = [plain_type(type_) for type_ in package.types]
        has_failed = clashes or any(found[part] is None for part in node.parts if part in found)
        found[node] = None if has_failed else list(zip(sides[::2], sides[1::2], strict=True))

    package_of(root, Journal(), watch)
    return found


def equations_in(snapshot, statement):
    """A fresh, unsolved tree."""
    scope = declare(statement.unit, snapshot.environment(statement))
    resolve_bodies(scope)
    return equations_of(statement.tree, scope.names, scope.environment, scope.broken)


def solve_for_real(root, goal):
    known, journal = {}, Journal()
    package_of(to_real(root, known), journal)
    if journal.clashes:
        raise Unsolvable
    return plain_type(real_type(goal, known))


def outcome(solve, root, goal):
    """The goal's type up to renaming, or None if there is no solution."""
    try:
        return canonical(solve(root, goal))
    except Unsolvable:
        return None
