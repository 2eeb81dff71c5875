"""All of a file's problems, after the one step that looks across statements."""

from collections.abc import Hashable
from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.checks.foreign import foreign_language
from mpl_core.checks.problems import Fault, InfiniteType, NeedsProtocol
from mpl_core.codes import Code
from mpl_core.compiler.saving import saving_problems
from mpl_core.problem import Problem
from mpl_core.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.types.model import Applied, Origin, Type


class OutvotedType(Problem, code=Code.DECLARATION_MISMATCH):
    """Several uses contradict one part of a declared type alike, and none bears it out."""

    name: str
    declared: Type
    wanted: Type
    uses: list[Finding]


class OutvotedVariable(OutvotedType, code=Code.SIGNATURE_TOO_GENERAL):
    pass


class TooManyProblems(Problem, code=Code.TOO_MANY_DIAGNOSTICS):
    left_out: int


def findings(snapshot: Snapshot) -> list[Finding]:
    text, troubled = snapshot.source.text, snapshot.troubled()
    nameless = sum(statement.is_broken and not statement.defines for statement in troubled)
    if refusal := snapshot.refusal or foreign_language(text, snapshot.stats.statements, nameless):
        return [Finding(None, refusal)]
    found = [Finding(statement, p) for statement in troubled for p in statement.problems]
    saving = [Finding(None, problem) for problem in saving_problems(text, snapshot.encoding)]
    return _blame_declarations(snapshot, found) + snapshot.include_findings() + saving


class _Dispute(NamedTuple):
    """The uses that all want the same thing in place of one part of a declared type."""

    place: Place
    origin: Origin
    declared: Type
    wanted: Type
    uses: list[Finding]


def _disputes(snapshot: Snapshot, found: list[Finding]) -> list[_Dispute]:
    suspects: dict[tuple[Origin, Hashable], list[tuple[Finding, Type, Type]]] = {}
    for finding in found:
        fault = finding.problem
        if isinstance(fault, Fault) and not isinstance(fault, InfiniteType | NeedsProtocol):
            parts = fault.expected_part, fault.found_part
            for declared, wanted in (parts, parts[::-1]):
                origin = declared.origin
                if origin and origin.declared and origin.path in ("", snapshot.path):
                    want: Hashable = wanted.head if isinstance(wanted, Applied) else wanted.name
                    suspects.setdefault((origin, want), []).append((finding, declared, wanted))
    disputes: dict[Hashable, _Dispute] = {}
    for (origin, want), alike in suspects.items():
        for finding, declared, wanted in alike if len(alike) > 1 else ():
            if place := finding.statement and snapshot.source_of(finding.statement, origin):
                dispute = _Dispute(place, origin, declared, wanted, [])
                disputes.setdefault((origin, want, place.statement), dispute).uses.append(finding)
    return sorted(disputes.values(), key=lambda dispute: -len(dispute.uses))


def _blame_declarations(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    settled: set[Problem] = set()
    for place, origin, declared, wanted, disputing in _disputes(snapshot, found):
        uses = [use for use in disputing if use.problem not in settled]
        if len(uses) > 1 and not _is_borne_out(snapshot, place.statement, origin):
            settled.update(use.problem for use in uses)
            kind = OutvotedType if isinstance(declared, Applied) else OutvotedVariable
            found.append(
                Finding(place.statement, kind(place.at, origin.name, declared, wanted, uses))
            )
    return [finding for finding in found if finding.problem not in settled]


def _is_borne_out(snapshot: Snapshot, definer: Statement, origin: Origin) -> bool:
    users = snapshot.users_of(definer, (origin.namespace, origin.name))
    return origin in definer.agreed or any(origin in user.agreed for user in users)
