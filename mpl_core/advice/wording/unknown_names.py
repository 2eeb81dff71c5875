"""Wording for names that mean nothing here."""

from itertools import islice

from mpl_core.advice.causes.misnamed_types import unused_type_for
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.wording.callers import name_of_a_caller
from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.handles import handles_of, protocol_at
from mpl_core.advice.wording.lacking import advise_include, provider_of
from mpl_core.advice.wording.records import how_it_is_built
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.model import Head, is_long_for_a_variable
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.includes.imports import is_shared
from mpl_core.program.snapshot.in_scope import InScope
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
from mpl_core.syntax.grammar.walking import enclosing, path_to
from mpl_core.text.phrasing import a, listed, quoted

_NOUNS: dict[Namespace, str] = {
    TYPE: "type",
    CONSTRUCTOR: "constructor or destructor",
    HANDLE: "handle",
    VALUE: "variable or function",
    PROCESS: "process",
    MODULE: "included file",
}
_MOST_FOLLOWED = 20


def qualifiers(snapshot: Snapshot, key: Key) -> list[str]:
    """The includes that define a function or process, which `M.name` would reach."""
    return [
        line.node.module.text
        for line in snapshot.includes
        if line.target and line.target.exported(key)
    ]


def let_sibling(site: CodeSite, key: Key) -> tree.Name | None:
    """A definition of the name in a `let` around the site."""
    for node in path_to(site.statement.tree, site.offset):
        for sibling in node.items if isinstance(node, tree.Let) else ():
            for namespace, defined in defined_names(sibling):
                if (namespace, defined.text) == key:
                    return defined
    return None


def is_defined_nowhere(site: CodeSite, problem: UnknownName) -> bool:
    """Not out of sight, and not in a file that this one does or could include."""
    key = problem.namespace, problem.name
    if site.snapshot.definers_of(key) or let_sibling(site, key) or qualifiers(site.snapshot, key):
        return False
    return not (is_shared(key) and provider_of(site.snapshot, key))


def _is_a_channel(site: CodeSite, problem: UnknownName) -> bool:
    names = [channel.name for channel in channels_at(site.statement, problem.start)]
    return problem.namespace is VALUE and problem.name in names


def _is_a_process(site: CodeSite, problem: UnknownName) -> bool:
    environment = site.snapshot.environment(site.statement)
    return problem.namespace is VALUE and environment.find(PROCESS, problem.name) is not None


def is_of_another_sort(site: CodeSite, problem: UnknownName) -> bool:
    """Whether a term names a channel or a process, so that its spelling is not in doubt."""
    return _is_a_channel(site, problem) or _is_a_process(site, problem)


def variables_at(statement: Statement, offset: int) -> list[Symbol]:
    """The local names, and the parameters of the declaration around the offset."""
    clause = enclosing(statement.tree, offset, tree.Clause)
    parameters = map(statement.symbol_of, clause.values + clause.channels if clause else [])
    return [*locals_at(statement, offset), *filter(None, parameters)]


def binder_beside(site: CodeSite, problem: UnknownName) -> tuple[tree.Name, tree.Node] | None:
    """The nearest variable of that name in the definition, and the node that holds both."""
    statement = site.statement
    binders = [
        name
        for name, symbol in statement.names.symbols.items()
        if symbol.kind is Kind.VARIABLE and name.text == problem.name and name.start == symbol.start
    ]
    for node in reversed(path_to(statement.tree, problem.start)):
        if inside := [name for name in binders if node.start <= name.start < node.end]:
            return min(inside, key=lambda name: abs(name.start - problem.start)), node
    return None


def no_such(problem: UnknownName) -> str:
    noun = "operator" if is_operator(problem.name) else _NOUNS[problem.namespace]
    return f"there is no {noun} named {quoted(problem.name)} here"


def unknown_name(draft: Draft, problem: UnknownName) -> None:
    key = problem.namespace, problem.name
    draft.say(no_such(problem))
    if definers := draft.snapshot.definers_of(key):
        _out_of_sight(draft, key, definers)
    elif sibling := let_sibling(draft, key):
        draft.detail = "the definitions of a `let` do not see each other"
        draft.advice = "Put them in one `defn` inside the `let`."
        draft.note(sibling, "it is defined here")
    elif found := qualifiers(draft.snapshot, key):
        what = _NOUNS[problem.namespace].split()[-1]
        draft.detail = f"`{found[0]}` defines it, but an included {what} needs its prefix"
    elif not (is_shared(key) and advise_include(draft, key)):
        _defined_nowhere(draft, problem)
        draft.is_unfinished = may_yet_be_defined(draft, problem)
    if not draft.names:
        unused = unused_type_for(draft.snapshot, draft.finding)
        draft.note(unused, "this type takes the same arguments, and nothing uses it")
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
    if _is_a_channel(draft, problem):
        draft.detail = f"{quoted(name)} is a channel, and channels are not values"
        draft.advice = "Receive a value from it with `get`, or pass it after the `|` of a call."
    elif _is_a_process(draft, problem):
        draft.advice = "A term cannot run a process: `plug` it to this one, and `get` its result."
    elif namespace is CONSTRUCTOR and not draft.names and (head := _value_type(draft, name)):
        draft.advice = how_it_is_built(draft, head)
    elif namespace is HANDLE and (handles := handles_of(draft, protocol_at(statement, problem))):
        draft.detail = f"this channel's handles are {listed(handles)}"
    elif draft.names:
        _note_definitions(draft, namespace)
    elif namespace is VALUE and (found := binder_beside(draft, problem)):
        draft.detail = "a variable is known only after its pattern, in that phrase or branch"
        draft.note(found[0], f"this {quoted(name)} does not reach here")
    elif namespace is VALUE and (callers := name_of_a_caller(draft, (VALUE, name))):
        draft.detail = "a definition does not see the variables of the code that calls it"
        draft.advice = f"Make {quoted(name)} a parameter here, and pass it in the call."
        draft.note(callers, f"only the caller has this {quoted(name)}")
    else:
        _advise_definition(draft, problem)


def _value_type(site: CodeSite, name: str) -> Head | None:
    symbol = site.snapshot.environment(site.statement).find(TYPE, name)
    return symbol.head if symbol and symbol.kind in (Kind.DATA, Kind.CODATA) else None


def may_yet_be_defined(site: CodeSite, problem: UnknownName) -> bool:
    """Whether a member of a `defn` calls it: a later member or the `where` may be still to come."""
    call = enclosing(site.statement.tree, problem.start, tree.Call)
    is_function = problem.namespace is VALUE and call is not None and call.arguments is not None
    is_member = len(site.snapshot.group_of(site.statement)) > 1
    is_in_defn = is_member or enclosing(site.statement.tree, problem.start, tree.Defn) is not None
    return is_in_defn and (is_function or problem.namespace is PROCESS)


def _note_definitions(draft: Draft, namespace: Namespace) -> None:
    scope = InScope(draft.snapshot, draft.statement, draft.offset)
    variables = {symbol.key: symbol for symbol in variables_at(draft.statement, draft.offset)}
    for meant in draft.names:
        symbol = variables.get((namespace, meant)) or scope.find(namespace, meant)
        draft.note(symbol, f"{quoted(meant)} is defined here")


def _advise_definition(draft: Draft, problem: UnknownName) -> None:
    draft.advice = "Check the spelling, or define it before this."
    if problem.namespace is MODULE:
        draft.advice = f"A file's definitions come in by its {quoted(f'include {problem.name}')}."
    clause = enclosing(draft.statement.tree, problem.start, tree.Clause)
    if clause and not is_long_for_a_variable(problem.name):
        draft.advice = "A declaration lists each of its type variables as a parameter."
        draft.note(clause.name, "the parameters go after this name")


def _advise_order(draft: Draft, definer: Statement) -> None:
    snapshot = draft.snapshot
    own, theirs = (snapshot.extent_of(each, top_level=True) for each in (draft.statement, definer))
    if own != theirs and _leads_to(snapshot, draft.statement, definer):
        draft.advice = "They use each other, so both belong in one `defn`."
    else:
        draft.advice = "It must come before this one, as must all that it uses."


def _leads_to(snapshot: Snapshot, used: Statement, user: Statement) -> bool:
    """Whether `user` needs `used`, directly or through a few others."""
    reached = [used]
    for statement in islice(reached, _MOST_FOLLOWED):
        askers = (s for _, name in statement.defines for s in snapshot.askers_of(name))
        reached += [s for s in islice(askers, _MOST_FOLLOWED) if s not in reached]
    return user in reached
