"""Wording for signatures and declarations that are themselves in doubt."""

from mpl_core.checks.problems import Fault
from mpl_core.reporting.draft import Draft, counted, quoted
from mpl_core.reporting.findings import OutvotedType
from mpl_core.reporting.mismatches import expected_and_found
from mpl_core.snapshot.snapshot import Place
from mpl_core.types.model import Type, Variable

NOT_TYPES = {
    "String": "[Char]",
    "Unit": "()",
    "Integer": "Int",
    "Boolean": "Bool",
    "Float": "Double",
}
"""Types of other languages, with what MPL writes for each."""


def _say_too_general(draft: Draft, rigid: Variable, other: Type, detail: str) -> None:
    name = quoted(rigid.name)
    if rigid.name in NOT_TYPES:
        advice = (
            f"MPL has no type {name}, so it is a type variable. Write `{NOT_TYPES[rigid.name]}`."
        )
    elif len(rigid.name) > 2:
        advice = (
            f"No type {name} is in scope, so it is a variable. Did you mean {draft.type(other, 4)}?"
        )
    else:
        meant = draft.type(other, 6)
        advice = f"Write {meant} for {name} in the signature, or make the body work for any type."
    draft.say(f"the signature is too general: {name} stands for any type", detail, advice)


def too_general(draft: Draft, fault: Fault) -> None:
    """Of two universals, the one with the longer name is likelier to be a misspelt type."""
    parts = [fault.expected_part, fault.found_part]
    rigid = max(
        [p for p in parts if isinstance(p, Variable)], key=lambda variable: len(variable.name)
    )
    _say_too_general(draft, rigid, parts[parts[0] is rigid], expected_and_found(draft, fault))


def outvoted(draft: Draft, problem: OutvotedType) -> None:
    declared, wanted = draft.type(problem.declared, 6), draft.type(problem.wanted, 6)
    places = counted(len(problem.uses), "place")
    if isinstance(problem.declared, Variable):
        _say_too_general(
            draft, problem.declared, problem.wanted, f"{places} need it to be {wanted}"
        )
    else:
        draft.say(
            f"{quoted(problem.name)} is declared with {declared} here, but its uses need {wanted}",
            f"{places} disagree with it, and none agrees",
            f"Write {wanted} here, or change all of those places.",
        )
    for statement, use in problem.uses:
        draft.note(Place(draft.snapshot, statement or draft.statement, use), f"this needs {wanted}")
