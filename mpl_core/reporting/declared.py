"""Wording for signatures and declarations that are themselves in doubt."""

from mpl_core.packages.blame import Fault
from mpl_core.reporting.draft import Draft, counted, quoted
from mpl_core.reporting.evidence import note_sources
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


def _too_general_advice(draft: Draft, rigid: Variable, other: Type) -> str:
    name = rigid.name
    if name in NOT_TYPES:
        return f"MPL has no type `{name}`, so it is a type variable. Write `{NOT_TYPES[name]}`."
    if len(name) > 2:
        meant = draft.type(other, 4)
        return f"No type {quoted(name)} is in scope, so it is a variable. Did you mean {meant}?"
    if isinstance(other, Variable) and not other.rigid:
        return "Use the enclosing definition's own type variable here, or drop this signature."
    meant = draft.type(other, 6)
    return f"Write {meant} for {quoted(name)} in the signature, or make the body work for any type."


def signature_too_general(draft: Draft) -> None:
    if draft.variant:
        rigid, other = draft.facts["declared"], draft.facts["wanted"]
        detail = (
            f"{counted(len(draft.facts['uses']), 'place')} need it to be {draft.type(other, 6)}"
        )
        _note_uses(draft)
    else:
        fault: Fault = draft.facts["fault"]
        sides = [fault.clash.expected, fault.clash.found]
        sides.sort(
            key=lambda side: -len(side.name) if isinstance(side, Variable) and side.rigid else 1
        )
        rigid, other = sides
        detail = expected_and_found(draft, fault.clash)
        if fault.clash.kind == "escape":
            detail = "this ties it to a type from the enclosing definition"
        note_sources(draft, fault)
    draft.say(
        f"the signature is too general: {quoted(rigid.name)} stands for any type",
        detail,
        _too_general_advice(draft, rigid, other),
    )


def declaration_mismatch(draft: Draft) -> None:
    declared, wanted = draft.type(draft.facts["declared"], 6), draft.type(draft.facts["wanted"], 6)
    draft.say(
        f"{quoted(draft.facts['name'])} is declared with {declared} here, "
        f"but its uses need {wanted}",
        f"{counted(len(draft.facts['uses']), 'place')} disagree with it, and none agrees",
        f"Write {wanted} here, or change all of those places.",
    )
    _note_uses(draft)


def _note_uses(draft: Draft) -> None:
    wanted = draft.type(draft.facts["wanted"], 6)
    for statement, problem in draft.facts["uses"]:
        draft.note(Place(draft.snapshot, statement, problem), f"this needs {wanted}")
