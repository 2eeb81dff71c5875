"""Go to type definition."""

from mpl_core.features.definition import symbol_at
from mpl_core.inference.names.symbols import Kind
from mpl_core.inference.types.model import Applied, Form, Type, parts_of, result_of
from mpl_core.program.snapshot.positions import Cursor, Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree


def type_definitions(snapshot: Snapshot, offset: int) -> list[Location]:
    """The declared types in the type of what is under the cursor, outermost first.

    A function, constructor or destructor counts as its result, and a handle as its protocol.
    """
    cursor = snapshot.cursor(offset)
    type_ = cursor and _type_at(snapshot, cursor)
    if cursor is None or type_ is None:
        return []
    heads = dict.fromkeys([part.head for part in parts_of(type_) if isinstance(part, Applied)])
    places = [snapshot.declaration_of(cursor.statement, head) for head in heads]
    return [
        place.snapshot.location(place.statement, place.at.name)
        for place in places
        if place and isinstance(place.at, tree.Clause) and place.at.name.text
    ]


def _type_at(snapshot: Snapshot, cursor: Cursor) -> Type | None:
    statement, node = cursor.statement, cursor.node
    if isinstance(node, tree.Step | tree.On):
        node = node.channel
    type_, symbol = statement.type_of(node), symbol_at(snapshot, cursor)
    if symbol and type_ is None:
        if symbol.head and symbol.kind is not Kind.DESTRUCTOR:
            return Applied(symbol.head)
        type_ = snapshot.general_type(statement, symbol) or statement.type_of(cursor.parent)
    if isinstance(type_, Applied) and type_.head.form is Form.HANDLE:
        return type_.arguments[0]
    return type_ and result_of(type_)
