"""Completion of handles, after `hput` and in the branches of `hcase`."""

from mpl_core.advice.writing.code import branch
from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import FITS, Item
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.slots import HandleName
from mpl_core.features.completion.steps import template_of
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.packages.fitting import fits
from mpl_core.inference.types.model import TOP_BOT, Applied, head_of, is_undecided
from mpl_core.inference.types.steps import Command, handle_command
from mpl_core.program.snapshot.surroundings import OpenChannel
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE


def handles(context: CompletionContext, slot: HandleName) -> list[Item]:
    command, named = slot.command, slot.command.channel.text
    word = Command.HPUT if isinstance(command, tree.HPut) else Command.HCASE
    written = command.branches if isinstance(command, tree.HCase) else []
    taken = {other.handle.text for other in written}
    items = []
    for channel in context.channels:
        if named not in ("", channel.name):
            continue
        allowed = [(s.name, s) for s in _allowed(context, channel, word) if s.name not in taken]
        for ranked in context.best(allowed, lambda _symbol: FITS):
            item = context.item(ranked).given(_signs(context, slot, ranked.symbol))
            if context.ends_item and word is Command.HCASE:
                item = item._replace(template=template_of(branch(item.label)))
            elif context.ends_item and not named:
                whole = f"{item.label} on {channel.name}"
                item = item._replace(template=[whole], note=f"On `{channel.name}`")
            items.append(item)
    return items


def _signs(context: CompletionContext, slot: HandleName, handle: Symbol) -> dict[Sign, bool]:
    if not isinstance(handle.scheme, Applied):
        return {}
    after, needed = handle.scheme.arguments[1], context.statement.type_after(slot.step)
    leads_on = fits(needed, after) if isinstance(needed, Applied) else None
    return {
        Sign.LEADS_ON: leads_on is True,
        Sign.LEADS_ASTRAY: leads_on is False,
        Sign.ENDS_CHANNEL: slot.step is slot.command and head_of(after) is TOP_BOT,
    }


def _allowed(context: CompletionContext, channel: OpenChannel, word: Command) -> list[Symbol]:
    if not is_undecided(channel.type):
        declared = context.stepper.declared_handles(channel.type) if channel.command is word else []
        return [handle for handle in declared if handle]
    every = [symbol for _, symbol in context.scope.everything(HANDLE)]
    if channel.side is None:
        return every
    return [s for s in every if s.head and handle_command(s.head, channel.side) is word]
