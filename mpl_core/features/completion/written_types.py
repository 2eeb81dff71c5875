"""Completion in signatures and declarations."""

from string import ascii_uppercase

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import FITS, OTHER, Gap, Item, Template, gaps, keywords
from mpl_core.features.completion.type_slot import TypeName
from mpl_core.grammar.namespaces import TYPE
from mpl_core.names.symbols import Kind
from mpl_core.types.model import NEG, Head, is_channel_head


def written_types(context: CompletionContext, slot: TypeName) -> list[Item]:
    """The types and type variables of the kind that is needed."""
    wants_channel = slot.wants_channel
    names = slot.parameters or [
        name for name in slot.mentioned if not context.scope.find(TYPE, name)
    ]
    items = [Item(name, Kind.TYPE_VARIABLE, FITS) for name in dict.fromkeys(names) if name]
    named = [
        (name, symbol)
        for name, symbol in context.scope.everything(TYPE)
        if symbol.head and is_channel_head(symbol.head) == wants_channel and name not in names
    ]
    named.sort(key=lambda spelled: spelled[1].kind is not Kind.BUILT_IN_TYPE)
    for rank, name, symbol in context.best(named, lambda _symbol: OTHER, OTHER):
        assert symbol.head is not None
        template = () if context.has_brackets else _template(symbol.head)
        shape = "".join(part.text if isinstance(part, Gap) else part for part in template)
        comment = context.comment_on(symbol)
        detail = f"{symbol.kind} {shape or name}"
        items.append(Item(name, symbol.kind, rank, detail, "", comment, template))
    return items + keywords([] if wants_channel else ["Store"])


def _template(head: Head) -> Template:
    if not head.values + head.channels:
        return ()
    values = gaps(ascii_uppercase[n % 23] for n in range(head.values))
    channels = gaps("XYZ"[n % 3] for n in range(head.channels))
    bar = " | " if is_channel_head(head) and head is not NEG else ""
    return [f"{head.name}(", *values, bar, *channels, ")"]
