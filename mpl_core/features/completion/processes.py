"""Completion of process calls."""

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import MAY_FIT, MISFIT, OTHER, Item, Rank, Template, gaps
from mpl_core.features.completion.passing import ChannelChooser
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import ProcessName, ProcessRole
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import Applied, head_of, is_undecided
from mpl_core.program.snapshot.in_scope import members_of
from mpl_core.syntax.grammar.namespaces import PROCESS


def processes(context: CompletionContext, slot: ProcessName) -> list[Item]:
    """Each comes with its channels. As a command, one that takes just the open ones is first."""
    is_command = slot.role is ProcessRole.COMMAND
    if slot.module is not None:
        named = [(s.name, s) for s in members_of(context.snapshot, slot.module, PROCESS)]
    else:
        named = context.scope.everything(PROCESS)
    if slot.role is ProcessRole.STORED:
        # The compiler cannot store an included process, and the grammar has no `M.p` there.
        named = [(name, symbol) for name, symbol in named if "." not in name]
    chooser = ChannelChooser(context, slot.plug)

    def rank(symbol: Symbol) -> Rank:
        if not is_command:
            return OTHER
        return MAY_FIT if chooser.takes_all(symbol) else MISFIT

    def template(name: str, symbol: Symbol) -> Template:
        head = head_of(context.scope.type_of(symbol))
        if head is None or slot.role is ProcessRole.STORED or context.has_brackets:
            return ()
        channels = chooser.names_for(symbol)
        inputs, outputs = channels[: head.inputs], channels[head.inputs :]
        values, bar = gaps(["_"] * head.values), " | " if inputs else " |"
        return [f"{name}(", *values, bar, *gaps(inputs), " => ", *gaps(outputs), ")"]

    items = []
    for ranked in context.best(named, rank, MAY_FIT if is_command else OTHER):
        item = context.item(ranked, template(ranked.name, ranked.symbol))
        items.append(item.given(_signs(context, slot, ranked.rank, ranked.symbol)))
    return items


def _signs(
    context: CompletionContext, slot: ProcessName, rank: Rank, symbol: Symbol
) -> dict[Sign, bool]:
    type_ = context.scope.type_of(symbol)
    called = context.statement.type_of(slot.call) if context.arguments_written else None
    suits = fits(called, type_) if called and type_ else None
    takes = type_.arguments[type_.head.values :] if isinstance(type_, Applied) else ()
    return {
        Sign.ARGUMENTS_FIT: suits is True,
        Sign.ARGUMENTS_CLASH: suits is False,
        Sign.WRONG_ARITY: suits is False and head_of(called) != head_of(type_),
        Sign.TAKES_ALL: rank is MAY_FIT and bool(takes) and not any(map(is_undecided, takes)),
        Sign.SPINS: context.is_own(symbol) and not context.moved,
    }
