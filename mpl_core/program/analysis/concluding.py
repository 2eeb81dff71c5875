"""From packages to statements: the faults of each unit, and the types that it exports."""

from collections.abc import Container, Hashable, Sequence

from mpl_core import limits
from mpl_core.checks.faults import fault_of
from mpl_core.checks.problems import UnusedVariable
from mpl_core.checks.unsupported.problems import Latent, Unsupported
from mpl_core.checks.unsupported.statement import unsupported_in
from mpl_core.checks.unsupported.survey import Survey
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.blame import Verdict
from mpl_core.inference.packages.generalisation import Generaliser, part_key
from mpl_core.inference.packages.groups import Combination, combine_members, doubted_parts
from mpl_core.inference.packages.solution import Solution
from mpl_core.inference.packages.unifier import Journal, Meeting, Substitutions, Unifier
from mpl_core.inference.types.model import UNKNOWN, Applied, Origin, Type, Variable
from mpl_core.problem import guarded
from mpl_core.program.analysis.echoes import CHANNEL_SLIPS, worth_saying
from mpl_core.program.analysis.solving import Solved, given_up
from mpl_core.program.analysis.statement import Statement
from mpl_core.record import record
from mpl_core.syntax.grammar.tree import Definition, Node
from mpl_core.syntax.grammar.walking import definitions_of
from mpl_core.text.spans import Regions


@record
class Share:
    """What combining a `defn` has decided for one member."""

    values: Sequence[Type]
    """The value of each of its package's open variables."""
    verdicts: Sequence[Verdict] = ()
    disputed: Combination | None = None
    """The combination, if any equation of the `defn` fails."""


ALONE = Share(())

_PARTS_FOR_AN_EQUATION = 2
"""Added to the limit on a type's size, so that a type that is written out never meets it."""


def shares_of(members: Sequence[Solved]) -> list[Share]:
    combination = combine_members([solved.member for solved in members])
    verdicts: dict[Node, list[Verdict]] = {}
    for verdict in combination.verdicts:
        verdicts.setdefault(verdict.step.equation.statement, []).append(verdict)
    disputed = combination if combination.has_clashes else None
    return [
        Share(values, verdicts.get(solved.unit.tree, ()), disputed)
        for solved, values in zip(members, combination.values, strict=True)
    ]


def conclude(solved: Solved, share: Share) -> Statement:
    statement = guarded(solved.unit.title, lambda: _conclude(solved, share))
    if isinstance(statement, Statement):
        return statement
    return _conclude(given_up(solved.unit, solved.path, solved.names, statement), ALONE)


def _conclude(solved: Solved, share: Share) -> Statement:
    unit, names, member = solved.unit, solved.names, solved.member
    # Callers see only what is `trusted`. Hover also gets what broken code suggests, as `guessed`.
    trusted = member.package.substitutions
    if share.values:
        trusted = _extended(trusted, list(zip(member.open_variables, share.values, strict=True)))
    guessed = trusted
    if solved.muted_equations:
        guessed = _extended(trusted, [(e.expected, e.found) for e in solved.muted_equations])
    values = {variable: value for variable, (value, _) in guessed.items()}
    for verdict in member.verdicts:
        values.update(verdict.corrections)
    solution = Solution(values)
    statement = Statement(unit, names, solved.types, solution)

    problems = solved.problems + [fault_of(v, names, solution.of) for v in member.verdicts]
    doubted: Container[Hashable] = {part_key(part) for part in doubted_parts(member.journal)}
    if combination := share.disputed:
        doubted = combination.doubted
        problems += [fault_of(v, names, combination.solved) for v in share.verdicts]
    is_certain = guessed is trusted and not doubted
    _export(statement, solved, trusted, doubted, is_certain)
    is_sound = not unit.parsed.is_broken and not any(problem.is_error for problem in problems)
    if names.notable and solved.types:
        is_in_where = unit.level > 0
        survey = Survey(unit.tree, names, solved.path, is_in_where, solved.typed_by_signature)
        problems += unsupported_in(survey, statement.type_of if is_sound else None)
    if is_sound:
        problems += [UnusedVariable(v, v.name) for v in names.unused if not v.name.startswith("_")]
    if problems:
        problems = worth_saying(problems, statement, solved.muted)
        statement.hazards = [problem for problem in problems if isinstance(problem, Unsupported)]
    statement.problems = unit.parsed.problems + [p for p in problems if not isinstance(p, Latent)]
    statement.agreed = _declared_parts_in(member.journal.agreements)
    return statement


def _declared_parts_in(agreements: Sequence[Meeting]) -> Container[Origin | None]:
    """The parts of declared types that agreed with something other than a copy of themselves."""
    parts = set()
    for left, right, _ in agreements:
        if left.origin != right.origin:
            for origin in (left.origin, right.origin):
                if origin and origin.declared:
                    parts.add(origin)
    return parts or ()  # every statement keeps this, and an empty set takes memory


def _extended(substitutions: Substitutions, pairs: Sequence[tuple[Type, Type]]) -> Substitutions:
    """A copy of the substitutions that also unifies the pairs. Clashes are ignored."""
    unifier = Unifier(Journal(), substitutions.copy(), [])
    for left, right in pairs:
        unifier.unify(left, right, None)
    return unifier.substitutions


def _export(
    statement: Statement,
    solved: Solved,
    trusted: Substitutions,
    doubted: Container[Hashable],
    is_certain: bool,
) -> None:
    """Fill in `exports`, `inferred` and `causes`.

    An exported type leaves unknown whatever rests on a mistake, so callers get no more errors.
    """
    declared = solved.names.declared
    statement.exports = {key: symbol for key, symbol in declared.items() if symbol.name}
    limit = limits.TYPE_SIZE + _PARTS_FOR_AN_EQUATION * solved.size
    slips = Regions([p for p in solved.problems if p.code in CHANNEL_SLIPS and p.is_error])
    for definition in definitions_of(statement.tree):
        if not isinstance(definition, Definition):
            continue
        symbol = statement.symbol_of(definition.name)
        if symbol is None or symbol.scheme is not None:
            continue
        type_, scheme = solved.types.get(definition), None
        owner = Origin(solved.path, symbol.namespace, symbol.name, 0, False)
        has_slip = not statement.is_broken and slips.overlap(definition)
        if isinstance(type_, Applied) and symbol.takes:
            generaliser = Generaliser(owner, limit, trusted, solved.member.journal.links, doubted)
            scheme = generaliser.scheme_of(_without_channels(type_) if has_slip else type_)
            statement.causes.setdefault(symbol.key, generaliser.causes)
        if scheme is not None and is_certain and not has_slip:
            statement.inferred[definition.name] = scheme
        elif type_ is not None:
            shown = Generaliser(owner, limit, {}, {}).scheme_of(statement.solution.of(type_))
            statement.inferred[definition.name] = shown
        if statement.exports.get(symbol.key) is symbol:
            statement.exports[symbol.key] = Symbol(
                *symbol.key, symbol.kind, symbol.start, symbol.end, symbol.path, scheme
            )


def _without_channels(process: Applied) -> Type:
    unknown = [Variable(UNKNOWN) for _ in range(process.head.channels)]
    return Applied(process.head, [*process.arguments[: process.head.values], *unknown])
