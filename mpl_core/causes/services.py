"""Uses the known declarations of services to decide whether a declaration or a use is wrong."""

from collections.abc import Iterator

from mpl_core.checks.problems import Fault, SignatureTooGeneral
from mpl_core.grammar.namespaces import HANDLE, TYPE
from mpl_core.grammar.tree import Name
from mpl_core.grammar.walking import walk
from mpl_core.names.problems import UnknownName
from mpl_core.names.symbols import Symbol
from mpl_core.problem import Problem
from mpl_core.services.problems import MisdeclaredService, UndeclaredService
from mpl_core.services.table import PROTOCOLS, SERVICES, prescribed_head, working_service
from mpl_core.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.types.model import Origin, Variable, head_of


def _handle_at(place: Place, origin: Origin) -> Symbol | None:
    is_ours = origin.declared and origin.namespace is HANDLE and origin.name in SERVICES
    return place.statement.exports.get((HANDLE, origin.name)) if is_ours else None


def is_working_part(place: Place, origin: Origin) -> bool:
    """Whether the written type there belongs to a handle that is declared as its service needs."""
    handle = _handle_at(place, origin)
    return handle is not None and working_service(handle) is not None


def with_services_blamed(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    """Each new finding stands in place of its `uses`."""
    merged = [*_undeclared(snapshot, found), *_misdeclared(snapshot, found)]
    settled = {use.problem for _, uses in merged for use in uses}
    return [finding for finding in found if finding.problem not in settled] + [f for f, _ in merged]


def _misdeclared(
    snapshot: Snapshot, found: list[Finding]
) -> Iterator[tuple[Finding, list[Finding]]]:
    by_handle: dict[Symbol, tuple[Place, list[Finding]]] = {}
    for finding in found:
        statement, fault = finding
        parts = (fault.expected_part, fault.found_part) if isinstance(fault, Fault) else ()
        for declared, wanted in zip(parts, parts[::-1], strict=True):
            origin = declared.origin
            if statement and origin and origin.name in SERVICES and origin.path == snapshot.path:
                place = snapshot.source_of(statement, origin)
                handle = _handle_at(place, origin) if place else None
                needed = prescribed_head(SERVICES[origin.name], handle, origin) if handle else None
                if place and handle and needed and needed == head_of(wanted):
                    by_handle.setdefault(handle, (place, []))[1].append(finding)
                    break
    for handle, (place, uses) in by_handle.items():
        yield (
            Finding(place.statement, MisdeclaredService(place.at, SERVICES[handle.name], uses)),
            uses,
        )


def _missing_name(snapshot: Snapshot, problem: Problem) -> str | None:
    """The service's handle or type that the problem lacks, if nothing at all has that name."""
    if isinstance(problem, UnknownName):
        known = {HANDLE: SERVICES.keys(), TYPE: PROTOCOLS}.get(problem.namespace, ())
        is_anywhere = snapshot.definers_of((problem.namespace, problem.name))
        return problem.name if problem.name in known and not is_anywhere else None
    if isinstance(problem, SignatureTooGeneral):
        parts = problem.expected_part, problem.found_part
        for variable, other in (parts, parts[::-1]):
            head = head_of(other)
            if (
                isinstance(variable, Variable)
                and variable.name in PROTOCOLS
                and not (head and head.has_handles)
            ):
                return None if snapshot.definers_of((TYPE, variable.name)) else variable.name
    return None


def _undeclared(
    snapshot: Snapshot, found: list[Finding]
) -> Iterator[tuple[Finding, list[Finding]]]:
    by_protocol: dict[str, list[tuple[str, Finding]]] = {}
    for finding in found:
        if name := _missing_name(snapshot, finding.problem):
            protocol = SERVICES[name].protocol if name in SERVICES else name
            by_protocol.setdefault(protocol, []).append((name, finding))
    for protocol, missing in by_protocol.items():
        names, uses = list(dict.fromkeys(name for name, _ in missing)), [use for _, use in missing]
        statement, first = uses[0]
        written = walk(statement.tree) if statement else ()
        at = next((n for n in written if isinstance(n, Name) and n.text == protocol), first.at)
        is_declared = statement and snapshot.environment(statement).find(TYPE, protocol)
        at = first.at if is_declared else at
        yield Finding(statement, UndeclaredService(at, protocol, names, uses)), uses
