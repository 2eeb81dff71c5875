"""Go to definition."""

from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import PROCESS, VALUE
from mpl_core.grammar.tree import Name
from mpl_core.names.symbols import Symbol
from mpl_core.snapshot.positions import Cursor, Location
from mpl_core.snapshot.snapshot import Snapshot


def symbol_at(snapshot: Snapshot, cursor: Cursor) -> Symbol | None:
    """What the name under the cursor means, also in the lists of an `include`."""
    name, include = cursor.nodes[-1], cursor.statement.tree
    if not isinstance(name, Name):
        return None
    if isinstance(include, tree.Include) and name is not include.module:
        namespace = VALUE if name in include.functions else PROCESS
        return snapshot.module.imports.find(namespace, f"{include.module.text}.{name.text}")
    return name.symbol


def definition(snapshot: Snapshot, offset: int) -> Location | None:
    cursor = snapshot.cursor(offset)
    if cursor is None:
        return None
    symbol, imports = symbol_at(snapshot, cursor), snapshot.module.imports
    if symbol is not None and symbol.kind != "module":
        place = snapshot.definition_of(cursor.statement, symbol)
        return place and place.location
    edges = [e for e in imports.edges if e.statement is cursor.statement]
    edge = imports.by_name.get(symbol.name) if symbol else next(iter(edges), None)
    return Location(edge.path, edge.target.source, 0, 0) if edge and edge.target else None
