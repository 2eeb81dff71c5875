"""Wording for holes: what is wanted there, and what is at hand."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mpl_core.names import builtins
from mpl_core.names.symbols import CONSTRUCTOR, VALUE, Symbol
from mpl_core.reporting.draft import Draft, counted, listed, quoted
from mpl_core.reporting.steps import open_step
from mpl_core.snapshot.in_scope import InScope, Spelled, qualified
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.surroundings import channels_at
from mpl_core.types.fitting import fits, is_undecided, result_of
from mpl_core.types.model import Applied, Head, Type, resolved

_MOST_SHOWN = 8
_MOST_TRIED = 100
"""Top-level definitions for one hole. Messages are worded again after every keystroke."""
_INCLUDED = (-1, 0)


class _Maker(NamedTuple):
    """A top-level function or constructor."""

    order: tuple[int, int]
    spelling: str
    symbol: Symbol


_makers: WeakKeyDictionary[Snapshot, dict[Head, list[_Maker]]] = WeakKeyDictionary()


def hole(draft: Draft) -> None:
    if draft.variant == "command":
        _command(draft)
    elif (wanted := draft.facts["node"].type) is None:
        draft.say("this hole needs a term")
    else:
        _term(draft, resolved(wanted))


def _command(draft: Draft) -> None:
    headline = "this hole needs a command"
    channels = channels_at(draft.statement, draft.problem.start)
    if not channels:
        draft.say(headline, "no channel is open here", "End with a call or a `plug`.")
        return
    steps = []
    for name, _, side, type_ in channels[:_MOST_SHOWN]:
        known = [side or "channel", *([draft.type(type_)] if type_ else [])]
        steps.append(
            f"On {quoted(name)} ({', '.join(known)}): {open_step(type_, side, draft.printer)}."
        )
    if len(channels) > _MOST_SHOWN:
        steps.append(f"And {counted(len(channels) - _MOST_SHOWN, 'more channel')}.")
    names = listed([channel.name for channel in channels])
    draft.say(headline, f"{names} {'are' if channels[1:] else 'is'} open here", " ".join(steps))


def _term(draft: Draft, wanted: Type) -> None:
    found = list(islice(_fitting(draft, wanted), _MOST_SHOWN + 1))
    names = ", ".join(quoted(_as_term(*spelled)) for spelled in found[:_MOST_SHOWN])
    more = ", and more" if len(found) > _MOST_SHOWN else ""
    draft.say(
        f"this hole needs a term of type {draft.type(wanted)}",
        "nothing has decided that type yet, so any term will do" if is_undecided(wanted) else "",
        f"In scope and fitting: {names}{more}." if found else "",
    )


def _as_term(spelling: str, symbol: Symbol) -> str:
    type_ = symbol.shown or symbol.type
    if symbol.kind != "variable" and isinstance(type_, Applied) and type_.arguments[1:]:
        return f"{spelling}(…)"
    return f"{spelling}()" if "." in spelling else spelling


def _fitting(draft: Draft, wanted: Type) -> Iterator[Spelled]:
    """Nearest first. A definition that can give any type at all would only be noise."""
    scope = InScope(draft.snapshot, draft.statement, draft.problem.start)
    for (namespace, name), symbol in scope.locals.items():
        type_ = symbol.shown or symbol.type
        is_term = namespace in (VALUE, CONSTRUCTOR) and symbol.kind != "operator"
        if is_term and type_ is not None and fits(wanted, result_of(type_)):
            yield name, symbol
    if not isinstance(wanted, Applied):
        return
    makers = _makers_by_result(draft.snapshot).get(wanted.head, [])
    end = bisect_right(makers, draft.statement.order, key=lambda maker: maker.order)
    for _, spelling, symbol in reversed(makers[max(end - _MOST_TRIED, 0) : end]):
        assert symbol.shown is not None
        is_bare_too = "." in spelling and scope.find(VALUE, symbol.name) is symbol
        is_visible = scope.find(symbol.namespace, spelling) is symbol and not is_bare_too
        if is_visible and fits(wanted, result_of(symbol.shown)):
            yield spelling, symbol


def _makers_by_result(snapshot: Snapshot) -> dict[Head, list[_Maker]]:
    """In the order of definition. One pass over the program serves all of a file's holes."""
    if snapshot in _makers:
        return _makers[snapshot]
    table = _makers[snapshot] = {}

    def add(order: tuple[int, int], spelling: str, symbol: Symbol | None) -> None:
        if symbol and symbol.shown and symbol.kind in ("function", "constructor", "destructor"):
            result = result_of(symbol.shown)
            if isinstance(result, Applied):
                table.setdefault(result.head, []).append(_Maker(order, spelling, symbol))

    for spelling, symbol in (*qualified(snapshot, VALUE), *builtins.BOOLEANS.items()):
        add(_INCLUDED, spelling, symbol)
    for module in (*snapshot.module.imports.reachable, snapshot.module):
        for statement in module.document.statements_between(0, len(module.document.tops)):
            order = statement.order if module is snapshot.module else _INCLUDED
            for name in statement.defines.values():
                add(order, name.text, name.symbol)
    return table
