"""How hover, completion and signature help present a definition."""

from mpl_core.features.describing.comments import comment_above, comment_after
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.program.analysis.statement import Statement
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import spelled
from mpl_core.syntax.grammar.walking import path_to

_KEYWORDS = {Kind.FUNCTION: "fun ", Kind.OPERATOR: "fun ", Kind.PROCESS: "proc "}
_MEMBERS = (Kind.CONSTRUCTOR, Kind.DESTRUCTOR, Kind.HANDLE)
_UNDOCUMENTED = (
    Kind.VARIABLE,
    Kind.TYPE_VARIABLE,
    Kind.STATE_VARIABLE,
    Kind.FIELD_FUNCTION,
    Kind.MODULE,
)


def heading(symbol: Symbol) -> str:
    """What goes before its type, as in `fun (++) :: `."""
    name = spelled(symbol.name)
    return f"{_KEYWORDS.get(symbol.kind, '')}{name} :: "


def documentation(snapshot: Snapshot, statement: Statement, symbol: Symbol) -> str:
    """The author's words on a symbol that `statement` can name."""
    place = None if symbol.kind in _UNDOCUMENTED else snapshot.definition_of(statement, symbol)
    if place is None:
        return ""
    comments = [comment_above(place.location)]
    for node in path_to(place.statement.tree, place.at.start) if symbol.kind in _MEMBERS else ():
        if isinstance(node, tree.Member):
            comments.append(comment_after(place._replace(at=node).location))
    return "\n".join(filter(None, comments))
