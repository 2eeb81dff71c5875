"""The grammar of types."""

from parsy import Parser, Result, forward_declaration

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.combinators import (
    Success,
    choose,
    commas,
    components,
    inside,
    missing,
    name,
    rule,
    when,
)
from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.tree import Name, Node
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import UPPER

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
    def parse(stream: Stream, index: int) -> Result:
        left = operand.wrapped_fn(stream, index)
        if (sign := stream.tokens[left.index]).kind != operator:
            return left
        right = operand.wrapped_fn(stream, left.index + 1)
        span = stream.tokens[index].start, stream.tokens[right.index - 1].end
        joined = tree.Binary(*span, left.value, Name(sign.start, sign.end, operator), right.value)
        return Success(right.index, joined)

    return Parser(parse)


type_.become(_at_most_once("(+)", _at_most_once("(*)", _atom)))
