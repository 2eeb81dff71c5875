"""The services' declarations are known, which shows whether a declaration or its use is wrong."""

from collections.abc import Iterator

from mpl_core.advice.causes.problems import MisdeclaredService, UndeclaredService
from mpl_core.checks.problems import Fault, SignatureTooGeneral
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Origin, Variable, head_of
from mpl_core.problem import Problem
from mpl_core.program.services.table import PROTOCOLS, SERVICES, prescribed_head, working_service
from mpl_core.program.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.syntax.grammar.namespaces import HANDLE, TYPE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import nodes_of


def _handle_at(place: Place, origin: Origin) -> Symbol | None:
    is_ours = origin.declared and origin.namespace is HANDLE and origin.name in SERVICES
    return place.statement.exports.get((HANDLE, origin.name)) if is_ours else None


def is_working_part(place: Place, origin: Origin) -> bool:
    """Whether the written type there belongs to a handle that is declared as its service needs."""
    handle = _handle_at(place, origin)
    return handle is not None and working_service(handle) is not None


def misdeclared(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_handle: dict[Symbol, tuple[Place, list[Finding]]] = {}
    for error in errors:
        statement, fault = error
        for declared, wanted in fault.both_ways if isinstance(fault, Fault) else ():
            origin = declared.origin
            if origin and origin.name in SERVICES and origin.path == snapshot.path:
                place = snapshot.source_of(statement, origin)
                handle = _handle_at(place, origin) if place else None
                needed = prescribed_head(SERVICES[origin.name], handle, origin) if handle else None
                if place and handle and needed and needed == head_of(wanted):
                    by_handle.setdefault(handle, (place, []))[1].append(error)
                    break
    for handle, (place, effects) in by_handle.items():
        yield Finding(place.statement, MisdeclaredService(place.at, effects, SERVICES[handle.name]))


def undeclared(snapshot: Snapshot, errors: list[Finding]) -> Iterator[Finding]:
    by_protocol: dict[str, dict[Finding, str]] = {}
    for error in errors:
        if name := _missing_name(snapshot, error.problem):
            protocol = SERVICES[name].protocol if name in SERVICES else name
            by_protocol.setdefault(protocol, {})[error] = name
    for protocol, missing in by_protocol.items():
        effects, names = list(missing), list(dict.fromkeys(missing.values()))
        statement, first = effects[0]
        written = [name for name in nodes_of(statement.tree, Name) if name.text == protocol]
        is_declared = snapshot.environment(statement).find(TYPE, protocol)
        at = written[0] if written and not is_declared else first.at
        yield Finding(statement, UndeclaredService(at, effects, protocol, names))


def _missing_name(snapshot: Snapshot, problem: Problem) -> str | None:
    """The service's handle or type that the problem lacks, if nothing at all has that name."""
    if isinstance(problem, UnknownName):
        known = {HANDLE: SERVICES.keys(), TYPE: PROTOCOLS}.get(problem.namespace, ())
        is_anywhere = snapshot.definers_of((problem.namespace, problem.name))
        return problem.name if problem.name in known and not is_anywhere else None
    for own, other in problem.both_ways if isinstance(problem, SignatureTooGeneral) else ():
        head = head_of(other)
        if isinstance(own, Variable) and own.name in PROTOCOLS and not (head and head.has_handles):
            return None if snapshot.definers_of((TYPE, own.name)) else own.name
    return None
