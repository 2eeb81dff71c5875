"""Go to type definition."""

from collections.abc import Iterator

from mpl_core.features.definition import symbol_at
from mpl_core.grammar import tree
from mpl_core.snapshot.positions import Cursor, Location
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.types.model import Applied, Head, Type, resolved


def type_definitions(snapshot: Snapshot, offset: int) -> list[Location]:
    """The declared types in the type of what is under the cursor, outermost first.

    A function, constructor or destructor counts as its result, and a handle as its protocol.
    """
    cursor = snapshot.cursor(offset)
    if cursor is None:
        return []
    heads = dict.fromkeys(_heads(_types_at(snapshot, cursor)))
    places = [snapshot.declaration_of(cursor.statement, head) for head in heads]
    return [
        place.snapshot.location(place.statement, place.at.name)
        for place in places
        if place and isinstance(place.at, tree.Clause) and place.at.name.text
    ]


def _types_at(snapshot: Snapshot, cursor: Cursor) -> list[Type]:
    node = cursor.nodes[-1]
    if isinstance(node, tree.Step | tree.On):
        node = node.channel
    type_, symbol = node.type, symbol_at(snapshot, cursor)
    if symbol and symbol.head and symbol.kind != "destructor" and type_ is None:
        return [Applied(symbol.head)]
    if symbol and type_ is None:
        type_ = snapshot.general_type(cursor.statement, symbol) or cursor.nodes[-2].type
    if type_ is None:
        return []
    type_ = resolved(type_)
    if isinstance(type_, Applied) and type_.head.form in ("function", "handle"):
        return [type_.arguments[-1 if type_.head.form == "function" else 0]]
    return [type_]


def _heads(types: list[Type]) -> Iterator[Head]:
    """Shared parts are visited once, as a type may double at each step."""
    pending, seen = types[::-1], set()
    while pending:
        type_ = resolved(pending.pop())
        if isinstance(type_, Applied) and type_ not in seen:
            seen.add(type_)
            yield type_.head
            pending += reversed(type_.arguments)
