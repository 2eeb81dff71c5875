"""Blames a declaration when its uses agree with each other and not with it.

This is the only step that looks across statements.
"""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.checks.problems import Fault, InfiniteType, NeedsProtocol, SignatureTooGeneral
from mpl_core.codes import Code
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import TYPE
from mpl_core.grammar.tree import Name
from mpl_core.grammar.walking import path_to, walk
from mpl_core.names.problems import UnknownName
from mpl_core.problem import Problem
from mpl_core.services.blaming import is_working_part
from mpl_core.services.table import SERVICES
from mpl_core.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.types.model import Applied, Head, Origin, Type, Variable

LONGEST_USUAL_VARIABLE = 2
_MOST_LOOKED_AT = 200


class OutvotedType(Problem, code=Code.DECLARATION_MISMATCH):
    """Several uses contradict one part of a declared type in the same way, and none agrees."""

    name: str
    declared: Type
    wanted: Type
    uses: list[Finding]


class OutvotedVariable(OutvotedType, code=Code.SIGNATURE_TOO_GENERAL):
    """A signature's variable that was meant as a type. One use is enough to show that."""


class MisnamedType(Problem, code=Code.DECLARATION_MISMATCH):
    """Nothing names this declaration, while several places name a type that does not exist."""

    name: str
    wanted: str
    uses: list[Finding]


def with_declarations_blamed(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    """Each new finding stands in place of its `uses`."""
    errors = [finding for finding in found if finding.problem.is_error][:_MOST_LOOKED_AT]
    settled = {f.problem for f in errors if _rests_on_a_broken_declaration(snapshot, f)}
    disputes: list[tuple[Statement, MisnamedType | OutvotedType]] = []
    disputes += [*_misnamed_types(snapshot, errors), *_outvoted_types(snapshot, errors)]
    for statement, problem in disputes:
        problem.uses = [use for use in problem.uses if use.problem not in settled]
        if len(problem.uses) > 1 or (problem.uses and _stands_alone(statement, problem)):
            settled.update(use.problem for use in problem.uses)
            found.append(Finding(statement, problem))
    return [finding for finding in found if finding.problem not in settled]


def _declared_parts(snapshot: Snapshot, problem: Problem) -> Iterator[tuple[Origin, Type, Type]]:
    """Each side of a clash that this file has declared, with the other side."""
    if isinstance(problem, Fault) and not isinstance(problem, InfiniteType | NeedsProtocol):
        parts = problem.expected_part, problem.found_part
        for declared, wanted in (parts, parts[::-1]):
            origin = declared.origin
            if origin and origin.declared and origin.path in ("", snapshot.path):
                yield origin, declared, wanted


def _rests_on_a_broken_declaration(snapshot: Snapshot, finding: Finding) -> bool:
    for origin, _, _ in _declared_parts(snapshot, finding.problem):
        place = snapshot.source_of(finding.statement, origin) if finding.statement else None
        if (
            place
            and place.statement.is_broken
            and isinstance(place.statement.tree, tree.Declaration)
        ):
            return True
    return False


def _outvoted_types(
    snapshot: Snapshot, errors: list[Finding]
) -> list[tuple[Statement, OutvotedType]]:
    """The likeliest first: a variable that is spelled like a type, then the most disputed."""
    disputes: dict[Hashable, tuple[Statement, OutvotedType]] = {}
    for finding in errors:
        for origin, declared, wanted in _declared_parts(snapshot, finding.problem):
            place = snapshot.source_of(finding.statement, origin) if finding.statement else None
            if place is not None and not is_working_part(place, origin):
                want = wanted.head if isinstance(wanted, Applied) else wanted.name
                kind = OutvotedType if isinstance(declared, Applied) else OutvotedVariable
                dispute = place.statement, kind(place.at, origin.name, declared, wanted, [])
                key = origin, place.statement, None if _looks_like_a_type(declared) else want
                disputes.setdefault(key, dispute)[1].uses.append(finding)
    open_ = [
        (s, p) for s, p in disputes.values() if _stands_alone(s, p) or _is_outvoted(snapshot, s, p)
    ]
    return sorted(
        open_, key=lambda pair: (not _looks_like_a_type(pair[1].declared), -len(pair[1].uses))
    )


def _looks_like_a_type(type_: Type) -> bool:
    return isinstance(type_, Variable) and len(type_.name) > LONGEST_USUAL_VARIABLE


def _stands_alone(statement: Statement, problem: Problem) -> bool:
    """Whether one use is enough: a variable that occurs once in a signature is probably a slip."""
    if isinstance(problem, MisnamedType):
        return True
    if not isinstance(problem, OutvotedVariable) or not isinstance(problem.declared, Variable):
        return False
    if _looks_like_a_type(problem.declared):
        return True
    path = path_to(statement.tree, problem.start)
    signature = next((n for n in path if isinstance(n, tree.FunctionType | tree.ProcessType)), None)
    names = [node.text for node in walk(signature) if isinstance(node, Name)] if signature else []
    return names.count(problem.declared.name) == 1 and isinstance(problem.wanted, Applied)


def _is_outvoted(snapshot: Snapshot, definer: Statement, problem: OutvotedType) -> bool:
    origin = problem.declared.origin
    if origin is None or len(problem.uses) < 2 or origin in definer.agreed:
        return False
    users = snapshot.users_of(definer, (origin.namespace, origin.name))
    return not any(origin in user.agreed for user in users)


class _Want(NamedTuple):
    """A place that names a type which does not exist."""

    finding: Finding
    name: str
    head: Head | None
    """What the code needs that type to be, if it shows."""
    sizes: tuple[int, int]


def _wants(errors: list[Finding]) -> Iterator[_Want]:
    for finding in errors:
        statement, problem = finding
        if statement and isinstance(problem, UnknownName) and problem.namespace is TYPE:
            *_, written, _name = path_to(statement.tree, problem.start)
            if isinstance(written, tree.NamedType):
                sizes = len(written.values or ()), len(written.channels or ())
                yield _Want(finding, problem.name, None, sizes)
        elif isinstance(problem, SignatureTooGeneral):
            parts = problem.expected_part, problem.found_part
            for variable, other in (parts, parts[::-1]):
                if (
                    isinstance(variable, Variable)
                    and _looks_like_a_type(variable)
                    and isinstance(other, Applied)
                ):
                    yield _Want(finding, variable.name, other.head, (0, 0))


def _unnamed_declaration(
    snapshot: Snapshot, user: Statement, head: Head | None, sizes: tuple[int, int]
) -> Place | None:
    """The one earlier type of this file that no other statement names, and that would fit."""
    found = []
    for name in [head.name] if head else snapshot.defined_in(TYPE):
        for definer in snapshot.definers_of((TYPE, name)):
            symbol = definer.exports.get((TYPE, name))
            own = symbol.head if symbol else None
            if (
                own
                and (own.values, own.channels) == sizes
                and head in (None, own)
                and snapshot.can_see(user, definer)
            ):
                users = snapshot.users_of(definer, (TYPE, name))
                if not any(other is not definer and _names_type(other, own) for other in users):
                    found.append(Place(snapshot, definer, definer.defines[TYPE, name]))
    return found[0] if len(found) == 1 else None


def _names_type(statement: Statement, head: Head) -> bool:
    return any(s.namespace is TYPE and s.head == head for s in statement.names.symbols.values())


def _misnamed_types(
    snapshot: Snapshot, errors: list[Finding]
) -> Iterator[tuple[Statement, MisnamedType]]:
    by_name: dict[str, list[_Want]] = {}
    for want in _wants(errors):
        by_name.setdefault(want.name, []).append(want)
    for name, wants in by_name.items():
        first = wants[0]
        user = first.finding.statement
        place = _unnamed_declaration(snapshot, user, first.head, first.sizes) if user else None
        if place and isinstance(place.at, Name) and not snapshot.definers_of((TYPE, name)):
            conventions = {
                SERVICES[n].protocol for _, n in place.statement.defines if n in SERVICES
            }
            if len({want.finding.statement for want in wants}) > 1 or conventions == {name}:
                uses = [want.finding for want in wants]
                yield place.statement, MisnamedType(place.at, place.at.text, name, uses)
