"""Mistakes that show only through the errors that they cause."""

from mpl_core.codes import Code
from mpl_core.inference.types.model import Applied, Type
from mpl_core.problem import Problem
from mpl_core.program.services.table import Service
from mpl_core.program.snapshot.snapshot import Finding


class Cause(Problem):
    effects: list[Finding]
    """The errors that it explains. It is shown in their place."""


def effects_of(finding: Finding) -> list[Finding]:
    """The errors that a finding stands for. One that is no cause stands for itself."""
    return finding.problem.effects if isinstance(finding.problem, Cause) else [finding]


class OutvotedType(Cause, code=Code.DECLARATION_MISMATCH):
    """Uses contradict one part of a declared type in the same way, and none agrees with it."""

    name: str
    declared: Type
    wanted: Type


class OutvotedVariable(OutvotedType, code=Code.SIGNATURE_TOO_GENERAL):
    """A signature's variable that was meant as a type, or as another variable."""


class MisnamedType(Cause, code=Code.DECLARATION_MISMATCH):
    """Nothing names this declaration, while several places name a type that does not exist."""

    name: str
    wanted: str


class MisnamedVariable(Cause, code=Code.DECLARATION_MISMATCH):
    """A parameter or state variable that no member uses, while they use a name that is unbound."""

    name: str
    wanted: str


class UndeclaredService(Cause, code=Code.UNKNOWN_NAME):
    protocol: str
    names: list[str]
    """The type, and its handles, as far as they are used and unknown."""


class MisdeclaredService(Cause, code=Code.DECLARATION_MISMATCH):
    """The handle's uses agree with the service, and its declaration does not."""

    service: Service


class WrongCallee(Cause, code=Code.TYPE_MISMATCH):
    """A function, operator or constructor is wrong in two places at once."""

    has: Type
    needed: Applied
    is_result_wrong: bool
    """False for an operator for `Int`s between two values of one other type."""


class DoubleArithmetic(Cause, code=Code.TYPE_MISMATCH):
    """A definition computes with `Double`s. It is at the first operator."""


CauseProblem = (
    OutvotedType
    | MisnamedType
    | MisnamedVariable
    | UndeclaredService
    | MisdeclaredService
    | WrongCallee
    | DoubleArithmetic
)
