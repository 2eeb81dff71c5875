"""Respell `String` and its like, which a signature takes for variables even without an error."""

from collections.abc import Iterator

from mpl_core.advice.engine.fix import Certainty, Fix
from mpl_core.advice.engine.site import CodeSite
from mpl_core.advice.slips.declared_types import mentions_in_signature
from mpl_core.advice.wording.too_general import NOT_TYPES
from mpl_core.inference.names.symbols import Kind
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import innermost
from mpl_core.text.phrasing import quoted
from mpl_core.text.spans import respelled


def respelt(site: CodeSite) -> Iterator[Fix]:
    statement, written = site.statement, innermost(site.nodes, tree.NamedType)
    symbol = statement.symbol_of(written.name) if written else None
    if symbol and symbol.kind is Kind.TYPE_VARIABLE and (meant := NOT_TYPES.get(symbol.name)):
        places = mentions_in_signature(statement, site.offset, symbol.name)
        title = f"Change {quoted(symbol.name)} to {quoted(meant)}"
        yield site.fix(title, respelled(places, meant), Certainty.CERTAIN)
