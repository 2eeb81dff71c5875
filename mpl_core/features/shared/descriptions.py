"""How hover, completion and signature help present a definition."""

from mpl_core.features.shared.comments import comment_above
from mpl_core.names.resolver import spelled
from mpl_core.names.symbols import Symbol
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.statement import Statement

_KEYWORDS = {"function": "fun ", "operator": "fun ", "process": "proc "}
_UNDOCUMENTED = ("variable", "type variable", "state variable", "field function", "module")


def heading(symbol: Symbol) -> str:
    """What goes before its type, as in `fun (++) :: `."""
    name = spelled(symbol.name)
    return f"{_KEYWORDS.get(symbol.kind, '')}{name} :: "


def documentation(snapshot: Snapshot, statement: Statement, symbol: Symbol) -> str:
    """The comment above the definition of a symbol that `statement` can name."""
    place = None if symbol.kind in _UNDOCUMENTED else snapshot.definition_of(statement, symbol)
    return comment_above(place.location) if place else ""
