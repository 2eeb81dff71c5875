"""Move a definition above its first use, or join mutually recursive ones in a `defn`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from mpl_core.advice.causes.problems import OutvotedVariable
from mpl_core.advice.engine.case import ProblemCase, Proposers
from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.templates.add_include import type_meant
from mpl_core.advice.writing.definitions import lines_of
from mpl_core.advice.writing.joining import joined
from mpl_core.inference.names.problems import AppliedVariable, UnknownName
from mpl_core.inference.names.symbols import Kind
from mpl_core.problem import Problem
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Finding, Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import MODULE, TYPE, Key
from mpl_core.text.phrasing import counted, listed, quoted
from mpl_core.text.spans import Replacement

_MOST_MOVED = 20
_MOST_CHARACTERS = 40_000


def for_a_name(
    case: ProblemCase, problem: UnknownName | AppliedVariable | OutvotedVariable
) -> Iterator[Fix]:
    key = (
        (TYPE, type_meant(problem))
        if isinstance(problem, OutvotedVariable)
        else _unknown_in(problem)
    )
    if key:
        yield from _moving(case, key, case.all_findings)


def for_a_type_variable(site: CodeSite) -> Iterator[Fix]:
    """In a signature, a type that is not in scope yet is read as a variable, with no error."""
    for node in site.nodes:
        symbol = site.statement.symbol_of(node.name) if isinstance(node, tree.NamedType) else None
        if symbol and symbol.kind is Kind.TYPE_VARIABLE and len(symbol.name) > 1:
            yield from _moving(site, symbol.key, ())


def _unknown_in(problem: Problem) -> Key | None:
    if isinstance(problem, AppliedVariable):
        return TYPE, problem.name
    return (problem.namespace, problem.name) if isinstance(problem, UnknownName) else None


class _Siblings:
    """The statements of the top level, or of one `where`. The word `defn` stands for all of it."""

    def __init__(self, snapshot: Snapshot, owner: Statement | None) -> None:
        self._snapshot = snapshot
        self._owner = owner
        self.needs = cache(self._needs)

    def around(self, statement: Statement) -> Statement | None:
        """The one that is, or holds, the statement."""
        while (owner := self._snapshot.owner_of(statement)) is not self._owner:
            if owner is None:
                return None
            statement = owner
        return self._snapshot.group_of(statement)[0]

    def later_definer(self, user: Statement, key: Key) -> Statement | None:
        snapshot = self._snapshot
        later = [
            d
            for d in snapshot.definers_of(key)
            if snapshot.order_of(d)[0] > snapshot.order_of(user)[0]
        ]
        return next((self.around(d) for d in later if snapshot.owner_of(d) is self._owner), None)

    def _needs(self, first: Statement) -> list[Statement]:
        """The siblings that it uses, or would use if it could see them."""
        snapshot, found = self._snapshot, []
        for statement in snapshot.statements(*snapshot.extent_of(first)):
            for symbol in set(statement.names.symbols.values()):
                if symbol.path == snapshot.path and symbol.namespace is not MODULE:
                    place = snapshot.definition_of(statement, symbol)
                    found.append(place and self.around(place.statement))
            unknown = filter(None, map(_unknown_in, statement.problems))
            found += [self.later_definer(first, key) for key in unknown]
        return sorted(
            {other for other in found if other and other is not first}, key=snapshot.start_of
        )


def _moving(site: CodeSite, key: Key, findings: Sequence[Finding]) -> list[Fix]:
    snapshot, statement = site.snapshot, site.statement
    later = [
        d for d in snapshot.definers_of(key) if snapshot.order_of(d) > snapshot.order_of(statement)
    ]
    if not later:
        return []
    siblings = _Siblings(snapshot, snapshot.owner_of(later[0]))
    others = [home for home, problem in findings if _unknown_in(problem) == key]
    users = [user for user in map(siblings.around, [statement, *others]) if user]
    user = min(users, key=snapshot.start_of, default=None)
    definer = user and siblings.later_definer(user, key)
    if user is None or definer is None:
        return []

    def needs(first: Statement) -> list[Statement]:
        return [s for s in siblings.needs(first) if snapshot.start_of(s) >= snapshot.start_of(user)]

    needed = _reached(definer, needs)
    fetched = (statement for statement in needed if statement is not user)
    if len(needed) > _MOST_MOVED or any(_hides_another(snapshot, s, user) for s in fetched):
        return []
    cycle = sorted([s for s in needed if user in _reached(s, needs)], key=snapshot.start_of)
    moved = [first for first in needed if first not in cycle]
    edits = _edits(snapshot, user, moved, cycle)
    if not edits or edits[-1].end - edits[0].start > _MOST_CHARACTERS:
        return []
    if cycle:
        title = f"Join {listed([name for s in cycle for name in _names(snapshot, s)])} in a `defn`"
    else:
        also = f", with {counted(len(moved) - 1, 'definition')} that it needs" if moved[1:] else ""
        what, where = (quoted(_names(snapshot, first)[0]) for first in (definer, user))
        title = f"Move {what} above {where}{also}"
    return [Fix(title, edits, Certainty.CERTAIN)]


def _reached(
    first: Statement, needs: Callable[[Statement], Iterable[Statement]]
) -> list[Statement]:
    """Itself and all that it needs, each after what it needs. It stops past `_MOST_MOVED`."""
    seen, order = {first}, []

    def visit(statement: Statement) -> None:
        for other in needs(statement):
            if other not in seen and len(seen) <= _MOST_MOVED:
                seen.add(other)
                visit(other)
        order.append(statement)

    visit(first)
    return order


def _hides_another(snapshot: Snapshot, first: Statement, user: Statement) -> bool:
    """Whether moving it up could change which definition a name means."""
    environment = snapshot.environment(user)
    keys = [key for member in snapshot.group_of(first) for key in member.defines]
    passed = range(snapshot.start_of(user), snapshot.start_of(first))
    starts = (snapshot.start_of(definer) for key in keys for definer in snapshot.definers_of(key))
    return any(environment.find(*key) for key in keys) or any(start in passed for start in starts)


def _names(snapshot: Snapshot, first: Statement) -> list[str]:
    """One for each member."""
    members = [member for member in snapshot.group_of(first) if member.defines]
    return [next(iter(member.defines))[1] for member in members] or ["this statement"]


def _edits(
    snapshot: Snapshot, user: Statement, moved: list[Statement], cycle: list[Statement]
) -> list[Replacement]:
    """The `moved` go above the user, and the `cycle` becomes a `defn` in its place."""
    sheet = snapshot.sheet(user)
    text = snapshot.source.text
    lines = {s: span for s in (user, *moved, *cycle) if (span := lines_of(snapshot, s))}
    if len(lines) < len({user, *moved, *cycle}):
        return []
    start, end = lines[user]
    above = "".join(text[slice(*lines[first])] + sheet.line_end * 2 for first in moved)
    edits = [Replacement(start, start, above)]
    if cycle:
        defn = joined(snapshot, sheet, {first: lines[first] for first in cycle})
        if defn is None:
            return []
        edits = [Replacement(start, end, above + defn)]
    # Each takes the blank lines above it along.
    gone = [span for first, span in lines.items() if first is not user]
    return sorted(edits + [Replacement(len(text[:low].rstrip()), high, "") for low, high in gone])


PROPOSERS: Proposers = ((UnknownName | AppliedVariable | OutvotedVariable, for_a_name),)
