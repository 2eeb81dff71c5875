"""Wording for a signature whose variable the code needs to be one particular type."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.lacking import advise_include
from mpl_core.advice.wording.mismatches import expected_and_found
from mpl_core.advice.wording.spelling import near_names
from mpl_core.checks.problems import Fault
from mpl_core.inference.types.model import Type, Variable, looks_like_a_type
from mpl_core.program.analysis.statement import Statement
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.tree import Name
from mpl_core.syntax.grammar.walking import nodes_of, path_to
from mpl_core.text.phrasing import ELLIPSIS, code, quoted
from mpl_core.text.spans import respelled

NOT_TYPES = {
    "String": "[Char]",
    "Unit": "()",
    "Integer": "Int",
    "Boolean": "Bool",
    "Float": "Double",
}
"""Types of other languages, with what MPL writes for each."""


def say_too_general(draft: Draft, rigid: Variable, other: Type, detail: str) -> bool:
    """Word the error with a signature that works. False if there is none."""
    name, is_long = quoted(rigid.name), looks_like_a_type(rigid)
    meant = NOT_TYPES.get(rigid.name) or draft.printer.show_whole(other)
    draft.say(f"the signature is too general: {name} stands for any type", detail)
    places = mentions_in_signature(draft.statement, draft.problem.start, rigid.name)
    edits = respelled(places, meant)
    if rigid.name in NOT_TYPES:
        draft.advice = f"MPL has no type {name}, so it is a type variable. "
        draft.advice += f"Its name for that is `{meant}`."
        draft.offer(f"Change {name} to `{meant}`", edits, is_certain=True)
    elif is_long:
        is_near = bool(near_names(rigid.name, [meant]))
        draft.suggest(places, [meant] * (ELLIPSIS not in meant), are_near=is_near)
        draft.advice = f"No type {name} is in scope, so it is a variable. {draft.advice}".strip()
    else:
        works = draft.recommend(f"Write {code(meant)} for {name} in the signature.", edits)
        return works or not draft.can_try
    if is_long:
        advise_include(draft, (TYPE, rigid.name))
    return True


def mentions_in_signature(statement: Statement, offset: int, variable: str) -> list[Name]:
    """The variable's mentions in the nearest signature around the offset that has it."""
    for node in path_to(statement.tree, offset)[::-1]:
        names = nodes_of(node.signature, Name) if isinstance(node, tree.Definition) else []
        if found := [name for name in names if name.text == variable]:
            return found
    return []


def too_general(draft: Draft, fault: Fault) -> None:
    """Of two universals, the one with the longer name is likelier to be a misspelt type."""
    sides = [(own, other) for own, other in fault.both_ways if isinstance(own, Variable)]
    rigid, other = max(sides, key=lambda side: len(side[0].name))
    mismatch = expected_and_found(draft, fault)
    if not say_too_general(draft, rigid, other, mismatch):
        rule = f"In the signature, {quoted(rigid.name)} stands for whatever type a caller chooses."
        draft.say(mismatch, "", rule)
