"""Wording for holes: what is wanted there, and what is at hand."""

from collections.abc import Iterator
from itertools import chain, islice

from mpl_core.advice.wording.draft import Draft
from mpl_core.advice.wording.unfinished import are_open, way_on
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, Head, Type, is_undecided, result_of
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.in_scope import InScope, Spelled
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.program.snapshot.surroundings import channels_at
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR, VALUE
from mpl_core.text.phrasing import quoted

_MOST_SHOWN = 8
_MOST_TRIED = 200
"""Definitions of the file, and of its includes: messages are worded after every keystroke."""


def command(draft: Draft) -> None:
    headline, draft.is_unfinished = "this hole needs a command", True
    channels = channels_at(draft.statement, draft.problem.start)
    if not channels:
        draft.say(headline, "no channel is open here", "End with a call or a `plug`.")
        return
    draft.say(headline, are_open(channels, "open here"), way_on(draft, draft.problem.start))


def term(draft: Draft, wanted: Type | None) -> None:
    draft.is_unfinished = True
    if wanted is None:
        draft.say("this hole needs a term")
        return
    scope = InScope(draft.snapshot, draft.statement, draft.problem.start)
    fitting = fitting_names(draft.snapshot, draft.statement, scope, wanted)
    found = list(islice(fitting, _MOST_SHOWN + 1))
    names = ", ".join(quoted(as_term(scope, *spelled)) for spelled in found[:_MOST_SHOWN])
    more = ", and more" if len(found) > _MOST_SHOWN else ""
    draft.say(
        f"this hole needs a term of type {draft.type(wanted)}",
        "nothing here decides that type, so any term will do that suits the callers"
        if is_undecided(wanted)
        else "",
        f"In scope and fitting: {names}{more}." if found else "",
    )


def as_term(scope: InScope, spelling: str, symbol: Symbol) -> str:
    """The name as a term, with a hole for each argument."""
    type_ = None if symbol.kind is Kind.VARIABLE else scope.type_of(symbol)
    holes = ", ".join("_" * (len(type_.arguments) - 1)) if isinstance(type_, Applied) else ""
    return f"{spelling}({holes})" if holes or "." in spelling else spelling


def fitting_names(
    snapshot: Snapshot, statement: Statement, scope: InScope, wanted: Type
) -> Iterator[Spelled]:
    """Nearest first. A definition that can give any type at all would only be noise."""
    for name, symbol in scope.local(VALUE, CONSTRUCTOR):
        type_ = scope.type_of(symbol)
        if type_ is not None and fits(wanted, result_of(type_)):
            yield name, symbol
    if not isinstance(wanted, Applied):
        return
    seen = set()
    for name, symbol in chain(
        islice(scope.in_file(VALUE, CONSTRUCTOR), _MOST_TRIED),
        _constructors(snapshot, statement, scope, wanted.head),
        islice(scope.outside(VALUE, CONSTRUCTOR), _MOST_TRIED),
    ):
        type_ = scope.type_of(symbol)
        result = type_ and result_of(type_)
        is_alike = isinstance(result, Applied) and result.head == wanted.head
        if result and is_alike and name not in seen and fits(wanted, result):
            seen.add(name)
            yield name, symbol


def _constructors(
    snapshot: Snapshot, statement: Statement, scope: InScope, head: Head
) -> Iterator[Spelled]:
    """The type's own constructors, however far away it is declared."""
    for name in snapshot.member_names(statement, head):
        symbol = scope.find(CONSTRUCTOR, name)
        if symbol is not None and symbol.path is not None:
            yield name, symbol
