"""Completion in signatures and declarations."""

import re
from itertools import cycle, islice

from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.items import (
    FITS,
    OTHER,
    Item,
    Template,
    gaps,
    keywords,
    text_of,
)
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.type_slot import TypeName
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import (
    DUALS,
    INT,
    NEG,
    PUT,
    TOP_BOT,
    Applied,
    Form,
    Head,
    Type,
    head_of,
    is_channel_head,
)
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import TYPE
from mpl_core.syntax.grammar.walking import innermost

_WORD = re.compile(r"[A-Z][a-z]*")
_VALUE_VARIABLES = "ABCDEFGHIJKLMNOPQRSTUVW"
_CHANNEL_VARIABLES = "XYZ"


def written_types(context: CompletionContext, slot: TypeName) -> list[Item]:
    """The types and type variables of the kind that is needed."""
    wants_channel = slot.wants_channel
    names = slot.parameters or [n for n in slot.mentioned if not context.scope.find(TYPE, n)]
    inferred, items = _inferred(context, slot), []
    for name in filter(None, dict.fromkeys(names)):
        is_state = name == slot.state
        signs = {Sign.STATE_AT_ITS_PLACE: is_state, Sign.WRONG_ARITY: context.has_brackets}
        items.append(Item(name, Kind.TYPE_VARIABLE, FITS).given(signs))
    named = [
        (name, symbol)
        for name, symbol in context.scope.everything(TYPE)
        if symbol.head and is_channel_head(symbol.head) == wants_channel and name not in names
    ]
    named.sort(key=lambda spelled: spelled[1].kind is not Kind.BUILT_IN_TYPE)
    for rank, name, symbol in context.best(named, lambda _symbol: OTHER, OTHER):
        assert symbol.head is not None
        template = () if context.has_brackets else _template(symbol.head)
        comment = context.comment_on(symbol)
        detail = f"{symbol.kind} {text_of(template) or name}"
        item = Item(name, symbol.kind, rank, detail, "", comment, template)
        items.append(item.given(_signs(context, slot, symbol.head, inferred)))
    return items + keywords([] if wants_channel else ["Store"])


def _inferred(context: CompletionContext, slot: TypeName) -> Type | None:
    """The placeholder has broken the signature, so the definition has the type of its body."""
    type_ = context.statement.type_of(context.definition) if slot.path else None
    for number in slot.path or ():
        parts = type_.arguments if isinstance(type_, Applied) else ()
        type_ = parts[number] if number < len(parts) else None
    return type_


def _signs(
    context: CompletionContext, slot: TypeName, head: Head, inferred: Type | None
) -> dict[Sign, bool]:
    takes, written = head.values + head.channels, context.arguments_written
    # A handle is named for what the side that sends it does next.
    declaration = innermost(context.nodes, tree.Declaration)
    is_dual = declaration is not None and declaration.keyword == Form.COPROTOCOL
    clause = innermost(context.nodes, tree.Clause)
    spelled = DUALS.get(head, head) if is_dual else head
    return {
        Sign.INFERRED: head == head_of(inferred),
        Sign.WRONG_ARITY: written is not None and written != takes,
        Sign.COMMON_TYPE: head in (INT, TOP_BOT, PUT),
        Sign.BEING_DECLARED: clause is not None and clause.name.text == head.name,
        Sign.ENDS_OWN_NAME: slot.owner.endswith(spelled.name),
        Sign.IN_OWN_NAME: spelled.name in _WORD.findall(slot.owner),
    }


def _template(head: Head) -> Template:
    if not head.values + head.channels:
        return ()
    values = gaps(islice(cycle(_VALUE_VARIABLES), head.values))
    channels = gaps(islice(cycle(_CHANNEL_VARIABLES), head.channels))
    bar = " | " if is_channel_head(head) and head is not NEG else ""
    return [f"{head.name}(", *values, bar, *channels, ")"]
