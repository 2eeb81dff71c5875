"""Go to definition."""

from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.program.snapshot.positions import Cursor, Location
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.tree import Name


def symbol_at(snapshot: Snapshot, cursor: Cursor) -> Symbol | None:
    """What the name under the cursor means."""
    name = cursor.node
    return snapshot.symbol_of(cursor.statement, name) if isinstance(name, Name) else None


def definition(snapshot: Snapshot, offset: int) -> Location | None:
    cursor = snapshot.cursor(offset)
    if cursor is None:
        return None
    symbol = symbol_at(snapshot, cursor)
    if symbol is not None and symbol.kind is not Kind.MODULE:
        place = snapshot.definition_of(cursor.statement, symbol)
        return place and place.location
    line = next((line for line in snapshot.includes if line.statement is cursor.statement), None)
    if line is None and symbol is not None:
        line = snapshot.include_named(symbol.name)
    return Location(line.path, line.target.source, 0, 0) if line and line.target else None
