"""Wording for names that mean nothing here."""

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import lru_cache
from itertools import islice

from mpl_core.analysis.statement import Statement
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import (
    CONSTRUCTOR,
    HANDLE,
    MODULE,
    PROCESS,
    TYPE,
    VALUE,
    Key,
    Namespace,
    defined_names,
    is_operator,
)
from mpl_core.grammar.walking import path_to, walk
from mpl_core.includes.imports import is_shared
from mpl_core.names import builtins
from mpl_core.names.problems import UnknownName
from mpl_core.reporting.declared import NOT_TYPES
from mpl_core.reporting.draft import Draft, a, listed, quoted
from mpl_core.reporting.habits.names import advise_definition, advise_respelling, is_usual_elsewhere
from mpl_core.reporting.handles import suggest_handle
from mpl_core.reporting.lacking import advise_include
from mpl_core.snapshot.in_scope import members_of
from mpl_core.snapshot.snapshot import Finding, Place, Snapshot
from mpl_core.snapshot.surroundings import channels_at, locals_at
from mpl_core.text.spans import Replacement, Span

_NOUNS: dict[Namespace, str] = {
    TYPE: "type",
    CONSTRUCTOR: "constructor or destructor",
    HANDLE: "handle",
    VALUE: "variable or function",
    PROCESS: "process",
    MODULE: "included file",
}
_COMPARED = 40
_MOST_FOLLOWED = 20


def near_names(name: str, candidates: Iterable[str]) -> list[str]:
    """Up to three candidates that `name` may be a misspelling of. Earlier ones are preferred."""
    return list(_closest(name, _alike(name, tuple(candidates))[:_COMPARED]))


# Cached, as renaming one definition leaves the same unknown name in many statements.
@lru_cache(maxsize=16)
def _alike(name: str, candidates: tuple[str, ...]) -> tuple[str, ...]:
    """The candidates with a similar length and letters, the likeliest first."""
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


def suggestions(
    snapshot: Snapshot, statement: Statement, key: Key, nearby: Iterable[str] = ()
) -> list[str]:
    """Names in scope that are near an unknown one. `nearby` are the local ones."""
    namespace, (qualifier, _, name) = key[0], key[1].rpartition(".")
    if namespace is MODULE:
        return near_names(name, [line.node.module.text for line in snapshot.includes])
    if qualifier:
        return near_names(name, [s.name for s in members_of(snapshot, qualifier, namespace)])
    if namespace is TYPE and name in NOT_TYPES:
        return [NOT_TYPES[name]]
    built_in = {TYPE: builtins.TYPES, CONSTRUCTOR: builtins.BOOLEANS}.get(namespace, {})
    defined = [
        text for file in (snapshot, *snapshot.reachable) for text in file.defined_in(namespace)
    ]
    environment = snapshot.environment(statement)
    in_scope = (
        text for text in _alike(name, tuple(sorted(defined))) if environment.find(namespace, text)
    )
    return near_names(name, [*nearby, *built_in, *islice(in_scope, _COMPARED)])


def qualifiers(snapshot: Snapshot, key: Key) -> list[str]:
    """The includes that define a function or process, which `M.name` would reach."""
    return [
        line.node.module.text
        for line in snapshot.includes
        if line.target and line.target.exported(key)
    ]


def prefixed(statement: Statement, problem: UnknownName, module: str) -> list[Replacement]:
    """Every use of an unknown name. With a prefix, a call needs its brackets."""
    starts = {problem.start, *[other.start for other in problem.others]}
    name = problem.name
    bare = {
        n.start for n in walk(statement.tree) if isinstance(n, tree.Call) and n.arguments is None
    }
    return [
        Replacement(start, start + len(name), f"{module}.{name}{'()' * (start in bare)}")
        for start in sorted(starts)
    ]


def _let_sibling(draft: Draft, key: Key) -> tree.Name | None:
    for node in path_to(draft.statement.tree, draft.problem.start):
        for sibling in node.statements if isinstance(node, tree.Let) else ():
            for namespace, defined in defined_names(sibling):
                if (namespace, defined.text) == key:
                    return defined
    return None


def unknown_name(draft: Draft, problem: UnknownName) -> None:
    namespace, name = key = problem.namespace, problem.name
    noun = "operator" if is_operator(name) else _NOUNS[namespace]
    draft.say(f"there is no {noun} named {quoted(name)} here")
    if definers := draft.snapshot.definers_of(key):
        _out_of_sight(draft, key, definers)
    elif sibling := _let_sibling(draft, key):
        draft.detail = "the definitions of a `let` do not see each other"
        draft.advice = "Put them in one `defn` inside the `let`."
        draft.note(sibling, "it is defined here")
    elif found := qualifiers(draft.snapshot, key):
        draft.detail = (
            f"`{found[0]}` defines it, but an included {noun.split()[-1]} needs its prefix"
        )
        advice = f"Write {quoted(f'{found[0]}.{name}')}, or list it after the `include`."
        if draft.offer(advice.partition(",")[0], prefixed(draft.statement, problem, found[0])):
            draft.advice = advice
    elif not (is_shared(key) and advise_include(draft, key)):
        _defined_nowhere(draft, problem)
    draft.note_all(problem.others, "it is used here too")


def _out_of_sight(draft: Draft, key: Key, definers: list[Statement]) -> None:
    snapshot, statement = draft.snapshot, draft.statement
    definer = next(
        (d for d in definers if snapshot.order_of(d) > snapshot.order_of(statement)), definers[-1]
    )
    draft.note(Place(snapshot, definer, definer.defines[key]), "it is defined here")
    own, theirs = (snapshot.extent_of(each, top_level=True) for each in (statement, definer))
    if definer.unit.level and own != theirs:
        draft.detail = "it is defined in a `where`, which only that `defn` can see"
        draft.advice = "To be seen here, it must stand outside the `where`."
        return
    draft.detail = "a `where` cannot see the `defn` that it belongs to"
    if snapshot.start_of(definer) > snapshot.start_of(statement):
        draft.detail = "it is defined further down, and a definition sees only those before it"
    _advise_order(draft, definer)


def _defined_nowhere(draft: Draft, problem: UnknownName) -> None:
    snapshot, statement, namespace, name = (
        draft.snapshot,
        draft.statement,
        problem.namespace,
        problem.name,
    )
    others = [
        n for n in _NOUNS if n is not namespace and snapshot.environment(statement).find(n, name)
    ]
    draft.detail = f"{quoted(name)} is {a(_NOUNS[others[0]])}" if others else ""
    if namespace is VALUE and any(c.name == name for c in channels_at(statement, problem.start)):
        draft.detail = f"{quoted(name)} is a channel, and channels are not values"
        draft.advice = "Receive a value from it with `get`, or pass it after the `|` of a call."
    elif namespace is VALUE and PROCESS in others:
        draft.advice = "A term cannot run a process: `plug` it to this one, and `get` its result."
    elif namespace is HANDLE and (handles := suggest_handle(draft)):
        draft.detail = f"this channel's handles are {listed(handles)}"
    elif not (advise_respelling(draft, problem) or _suggest(draft, problem)):
        if namespace is MODULE:
            draft.advice = f"A file's definitions come in by its {quoted(f'include {name}')}."
        advise_definition(draft, name)
        draft.advice = draft.advice or "Check the spelling, or define it before this."


def _suggest(draft: Draft, problem: UnknownName) -> bool:
    if is_usual_elsewhere(problem.name):
        return False
    namespace, name = key = problem.namespace, problem.name
    near = suggestions(draft.snapshot, draft.statement, key, problem.nearby)
    places = [Span(at.end - len(name.rpartition(".")[2]), at.end) for at in problem.places]
    unused = () if near or "." in name else _unused(draft, namespace)
    working = draft.suggest(places, near or unused, 3 if near else 2, are_near=bool(near))
    local = {symbol.key: symbol for symbol in locals_at(draft.statement, problem.start)}
    environment = draft.snapshot.environment(draft.statement)
    for meant in working:
        symbol = local.get((namespace, meant)) or environment.find(namespace, meant)
        draft.note(symbol, f"{quoted(meant)} is defined here")
    return bool(working)


def _unused(draft: Draft, namespace: Namespace) -> Iterator[str]:
    """A variable that nothing mentions may be the unknown one, misnamed where it is bound."""
    mentions = Counter(draft.statement.names.symbols.values())
    for symbol in locals_at(draft.statement, draft.problem.start):
        if symbol.namespace is namespace and mentions[symbol] == 1 and symbol.name[0] != "_":
            yield symbol.name


def _advise_order(draft: Draft, definer: Statement) -> None:
    snapshot, text = draft.snapshot, draft.snapshot.source.text
    own, theirs = (snapshot.extent_of(each, top_level=True) for each in (draft.statement, definer))
    edits = [
        Replacement(own.start, own.start, f"{text[slice(*theirs)]}\n\n"),
        Replacement(*theirs, ""),
    ]
    if own != theirs and _leads_to(snapshot, draft.statement, definer):
        draft.advice = "They use each other, so both belong in one `defn`."
    elif own != theirs and draft.trials.cures(Finding(draft.statement, draft.problem), edits):
        draft.advice = "Move it before this one."
    else:
        draft.advice = "It must come before this one, as must all that it uses."


def _leads_to(snapshot: Snapshot, used: Statement, user: Statement) -> bool:
    """Whether `user` needs `used`, directly or through a few others."""
    reached = [used]
    for statement in islice(reached, _MOST_FOLLOWED):
        askers = (s for _, name in statement.defines for s in snapshot.askers_of(name))
        reached += [s for s in islice(askers, _MOST_FOLLOWED) if s not in reached]
    return user in reached
