"""The grammar of definitions and statements."""

from collections.abc import Callable

from parsy import Parser, Result, forward_declaration, seq, success

from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.combinators import (
    accept,
    block,
    choose,
    commas,
    inside,
    intact,
    missing,
    name,
    rule,
    when,
)
from mpl_core.syntax.grammar.commands import process_phrase
from mpl_core.syntax.grammar.patterns import literal
from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.terms import glued_operator, operator_name, phrase, statement
from mpl_core.syntax.grammar.tree import Member, Name, Node
from mpl_core.syntax.grammar.types import function_type, process_type, type_
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import LOWER, OPERATOR, STRING, UPPER

__all__ = ["statement"]

_Head = tuple[Name, tuple[list[Name], list[Name]]]

_any_operator = choose({"==": operator_name}, name(OPERATOR, Part.OPERATOR))
_bracketed_operator = inside("(", _any_operator, ")")


@Parser
def _defined_operator(stream: Stream, index: int) -> Result:
    result = _bracketed_operator(stream, index)
    stream.operators.add(result.value.text)
    return result


_function_name = choose(
    {"(": _defined_operator, "(+)": glued_operator, "(*)": glued_operator},
    name(LOWER, Part.FUNCTION),
)
_function = rule(
    tree.Function,
    *("fun", _function_name, intact(when("::", inside("::", function_type)))),
    *("=", block(phrase, Part.PHRASE)),
)
_process = rule(
    tree.Process,
    *("proc", name(LOWER, Part.PROCESS), intact(when("::", inside("::", process_type)))),
    *("=", block(process_phrase, Part.PHRASE)),
)


def _maybe_bracketed(parser: Parser) -> Parser:
    """The compiler reads the heading of a declaration as types, so it allows brackets there."""
    either = forward_declaration()
    either.become(choose({"(": inside("(", either, ")")}, parser))
    return either


_type_name = name(UPPER, Part.TYPE_NAME)
_state = _maybe_bracketed(name(UPPER, Part.STATE_VARIABLE))
_parameters = commas(_maybe_bracketed(name(UPPER, Part.TYPE_VARIABLE)), {UPPER, "("})


def _two_lists(names: Parser) -> Parser:
    return choose({"(": seq(inside("(", names, "|"), inside(names, ")"))}, success(([], [])))


_one_list = when("(", inside("(", _parameters, ")")).map(lambda names: (names or [], []))
_value_head = _maybe_bracketed(seq(_type_name, _one_list))
_channel_head = _maybe_bracketed(seq(_type_name, _two_lists(_parameters)))
_handle_type = rule(
    lambda start, end, left, right: tree.FunctionType(start, end, [left], right), type_, "=>", type_
)


def _state_last(start: int, end: int, head: _Head, state: Name, members: list[Member]) -> Node:
    type_name, (values, channels) = head
    return tree.Clause(start, end, type_name, values, channels, state, members)


def _state_first(start: int, end: int, state: Name, head: _Head, members: list[Member]) -> Node:
    return _state_last(start, end, head, state, members)


def _declaration(
    keyword: str, build: Callable[..., Node], heading: tuple[Parser, str, Parser], member: Part
) -> Parser:
    signature = _handle_type if member is Part.HANDLE else function_type
    line = rule(Member, commas(name(UPPER, member)), intact(inside("::", signature)))
    clause = rule(build, *heading, "=", block(line, member, may_be_empty=True))
    return rule(
        lambda start, end, clauses: tree.Declaration(start, end, keyword, clauses),
        keyword,
        clause.sep_by(accept("and"), min=1),
    )


_include = rule(
    lambda start, end, path, module, lists: tree.Include(start, end, path, module, *lists),
    "include",
    when(STRING, inside(literal, ":")),
    name(UPPER, Part.MODULE),
    _two_lists(commas(name(LOWER, Part.NAME), {LOWER})),
)

_definitions = {
    "fun": _function,
    "proc": _process,
    "include": _include,
    "data": _declaration("data", _state_last, (_value_head, "->", _state), Part.CONSTRUCTOR),
    "codata": _declaration("codata", _state_first, (_state, "->", _value_head), Part.DESTRUCTOR),
    "protocol": _declaration("protocol", _state_last, (_channel_head, "=>", _state), Part.HANDLE),
    "coprotocol": _declaration(
        "coprotocol", _state_first, (_state, "=>", _channel_head), Part.HANDLE
    ),
}
_defn = rule(
    lambda start, end, definitions, where: tree.Defn(start, end, definitions, where or []),
    "defn",
    block(choose(_definitions, missing(Part.DEFINITION)), Part.DEFINITION),
    when("where", inside("where", block(statement, Part.DEFINITION, may_be_empty=True))),
)
statement.become(choose({**_definitions, "defn": _defn}, missing(Part.DEFINITION)))
