"""The way in: asks each sort of cause, the surest first, which errors it explains."""

from mpl_core.advice.causes import (
    applications,
    declared_types,
    doubles,
    misnamed_types,
    misnamed_variables,
    services,
)
from mpl_core.advice.causes.faulty_declarations import follows_from_faulty_declaration
from mpl_core.advice.causes.problems import effects_of
from mpl_core.program.snapshot.snapshot import Finding, Snapshot

_FINDERS = (
    services.undeclared,
    services.misdeclared,
    misnamed_types.causes,
    misnamed_variables.causes,
    doubles.causes,
    declared_types.causes,
    applications.causes,
)


def with_causes(snapshot: Snapshot, found: list[Finding]) -> list[Finding]:
    """The findings, with each cause in place of the errors that it explains."""
    found = [each for each in found if not follows_from_faulty_declaration(snapshot, each)]
    causes: list[Finding] = []
    for finder in _FINDERS:
        new = list(finder(snapshot, [each for each in found if each.problem.is_error]))
        explained = {effect for cause in new for effect in effects_of(cause)}
        found = [each for each in found if each not in explained]
        causes += new
    return found + causes
