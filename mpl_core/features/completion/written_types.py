"""Completion in signatures and declarations.

It reads tokens, since the parser drops a signature that is only half written.
"""

from collections.abc import Sequence
from string import ascii_uppercase

from mpl_core.features.completion.items import FITS, OTHER, Gap, Item, Template, gaps, keywords
from mpl_core.features.completion.site import Site
from mpl_core.features.describing.descriptions import documentation
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import TYPE
from mpl_core.grammar.tree import Node
from mpl_core.lexer.tokens import STATEMENT_WORDS, UPPER, Token
from mpl_core.types.model import NEG, Head, is_channel_head

_BEFORE_A_TYPE = frozenset({"::", "(", "[", ",", "|", "->", "=>", "(+)", "(*)"})
_IN_A_TYPE = (_BEFORE_A_TYPE | {UPPER, "Store", ")", "]"}) - {"::"}
_PROTOCOLS = ("protocol", "coprotocol")


def start_of_type(tokens: Sequence[Token], index: int) -> int | None:
    """The index of the `::`, if a type may stand at `index`."""
    if not index or tokens[index - 1].kind not in _BEFORE_A_TYPE:
        return None
    while index > 1 and tokens[index - 1].kind in _IN_A_TYPE:
        index -= 1
    return index - 1 if tokens[index - 1].kind == "::" else None


def written_types(
    site: Site, nodes: list[Node], tokens: Sequence[Token], start: int, index: int
) -> list[Item]:
    """The types and type variables of the kind that is needed at `index`."""
    keyword = next((t.kind for t in reversed(tokens[:start]) if t.kind in STATEMENT_WORDS), "")
    end = index + 1
    while end < len(tokens) and tokens[end].kind in _IN_A_TYPE:
        end += 1
    kinds = _kinds(tokens[start:end], keyword in _PROTOCOLS)
    wants_channel = kinds[index - start]
    clause = next((node for node in reversed(nodes) if isinstance(node, tree.Clause)), None)
    if clause is not None:
        declaration = nodes[nodes.index(clause) - 1]
        clauses = declaration.clauses if isinstance(declaration, tree.Declaration) else [clause]
        states = [c.state for c in clauses if wants_channel == (keyword in _PROTOCOLS)]
        names = [n.text for n in (*states, *(clause.channels if wants_channel else clause.values))]
    else:
        names = [
            token.text
            for at, token in enumerate(tokens[start:end], start)
            if token.kind == UPPER and at != index and kinds[at - start] == wants_channel
            if site.scope.find(TYPE, token.text) is None
        ]
    items = [Item(name, "type variable", FITS) for name in dict.fromkeys(names) if name]
    named = [
        (name, symbol)
        for name, symbol in site.scope.everything(TYPE)
        if symbol.head and is_channel_head(symbol.head) == wants_channel and name not in names
    ]
    named.sort(key=lambda spelled: spelled[1].kind != "builtin type")
    for rank, name, symbol in site.best(named, lambda _symbol: OTHER, OTHER):
        assert symbol.head is not None
        template = () if site.has_brackets else _template(symbol.head)
        shape = "".join(part.text if isinstance(part, Gap) else part for part in template)
        comment = documentation(site.snapshot, site.statement, symbol)
        detail = f"{symbol.kind.replace('builtin', 'built-in')} {shape or name}"
        items.append(Item(name, symbol.kind, rank, detail, "", comment, template))
    return items + keywords([] if wants_channel else ["Store"])


def _kinds(tokens: Sequence[Token], is_channel: bool) -> list[bool]:
    """For each token, whether a type that starts there is a channel's."""
    kinds, around = [], [is_channel]
    for at, token in enumerate(tokens):
        kinds.append(around[-1])
        if token.kind == "(" and tokens[at - 1].kind not in (UPPER, "Store"):
            around.append(around[-1])
        elif token.kind in ("(", "["):
            around.append(tokens[at - 1].text == NEG.name)
        elif token.kind in (")", "]") and len(around) > 1:
            around.pop()
        elif token.kind == "|":
            around[-1] = True
    return kinds


def _template(head: Head) -> Template:
    if not head.values + head.channels:
        return ()
    values = gaps(ascii_uppercase[n % 23] for n in range(head.values))
    channels = gaps("XYZ"[n % 3] for n in range(head.channels))
    bar = " | " if is_channel_head(head) and head is not NEG else ""
    return [f"{head.name}(", *values, bar, *channels, ")"]
