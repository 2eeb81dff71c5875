"""Which service a handle that none answers was probably meant for."""

from difflib import SequenceMatcher

from mpl_core.program.services.problems import UnservedHandle
from mpl_core.program.services.table import SERVICES, Service, is_declared_as

_ALIKE = 0.7


def right_spelling(problem: UnservedHandle) -> Service | None:
    """The one with the nearest name, among those that take the type it is declared with."""
    handle = problem.handle
    taken = {name for name, _ in handle.family.members} if handle.family else set()
    fitting = [s for s in SERVICES.values() if s.handle not in taken and is_declared_as(s, handle)]
    protocols = {SERVICES[name].protocol for name in taken if name in SERVICES}

    def nearness(service: Service) -> tuple[bool, float]:
        """A name that is like none of them gets the first of the table, which is the usual one."""
        ratio = SequenceMatcher(None, service.handle, handle.name).ratio()
        return service.protocol in protocols, ratio if ratio > _ALIKE else 0

    return max(fitting, key=nearness, default=None)
