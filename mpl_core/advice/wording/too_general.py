"""Wording for a signature whose variable the code needs to be one particular type."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.lacking import advise_include
from mpl_core.advice.wording.mismatches import expected_and_found
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import Type, Variable, looks_like_a_type
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.text.phrasing import quoted

NOT_TYPES = {
    "String": "[Char]",
    "Unit": "()",
    "Integer": "Int",
    "Boolean": "Bool",
    "Float": "Double",
}
"""Types of other languages, with what MPL writes for each."""


def say_too_general(draft: Draft, rigid: Variable, detail: str) -> None:
    name = quoted(rigid.name)
    draft.say(f"the signature is too general: {name} stands for any type", detail)
    if rigid.name in NOT_TYPES:
        draft.advice = f"MPL has no type {name}, so it is a type variable. "
        draft.advice += f"Its name for that is `{NOT_TYPES[rigid.name]}`."
    elif looks_like_a_type(rigid):
        draft.advice = f"No type {name} is in scope, so it is a variable."
    if looks_like_a_type(rigid):
        advise_include(draft, (TYPE, rigid.name))


def rigid_and_other(fault: Fault) -> tuple[Variable, Type]:
    """Of two universals, the one with the longer name is likelier to be a misspelt type."""
    sides = [(own, other) for own, other in fault.both_ways if isinstance(own, Variable)]
    return max(sides, key=lambda side: len(side[0].name))


def too_general(draft: Draft, fault: Fault) -> None:
    """The signature is blamed only if another one would do."""
    rigid, _ = rigid_and_other(fault)
    mismatch = expected_and_found(draft, fault)
    if draft.fixes or looks_like_a_type(rigid):
        say_too_general(draft, rigid, mismatch)
    else:
        rule = f"In the signature, {quoted(rigid.name)} stands for whatever type a caller chooses."
        draft.say(mismatch, "", rule)
