"""The grammar of types."""

from parsy import Parser, forward_declaration

from mpl_core.grammar import tree
from mpl_core.grammar.combinators import (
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
from mpl_core.grammar.tree import Name, Node
from mpl_core.grammar.vocabulary import Part
from mpl_core.lexer.tokens import UPPER

type_ = forward_declaration()
_FIRST = {UPPER, "(", "[", "Store"}
types = commas(type_, _FIRST)

function_type = rule(tree.FunctionType, types, "->", type_)
process_type = rule(tree.ProcessType, types, "|", types, "=>", types)


def _named(
    start: int, end: int, head: Name, arguments: tuple[list[Node], list[Node] | None] | None
) -> Node:
    return tree.NamedType(start, end, head, *(arguments or (None, None)))


_arguments = rule(lambda _s, _e, *both: both, "(", types, when("|", inside("|", types)), ")")
_atom = choose(
    {
        UPPER: rule(_named, name(UPPER, Part.TYPE), when("(", _arguments)),
        "(": rule(tree.Tuple, "(", components(type_, _FIRST), ")"),
        "[": rule(lambda start, end, item: tree.List(start, end, [item]), "[", type_, "]"),
        "Store": rule(tree.StoreType, "Store", "(", process_type, ")"),
    },
    missing(Part.TYPE),
)


def _at_most_once(operator: str, operand: Parser) -> Parser:
    def joined(start: int, end: int, left: Node, rest: tuple[Name, Node] | None) -> Node:
        return left if rest is None else tree.Binary(start, end, left, *rest)

    symbol = leaf(lambda token: Name(token.start, token.end, token.text))
    return rule(joined, operand, when(operator, rule(lambda _s, _e, *rest: rest, symbol, operand)))


type_.become(_at_most_once("(+)", _at_most_once("(*)", _atom)))
