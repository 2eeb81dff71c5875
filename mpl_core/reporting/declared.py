"""Wording for signatures and declarations that are themselves in doubt."""

from mpl_core.checks.problems import Fault
from mpl_core.grammar.namespaces import TYPE
from mpl_core.reporting.draft import Draft, counted, quoted
from mpl_core.reporting.lacking import advise_include
from mpl_core.reporting.mismatches import expected_and_found
from mpl_core.reporting.outvoting import LONGEST_USUAL_VARIABLE, MisnamedType, OutvotedType
from mpl_core.snapshot.snapshot import Place
from mpl_core.types.model import Type, Variable, head_of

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
    elif len(rigid.name) > LONGEST_USUAL_VARIABLE:
        advice = (
            f"No type {name} is in scope, so it is a variable. Did you mean {draft.type(other, 4)}?"
        )
    else:
        meant = draft.type(other, 6)
        advice = f"Write {meant} for {name} in the signature, or make the body work for any type."
    draft.say(f"the signature is too general: {name} stands for any type", detail, advice)
    if len(rigid.name) > LONGEST_USUAL_VARIABLE:
        advise_include(draft, (TYPE, rigid.name))


def too_general(draft: Draft, fault: Fault) -> None:
    """Of two universals, the one with the longer name is likelier to be a misspelt type."""
    parts = [fault.expected_part, fault.found_part]
    rigid = max(
        [p for p in parts if isinstance(p, Variable)], key=lambda variable: len(variable.name)
    )
    _say_too_general(draft, rigid, parts[parts[0] is rigid], expected_and_found(draft, fault))


def outvoted(draft: Draft, problem: OutvotedType) -> None:
    declared, wanted = draft.type(problem.declared, 6), draft.type(problem.wanted, 6)
    uses = [Place(draft.snapshot, s or draft.statement, use) for s, use in problem.uses]
    places = counted(len(uses), "place")
    statement, first = problem.uses[0]
    is_at_hand = statement is draft.statement and not uses[1:]
    draft.note(
        uses[0],
        expected_and_found(draft, first)
        if isinstance(first, Fault) and is_at_hand
        else f"this needs {wanted}",
    )
    if isinstance(problem.declared, Variable):
        who = f"{places} need" if uses[1:] else "the code needs"
        _say_too_general(draft, problem.declared, problem.wanted, f"{who} it to be {wanted}")
        if head := head_of(problem.wanted):
            draft.note(
                draft.snapshot.declaration_of(draft.statement, head), f"{wanted} is declared here"
            )
    else:
        draft.say(
            f"{quoted(problem.name)} is declared with {declared} here, but its uses need {wanted}",
            f"{places} disagree with it, and none agrees",
            f"Write {wanted} here, or change all of those places.",
        )
    for use in uses[1:]:
        draft.note(use, f"this needs {wanted}")


def misnamed(draft: Draft, problem: MisnamedType) -> None:
    name, wanted = quoted(problem.name), quoted(problem.wanted)
    draft.say(
        f"this type is declared as {name}, but its uses call it {wanted}",
        f"there is no type {wanted}, and no other definition names {name}",
        f"Write {wanted} here, or {name} in all of those places.",
    )
    for statement, use in problem.uses:
        draft.note(Place(draft.snapshot, statement or draft.statement, use), f"this needs {wanted}")
