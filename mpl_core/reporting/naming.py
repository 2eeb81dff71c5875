"""Wording for names that mean nothing here."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from itertools import islice
from typing import Any

from mpl_core.grammar import tree
from mpl_core.grammar.walking import path_to
from mpl_core.names import builtins
from mpl_core.names.declarations import defined_names
from mpl_core.names.resolver import is_operator
from mpl_core.names.symbols import CONSTRUCTOR, HANDLE, MODULE, PROCESS, TYPE, VALUE
from mpl_core.reporting.declared import NOT_TYPES
from mpl_core.reporting.draft import Draft, a, listed, quoted
from mpl_core.snapshot.in_scope import members_of
from mpl_core.snapshot.snapshot import Place, Snapshot
from mpl_core.snapshot.statement import Statement
from mpl_core.snapshot.surroundings import channels_at

_NOUNS = {
    TYPE: "type",
    CONSTRUCTOR: "constructor or destructor",
    HANDLE: "handle",
    VALUE: "variable or function",
    PROCESS: "process",
    MODULE: "included file",
}
_COMPARED = 40


def near_names(name: str, candidates: Iterable[str]) -> list[str]:
    """Up to three candidates that `name` may be a misspelling of. Earlier ones are preferred."""
    return list(_closest(name, _alike(name, tuple(candidates))[:_COMPARED]))


# Cached, as renaming one definition leaves the same unknown name in many statements.
@lru_cache(maxsize=16)
def _alike(name: str, candidates: tuple[str, ...]) -> tuple[str, ...]:
    """A quick sieve by length and letters, the likeliest first."""
    letters = set(name.lower())
    gaps = {
        c: (len(letters ^ set(c.lower())), abs(len(c) - len(name)))
        for c in candidates
        if abs(len(c) - len(name)) < 3
    }
    return tuple(sorted([c for c in gaps if gaps[c][0] < 4], key=gaps.__getitem__))


@lru_cache(maxsize=16)
def _closest(name: str, alike: tuple[str, ...]) -> tuple[str, ...]:
    same_but_case = [c for c in alike if c.lower() == name.lower()]
    return tuple(dict.fromkeys(same_but_case + get_close_matches(name, alike, 3, 0.6)))[:3]


def suggestions(snapshot: Snapshot, statement: Statement, facts: dict[str, Any]) -> list[str]:
    """Names in scope near that of an `unknown-name` problem."""
    namespace, imports = facts["namespace"], snapshot.module.imports
    qualifier, _, name = facts["name"].rpartition(".")
    if namespace == MODULE:
        return near_names(name, list(imports.by_name))
    if qualifier:
        return near_names(name, [s.name for s in members_of(snapshot, qualifier, namespace)])
    if namespace == TYPE and name in NOT_TYPES:
        return [NOT_TYPES[name]]
    built_in = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS}.get(namespace, {})
    modules = (snapshot.module, *imports.reachable)
    defined = [text for m in modules for space, text in m.index.definers if space == namespace]
    environment = snapshot.environment(statement)
    in_scope = (
        text
        for text in _alike(name, tuple(sorted(defined)))
        if (namespace, text) in statement.defines or environment.find(namespace, text)
    )
    local = [*facts["nearby"], *facts.get("variables", ()), *built_in]
    return near_names(name, [*local, *islice(in_scope, _COMPARED)])


def qualifiers(snapshot: Snapshot, namespace: str, name: str) -> list[str]:
    """The includes that define a function or process, which `M.name` would reach."""
    edges = snapshot.module.imports.by_name.items()
    return [m for m, e in edges if e.target and e.target.index.definer((namespace, name), None)]


def _let_sibling(draft: Draft, namespace: str, name: str) -> tree.Name | None:
    for node in path_to(draft.statement.tree, draft.problem.start):
        for sibling in node.statements if isinstance(node, tree.Let) else ():
            for space, defined in defined_names(sibling):
                if (space, defined.text) == (namespace, name):
                    return defined
    return None


def unknown_name(draft: Draft) -> None:
    snapshot, statement, facts = draft.snapshot, draft.statement, draft.facts
    namespace, name = facts["namespace"], facts["name"]
    noun = "operator" if is_operator(name) else _NOUNS[namespace]
    draft.say(f"there is no {noun} named {quoted(name)} here")
    definers = snapshot.module.index.definers.get((namespace, name))
    if definers:
        definer = next((d for d in definers if d.order > statement.order), definers[-1])
        draft.note(Place(snapshot, definer, definer.defines[namespace, name]), "it is defined here")
        if definer.owner is not None and definer.top != statement.top:
            draft.detail = "it is defined in a `where`, which only that `defn` can see"
            draft.advice = "Move it out of the `where`."
        else:
            is_later = snapshot.start_of(definer) > snapshot.start_of(statement)
            draft.detail = (
                "it is defined further down, and a definition sees only those before it"
                if is_later
                else "a `where` cannot see the `defn` that it belongs to"
            )
            draft.advice = "Move it before this one, or put both in one `defn`."
    elif sibling := _let_sibling(draft, namespace, name):
        draft.detail = "the definitions of a `let` do not see each other"
        draft.advice = "Put them in one `defn` inside the `let`."
        draft.note(sibling, "it is defined here")
    elif found := qualifiers(snapshot, namespace, name):
        draft.detail = (
            f"`{found[0]}` defines it, but an included {noun.split()[-1]} needs its prefix"
        )
        draft.advice = f"Write {quoted(f'{found[0]}.{name}')}, or list it after the `include`."
    else:
        others = [
            n for n in _NOUNS if n != namespace and snapshot.environment(statement).find(n, name)
        ]
        draft.detail = f"{quoted(name)} is {a(_NOUNS[others[0]])}" if others else ""
        if namespace == VALUE and any(
            c.name == name for c in channels_at(statement, draft.problem.start)
        ):
            draft.detail = f"{quoted(name)} is a channel, and channels are not values"
            draft.advice = "Receive a value from it with `get`, or pass it after the `|` of a call."
        elif near := suggestions(snapshot, statement, facts):
            draft.advice = f"Did you mean {listed(near, 'or')}?"
        elif namespace == MODULE:
            draft.advice = f"Add {quoted(f'include {name}')} to this file."
        else:
            draft.advice = "Check the spelling, or define it before this."
    for other in facts["others"]:
        draft.note(other, "it is used here too")


def unknown_channel(draft: Draft) -> None:
    name, open_ = draft.facts["name"], draft.facts["open"]
    near = near_names(name, open_) or (open_ if len(open_) == 1 else [])
    draft.say(
        f"there is no channel named {quoted(name)} here",
        f"open here: {listed(open_)}" if open_ else "no channel is open here",
        f"Did you mean {listed(near, 'or')}?"
        if near
        else "A channel comes from a heading, or from `split`, `fork` or `plug`.",
    )
