"""The grammar of patterns."""

from parsy import forward_declaration

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.combinators import (
    choose,
    commas,
    components,
    inside,
    leaf,
    missing,
    name,
    rule,
    when,
)
from mpl_core.syntax.grammar.operators import chain
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import LITERALS, LOWER, UPPER

literal = leaf(lambda token: tree.Literal(token.start, token.end, token.kind, token.text))
wildcard = rule(tree.Wildcard, "_")

pattern = forward_declaration()
_FIRST = {LOWER, UPPER, "_", "(", "[", *LITERALS}
patterns = commas(pattern, _FIRST)

_field = rule(tree.Field, name(UPPER, Part.DESTRUCTOR), ":=", pattern)
_record = rule(tree.Record, "(", commas(_field), ")")
_atom = choose(
    {
        LOWER: name(LOWER, Part.PATTERN),
        UPPER: rule(
            tree.Construct, name(UPPER, Part.PATTERN), when("(", inside("(", patterns, ")"))
        ),
        "_": wildcard,
        "(": choose(
            {":=": _record}, rule(tree.Tuple, "(", components(pattern, _FIRST), ")"), ahead=2
        ),
        "[": rule(tree.List, "[", patterns, "]"),
        **dict.fromkeys(LITERALS, literal),
    },
    missing(Part.PATTERN),
)
pattern.become(chain(_atom, {":"}))
