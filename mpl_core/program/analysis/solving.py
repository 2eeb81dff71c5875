"""Takes one unit through names, equations, packages and checks, as far as it can go alone."""

from collections.abc import Sequence

from mpl_core.checks.statement import check_statement
from mpl_core.checks.unsupported.statement import equalities_typed_by_signature, with_its_own_tests
from mpl_core.inference.equations.definitions import equations_of
from mpl_core.inference.equations.model import Equation
from mpl_core.inference.names.resolver import declare_statement, resolve_bodies
from mpl_core.inference.names.results import Names
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Environment
from mpl_core.inference.packages.groups import MemberPackage
from mpl_core.inference.packages.package import Package
from mpl_core.inference.packages.solver import Watcher, package_of
from mpl_core.inference.packages.unifier import Journal
from mpl_core.inference.types.model import Type
from mpl_core.problem import Problem, guarded
from mpl_core.program.analysis.unit import Unit
from mpl_core.record import record
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import heading_of
from mpl_core.text.spans import Regions


@record
class Solved:
    """A unit with its package. The rest of its `defn` may still decide some of its types."""

    unit: Unit
    path: str
    names: Names
    member: MemberPackage
    problems: list[Problem]
    """All but syntax errors and failed equations."""
    muted: Regions
    types: dict[object, Type]
    muted_equations: list[Equation]
    size: int
    typed_by_signature: Sequence[Name] = ()
    """The `==`s whose operands' type the compiler overlooks."""


def declare(unit: Unit, environment: Environment) -> Scope:
    """Resolve the unit's headings. The other members of a `defn` need them before their bodies."""
    scope = Scope(unit.tree, environment, Regions(unit.parsed.muted))
    if failure := guarded(unit.title, lambda: declare_statement(scope, unit.is_nested)):
        scope.report(failure)
    return scope


def solve(unit: Unit, scope: Scope, watcher: Watcher | None = None) -> Solved:
    solved = guarded(unit.title, lambda: _solve(unit, scope, watcher))
    if isinstance(solved, Solved):
        return solved
    return given_up(unit, scope.environment.path, scope.names, solved)


def given_up(unit: Unit, path: str, names: Names, problem: Problem) -> Solved:
    member = MemberPackage(Package(1, (), {}, []), Journal(), {}, {})
    return Solved(unit, path, names, member, [problem], Regions(), {}, [], 0)


def _solve(unit: Unit, scope: Scope, watcher: Watcher | None) -> Solved:
    resolve_bodies(scope)
    names, environment = scope.names, scope.environment
    muted = Regions([*unit.parsed.muted, *names.muted]) if names.muted else scope.broken
    equations = equations_of(unit.tree, names, environment, muted)
    journal = Journal()
    package = package_of(equations.root, journal, watcher)
    own: dict[Key, Type] = {key: equations.types[s] for key, s in names.declared.items() if s.takes}
    member = MemberPackage(package, journal, own, {**equations.siblings})
    problems = names.problems + equations.problems
    typed_by_signature: Sequence[Name] = ()
    if not unit.parsed.is_broken:
        blamed = [heading_of(verdict.step.equation.node) for verdict in member.verdicts]
        faulty = Regions([*muted, *blamed, *[problem for problem in problems if problem.is_error]])
        problems += with_its_own_tests(*check_statement(names, environment, faulty))
        if not faulty:
            typed_by_signature = equalities_typed_by_signature(unit.tree, names, environment)
    return Solved(
        unit,
        environment.path,
        names,
        member,
        problems,
        muted,
        types=equations.types,
        muted_equations=equations.muted,
        size=equations.size,
        typed_by_signature=typed_by_signature,
    )
