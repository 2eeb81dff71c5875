"""Wording for signatures and declarations that are themselves in doubt."""

from mpl_core.checks.problems import Fault
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import TYPE
from mpl_core.grammar.tree import Name
from mpl_core.grammar.walking import path_to, walk
from mpl_core.reporting.draft import Draft, code, counted, quoted
from mpl_core.reporting.lacking import advise_include
from mpl_core.reporting.mismatches import expected_and_found
from mpl_core.reporting.outvoting import LONGEST_USUAL_VARIABLE, MisnamedType, OutvotedType
from mpl_core.snapshot.snapshot import Place
from mpl_core.text.spans import Replacement, respelled
from mpl_core.types.model import Type, Variable, head_of
from mpl_core.types.printing import ELLIPSIS

NOT_TYPES = {
    "String": "[Char]",
    "Unit": "()",
    "Integer": "Int",
    "Boolean": "Bool",
    "Float": "Double",
}
"""Types of other languages, with what MPL writes for each."""


def _say_too_general(draft: Draft, rigid: Variable, other: Type, detail: str) -> bool:
    """Word the error with a signature that works. False if there is none."""
    name, is_long = quoted(rigid.name), len(rigid.name) > LONGEST_USUAL_VARIABLE
    meant = NOT_TYPES.get(rigid.name) or draft.printer.show_whole(other)
    draft.say(f"the signature is too general: {name} stands for any type", detail)
    places = _mentions(draft, rigid.name)
    edits = respelled(places, meant)
    if rigid.name in NOT_TYPES:
        draft.advice = (
            f"MPL has no type {name}, so it is a type variable. Its name for that is `{meant}`."
        )
        draft.offer(f"Change {name} to `{meant}`", edits, is_certain=True)
    elif is_long:
        draft.suggest(places, [meant] * (ELLIPSIS not in meant))
        draft.advice = f"No type {name} is in scope, so it is a variable. {draft.advice}".strip()
    else:
        works = draft.recommend(f"Write {code(meant)} for {name} in the signature.", edits)
        return works or not draft.trials.can_try(draft.statement)
    if is_long:
        advise_include(draft, (TYPE, rigid.name))
    return True


def _mentions(draft: Draft, name: str) -> list[Name]:
    """The variable's mentions, in the nearest signature that has it."""
    for node in path_to(draft.statement.tree, draft.problem.start)[::-1]:
        signature = node.signature if isinstance(node, tree.Function | tree.Process) else None
        names = [n for n in (walk(signature) if signature else ()) if isinstance(n, Name)]
        if found := [each for each in names if each.text == name]:
            return found
    return []


def too_general(draft: Draft, fault: Fault) -> None:
    """Of two universals, the one with the longer name is likelier to be a misspelt type."""
    parts = [fault.expected_part, fault.found_part]
    rigid = max(
        [p for p in parts if isinstance(p, Variable)], key=lambda variable: len(variable.name)
    )
    mismatch = expected_and_found(draft, fault)
    if not _say_too_general(draft, rigid, parts[parts[0] is rigid], mismatch):
        rule = f"In the signature, {quoted(rigid.name)} stands for whatever type a caller chooses."
        draft.say(mismatch, "", rule)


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
        )
        _recommend_type(draft, problem)
    for use in uses[1:]:
        draft.note(use, f"this needs {wanted}")


def _recommend_type(draft: Draft, problem: OutvotedType) -> None:
    """If another name is enough, the arguments stay as they were written."""
    old, new = head_of(problem.declared), head_of(problem.wanted)
    if old and new and old.name and new.name and draft.text(problem).startswith(f"{old.name}("):
        edit = Replacement(problem.start, problem.start + len(old.name), new.name)
        if draft.recommend(f"Write `{new.name}` for `{old.name}` here.", [edit]):
            return
    whole = draft.printer.show_whole(problem.wanted)
    draft.recommend(f"Write {code(whole)} here.", respelled([problem], whole))


def misnamed(draft: Draft, problem: MisnamedType) -> None:
    name, wanted = quoted(problem.name), quoted(problem.wanted)
    draft.say(
        f"this type is declared as {name}, but its uses call it {wanted}",
        f"there is no type {wanted}, and no other definition names {name}",
    )
    draft.recommend(f"Write {wanted} here.", respelled([problem], problem.wanted))
    for statement, use in problem.uses:
        draft.note(Place(draft.snapshot, statement or draft.statement, use), f"this needs {wanted}")
