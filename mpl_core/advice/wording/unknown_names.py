"""Wording for names that mean nothing here."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from mpl_core.advice.causes.misnamed_types import unused_type_for
from mpl_core.advice.habits.names import advise_definition, advise_respelling, is_usual_elsewhere
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import suggest_handle
from mpl_core.advice.wording.lacking import advise_include
from mpl_core.advice.wording.spelling import MOST_COMPARED, alike, near_names
from mpl_core.advice.wording.too_general import NOT_TYPES
from mpl_core.inference.names import builtins
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import is_long_for_a_variable
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.includes.imports import is_shared
from mpl_core.program.snapshot.in_scope import InScope, members_of
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.program.snapshot.surroundings import channels_at, locals_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import (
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
from mpl_core.syntax.grammar.walking import enclosing, nodes_of, path_to
from mpl_core.text.phrasing import a, listed, quoted
from mpl_core.text.spans import Replacement, Span

_NOUNS: dict[Namespace, str] = {
    TYPE: "type",
    CONSTRUCTOR: "constructor or destructor",
    HANDLE: "handle",
    VALUE: "variable or function",
    PROCESS: "process",
    MODULE: "included file",
}
_MOST_FOLLOWED = 20


def _near_in_scope(snapshot: Snapshot, statement: Statement, problem: UnknownName) -> list[str]:
    namespace, (qualifier, _, name) = problem.namespace, problem.name.rpartition(".")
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
        text for text in alike(name, tuple(sorted(defined))) if environment.find(namespace, text)
    )
    return near_names(name, [*problem.nearby, *built_in, *islice(in_scope, MOST_COMPARED)])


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
    bare = {call.start for call in nodes_of(statement.tree, tree.Call) if call.arguments is None}
    return [
        Replacement(start, start + len(name), f"{module}.{name}{'()' * (start in bare)}")
        for start in sorted(starts)
    ]


def _let_sibling(draft: Draft, key: Key) -> tree.Name | None:
    for node in path_to(draft.statement.tree, draft.problem.start):
        for sibling in node.items if isinstance(node, tree.Let) else ():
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
        what = noun.split()[-1]
        draft.detail = f"`{found[0]}` defines it, but an included {what} needs its prefix"
        for module in found:
            title = f"Write {quoted(f'{module}.{name}')}"
            edits = prefixed(draft.statement, problem, module)
            if draft.offer(title, edits, is_certain=len(found) == 1) and not draft.advice:
                draft.advice = f"{title}, or list it after the `include`."
    elif not (is_shared(key) and advise_include(draft, key)):
        _defined_nowhere(draft, problem)
    draft.note_all(problem.others, "it is used here too")


def _out_of_sight(draft: Draft, key: Key, definers: list[Statement]) -> None:
    snapshot, statement = draft.snapshot, draft.statement
    later = (d for d in definers if snapshot.order_of(d) > snapshot.order_of(statement))
    definer = next(later, definers[-1])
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
    statement, namespace, name = draft.statement, problem.namespace, problem.name
    environment = draft.snapshot.environment(statement)
    others = [other for other in _NOUNS if other is not namespace and environment.find(other, name)]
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
        clause = enclosing(statement.tree, problem.start, tree.Clause)
        if clause and not is_long_for_a_variable(name):
            draft.advice = "A declaration lists each of its type variables as a parameter."
            draft.note(clause.name, "the parameters go after this name")
        unused = unused_type_for(draft.snapshot, draft.finding)
        draft.note(unused, "this type takes the same arguments, and nothing uses it")
        advise_definition(draft, name)
        draft.advice = draft.advice or "Check the spelling, or define it before this."


def _suggest(draft: Draft, problem: UnknownName) -> bool:
    if is_usual_elsewhere(problem.name):
        return False
    namespace, name = problem.namespace, problem.name
    near = _near_in_scope(draft.snapshot, draft.statement, problem)
    places = [Span(at.end - len(name.rpartition(".")[2]), at.end) for at in problem.places]
    unused = {} if "." in name else {s.name: s for s in _unused(draft, namespace)}
    working = draft.suggest(places, near or unused, 3 if near else 2, are_near=bool(near))
    scope = InScope(draft.snapshot, draft.statement, problem.start)
    for meant in working:
        symbol = unused.get(meant) or scope.find(namespace, meant)
        draft.note(symbol, f"{quoted(meant)} is defined here")
    return bool(working)


def _unused(draft: Draft, namespace: Namespace) -> Iterator[Symbol]:
    """A variable that nothing mentions may be the unknown one, misnamed where it is bound."""
    statement, start = draft.statement, draft.problem.start
    mentions = Counter(statement.names.symbols.values())
    clause = enclosing(statement.tree, start, tree.Clause)
    parameters = map(statement.symbol_of, clause.values + clause.channels if clause else [])
    for symbol in (*locals_at(statement, start), *filter(None, parameters)):
        if symbol.namespace is namespace and mentions[symbol] == 1 and symbol.name[0] != "_":
            yield symbol


def _advise_order(draft: Draft, definer: Statement) -> None:
    snapshot, text = draft.snapshot, draft.snapshot.source.text
    own, theirs = (snapshot.extent_of(each, top_level=True) for each in (draft.statement, definer))
    edits = [
        Replacement(own.start, own.start, f"{text[slice(*theirs)]}\n\n"),
        Replacement(*theirs, ""),
    ]
    if own != theirs and _leads_to(snapshot, draft.statement, definer):
        draft.advice = "They use each other, so both belong in one `defn`."
    elif own != theirs and draft.cure(edits):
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
