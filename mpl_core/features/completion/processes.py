"""Completion of process calls."""

from collections.abc import Sequence

from mpl_core.features.completion.items import MAY_FIT, MISFIT, OTHER, Item, Template, gaps
from mpl_core.features.completion.site import Site, head_of
from mpl_core.grammar.namespaces import PROCESS
from mpl_core.grammar.tree import Name
from mpl_core.names.symbols import Symbol
from mpl_core.packages.fitting import fits
from mpl_core.snapshot.in_scope import members_of
from mpl_core.snapshot.surroundings import OpenChannel
from mpl_core.types.fitting import Guesses
from mpl_core.types.model import Applied, Type, process_parts, resolved


def processes(site: Site, module: Name | None = None, role: str = "command") -> list[Item]:
    """As a `command`, one that takes just the open channels comes first, with them filled in.

    The other roles are a `phrase` of a plug, and a bare `name`.
    """
    if module is None:
        named = site.scope.everything(PROCESS)
    else:
        named = [(s.name, s) for s in members_of(site.snapshot, module.text, PROCESS)]
    inputs = [channel for channel in site.channels if channel.side == "input"]
    outputs = [channel for channel in site.channels if channel.side == "output"]
    shape = (len(inputs), len(inputs) + len(outputs))

    def passed(symbol: Symbol) -> tuple[list[str], list[str]] | None:
        type_ = site.type_of(symbol) if role == "command" else None
        type_ = type_ and resolved(type_)
        if not isinstance(type_, Applied) or (type_.head.inputs, type_.head.channels) != shape:
            return None
        guesses: Guesses = {}
        _, takes_in, takes_out = process_parts(type_)
        ins, outs = _matched(takes_in, inputs, guesses), _matched(takes_out, outputs, guesses)
        return None if ins is None or outs is None else (ins, outs)

    def rank(symbol: Symbol) -> int:
        return OTHER if role != "command" else MAY_FIT if passed(symbol) else MISFIT

    def template(name: str, symbol: Symbol) -> Template:
        head = head_of(site.type_of(symbol))
        if head is None or role == "name" or site.has_brackets:
            return ()
        ins, outs = passed(symbol) or (
            ["input"] * head.inputs,
            ["output"] * (head.channels - head.inputs),
        )
        values, bar = gaps("_" * head.values), " | " if ins else " |"
        return [f"{name}(", *values, bar, *gaps(ins), " => ", *gaps(outs), ")"]

    best = site.best(named, rank, MAY_FIT if role == "command" else OTHER)
    return [site.item(ranked, template(*ranked[1:])) for ranked in best]


def _matched(
    parameters: Sequence[Type], channels: list[OpenChannel], guesses: Guesses
) -> list[str] | None:
    """For each parameter, the first channel left that fits it."""
    left, names = list(channels), []
    for parameter in parameters:
        for channel in left:
            trial = dict(guesses)
            if channel.type is None or fits(parameter, channel.type, trial):
                guesses.update(trial)
                left.remove(channel)
                names.append(channel.name)
                break
        else:
            return None
    return names
