"""Completion of process calls."""

from collections.abc import Sequence

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import MAY_FIT, MISFIT, OTHER, Item, Rank, Template, gaps
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import ProcessName, ProcessRole
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.packages.unifier import Substitutions
from mpl_core.inference.types.model import Applied, Type, head_of, is_undecided, process_parts
from mpl_core.inference.types.steps import Side
from mpl_core.program.snapshot.in_scope import members_of
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar.namespaces import PROCESS


def processes(context: CompletionContext, slot: ProcessName) -> list[Item]:
    """As a command, one that takes just the open channels comes first, with them filled in."""
    is_command = slot.role is ProcessRole.COMMAND
    if slot.module is not None:
        named = [(s.name, s) for s in members_of(context.snapshot, slot.module, PROCESS)]
    else:
        named = context.scope.everything(PROCESS)
    if slot.role is ProcessRole.STORED:
        # The compiler cannot store an included process, and the grammar has no `M.p` there.
        named = [(name, symbol) for name, symbol in named if "." not in name]
    inputs = [channel for channel in context.channels if channel.side is Side.INPUT]
    outputs = [channel for channel in context.channels if channel.side is Side.OUTPUT]
    shape = (len(inputs), len(inputs) + len(outputs))

    def passed(symbol: Symbol) -> tuple[list[str], list[str]] | None:
        type_ = context.scope.type_of(symbol) if is_command else None
        if not isinstance(type_, Applied) or (type_.head.inputs, type_.head.channels) != shape:
            return None
        guesses: Substitutions = {}
        _, takes_in, takes_out = process_parts(type_)
        ins, outs = _matched(takes_in, inputs, guesses), _matched(takes_out, outputs, guesses)
        return None if ins is None or outs is None else (ins, outs)

    def rank(symbol: Symbol) -> Rank:
        return OTHER if not is_command else MAY_FIT if passed(symbol) else MISFIT

    def template(name: str, symbol: Symbol) -> Template:
        head = head_of(context.scope.type_of(symbol))
        if head is None or slot.role is ProcessRole.STORED or context.has_brackets:
            return ()
        unnamed = ["input"] * head.inputs, ["output"] * (head.channels - head.inputs)
        ins, outs = passed(symbol) or unnamed
        values, bar = gaps("_" * head.values), " | " if ins else " |"
        return [f"{name}(", *values, bar, *gaps(ins), " => ", *gaps(outs), ")"]

    def signs(rank: Rank, symbol: Symbol) -> dict[Sign, bool]:
        type_, is_own = context.scope.type_of(symbol), context.is_own(symbol)
        called = context.statement.type_of(slot.call) if context.arguments_written else None
        suits = fits(called, type_) if called and type_ else None
        takes = type_.arguments[type_.head.values :] if isinstance(type_, Applied) else ()
        return {
            Sign.ARGUMENTS_FIT: suits is True,
            Sign.ARGUMENTS_CLASH: suits is False,
            Sign.WRONG_ARITY: suits is False and head_of(called) != head_of(type_),
            Sign.TAKES_ALL: rank is MAY_FIT and bool(takes) and not any(map(is_undecided, takes)),
            Sign.SPINS: is_own and not context.moved,
        }

    return [
        context.item(ranked, template(*ranked[1:])).given(signs(ranked[0], ranked[2]))
        for ranked in context.best(named, rank, MAY_FIT if is_command else OTHER)
    ]


def _matched(
    parameters: Sequence[Type], channels: list[OpenChannel], guesses: Substitutions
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
