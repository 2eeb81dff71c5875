"""Which service a handle that none answers was probably meant for."""

from difflib import SequenceMatcher

from mpl_core.services.problems import UnservedHandle
from mpl_core.services.table import SERVICES, Service, is_declared_as


def right_spelling(problem: UnservedHandle) -> Service | None:
    """The one with the nearest name, among those that take the type it is declared with."""
    handle = problem.handle
    taken = {name for name, _ in handle.family.members} if handle.family else set()
    fitting = [s for s in SERVICES.values() if s.handle not in taken and is_declared_as(s, handle)]
    return max(fitting, key=lambda s: SequenceMatcher(None, s.handle, handle.name).ratio(), default=None)
