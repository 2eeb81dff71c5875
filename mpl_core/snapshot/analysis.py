"""Takes one parsed statement through names, equations, packages and checks."""

from collections.abc import Container

from mpl_core import limits
from mpl_core.checks.faults import problem_of
from mpl_core.checks.statement import check_statement
from mpl_core.equations.builder import Builder
from mpl_core.equations.definitions import build_equations
from mpl_core.grammar import tree
from mpl_core.grammar.parsing import Parsed
from mpl_core.grammar.tree import Definition, Node
from mpl_core.grammar.walking import definitions_of, walk
from mpl_core.names.resolver import resolve_statement
from mpl_core.names.symbols import Environment, Symbol
from mpl_core.packages.blame import solve_with_blame
from mpl_core.packages.solver import Solver, last_equation
from mpl_core.problem import Problem, Regions, Span
from mpl_core.record import record
from mpl_core.types.model import Applied, Origin, Type, resolved
from mpl_core.types.schemes import Generaliser

_LINEARITY = frozenset(
    {"channel-dropped", "channel-left-open", "command-after-end", "fork-channels", "plug-cycle"}
    | {"plug-ends", "plug-shape", "syntax-count", "unfinished-block", "unreachable"}
)
"""What cannot be judged while any part of the statement is missing."""

_CHANNEL_SLIPS = _LINEARITY | {"channel-ended", "channel-side", "channel-unavailable"}
_CHANNEL_SLIPS |= {"handle-direction", "unknown-channel"}


@record
class Analysis:
    """What is known of a statement, beyond what is written on its tree."""

    problems: list[Problem]
    agreed: Container[Origin | None]
    """The parts of definitions' types that its equations bore out."""
    causes: dict[tuple[str, str], list[Node | None]]
    """For each inferred definition: the code that gave each part of its type."""


def analyse(parsed: Parsed, environment: Environment) -> Analysis:
    """Never raises: a limit or a bug of ours costs this statement alone its types."""
    try:
        return _analyse(parsed, environment)
    except limits.LimitExceeded as limit:
        problem = Problem("limit", _name_of(parsed.tree), limit.what)
    except RecursionError:
        problem = Problem("limit", _name_of(parsed.tree), "nesting")
    except Exception as error:
        problem = internal_problem(error, _name_of(parsed.tree))
    erase_types(parsed.tree)
    return Analysis([problem], (), {})


def erase_types(statement: Node) -> None:
    """A rule writes nothing where there is an error, so an earlier result could linger there."""
    for node in walk(statement):
        node.type = None
        channel = node.channel if isinstance(node, tree.Step) else node
        if isinstance(channel, tree.Channel):
            channel.type = channel.after = None


def internal_problem(error: Exception, at: Span) -> Problem:
    import logging  # slow to import, and needed only here

    logging.getLogger("mpl_core").error("internal error", exc_info=error)
    return Problem("internal", at, error=type(error).__name__)


def _name_of(statement: Node) -> Span:
    named = [d.name for d in definitions_of(statement) if isinstance(d, Definition)]
    return Span(named[0].start, named[0].end) if named else Span(0, min(statement.end, 4))


def equations_of(parsed: Parsed, environment: Environment) -> Builder:
    """Resolve the statement's names and apply the typing rules."""
    scope = resolve_statement(parsed.tree, environment, Regions(parsed.muted))
    return build_equations(parsed.tree, scope, Regions([*parsed.muted, *scope.muted]))


def _analyse(parsed: Parsed, environment: Environment) -> Analysis:
    builder = equations_of(parsed, environment)
    scope, muted = builder.scope, builder.muted
    solver, faults = solve_with_blame(builder.root, builder.size)
    try:
        scope.problems += map(problem_of, faults)
        causes = _generalise(parsed, builder, solver)
    finally:
        solver.forget_reasons()
    for fault in faults:
        fault.clash.why = None
    check_statement(scope, muted, parsed.is_broken)
    miscounted = {problem.start for problem in scope.problems if problem.code == "argument-count"}
    problems = [
        problem
        for problem in scope.problems
        if not (parsed.is_broken and problem.code in _LINEARITY)
        and not (problem.code == "channel-left-open" and problem.start in miscounted)
        and (not muted.touch(problem) or _opens_region(problem, muted))
    ]
    return Analysis(problems, solver.agreed or (), causes)


def _opens_region(problem: Problem, muted: Regions) -> bool:
    return problem.code == "command-after-end" and any(s.start == problem.start for s in muted)


def _generalise(
    parsed: Parsed, builder: Builder, solver: Solver
) -> dict[tuple[str, str], list[Node | None]]:
    """Give the unannotated definitions their schemes.

    Callers get nothing that rests on a mistake, so that one mistake gives one error.
    """
    inferred = [
        (definition, symbol, symbol.type)
        for definition in definitions_of(parsed.tree)
        if isinstance(definition, Definition)
        and (symbol := definition.name.symbol) is not None
        and symbol.scheme is None
        and symbol.type is not None
    ]
    clashed = {
        part
        for clash in solver.clashes
        for part, side in (
            (clash.expected, clash.equation.expected),
            (clash.found, clash.equation.found),
        )
        if part is not side
    }
    slips = Regions(
        [
            Span(p.start, p.end)
            for p in builder.scope.problems
            if p.code in _CHANNEL_SLIPS and p.is_error
        ]
    )
    limit, causes = limits.TYPE_SIZE + 2 * builder.size, {}
    for definition, symbol, type_ in inferred:
        if builder.muted and all(map(builder.muted.touch, definition.phrases)):
            continue
        has_slip = slips and not parsed.is_broken and slips.overlap(definition)
        generaliser = Generaliser(
            _origin(symbol), limit, clashed | _channels(type_) if has_slip else clashed
        )
        symbol.shown = symbol.scheme = generaliser.scheme_of(type_)
        reasons = [last_equation(why) for why in generaliser.causes]
        causes[symbol.namespace, symbol.name] = [
            reason.node if reason else None for reason in reasons
        ]
    if solver.has_muted or clashed or slips or builder.muted:
        solver.solve_muted()
        for _, symbol, type_ in inferred:
            symbol.shown = Generaliser(_origin(symbol), limit).scheme_of(type_)
    return causes


def _origin(symbol: Symbol) -> Origin:
    return Origin(symbol.path or "", symbol.namespace, symbol.name, 0, False)


def _channels(type_: Type) -> set[Type]:
    assert isinstance(type_, Applied)
    return {resolved(channel) for channel in type_.arguments[type_.head.values :]}
