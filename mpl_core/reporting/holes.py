"""Wording for holes: what is wanted there, and what is at hand."""

from collections.abc import Iterator
from itertools import chain, islice

from mpl_core.grammar import tree
from mpl_core.names.symbols import CONSTRUCTOR, VALUE, Symbol
from mpl_core.reporting.draft import Draft, counted, listed, quoted
from mpl_core.reporting.steps import open_step
from mpl_core.snapshot.in_scope import InScope, Spelled
from mpl_core.snapshot.surroundings import channels_at
from mpl_core.types.fitting import fits, is_undecided, result_of
from mpl_core.types.model import Applied, Head, Type, resolved

_MOST_SHOWN = 8
_MOST_TRIED = 200
"""Definitions of the file, and of its includes: messages are worded after every keystroke."""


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
    for name, symbol in scope.local(VALUE, CONSTRUCTOR):
        type_ = symbol.shown or symbol.type
        if type_ is not None and fits(wanted, result_of(type_)):
            yield name, symbol
    if not isinstance(wanted, Applied):
        return
    seen = set()
    for name, symbol in chain(
        islice(scope.in_file(VALUE, CONSTRUCTOR), _MOST_TRIED),
        _constructors(draft, scope, wanted.head),
        islice(scope.outside(VALUE, CONSTRUCTOR), _MOST_TRIED),
    ):
        result = symbol.shown and result_of(symbol.shown)
        is_alike = isinstance(result, Applied) and result.head == wanted.head
        if result and is_alike and symbol not in seen and fits(wanted, result):
            seen.add(symbol)
            yield name, symbol


def _constructors(draft: Draft, scope: InScope, head: Head) -> Iterator[Spelled]:
    """Those of the type itself, however far away it is declared."""
    place = draft.snapshot.declaration_of(draft.statement, head)
    for member in place.at.members if place and isinstance(place.at, tree.Clause) else ():
        for name in member.names:
            symbol = scope.find(CONSTRUCTOR, name.text)
            if symbol is not None and symbol.path is not None:
                yield name.text, symbol
