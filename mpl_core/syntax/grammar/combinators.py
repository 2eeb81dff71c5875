"""Parsy parsers for a token stream: they choose by first token, keep spans, and recover.

Parsy's own combinators backtrack, allocate on each success and take C stack at each level, so
they serve the flat rules, and these serve the rules that nest. These call `wrapped_fn` directly,
which is a plain Python call.
"""

from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any

from parsy import Parser, Result

from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.tree import Broken, Name, Node
from mpl_core.syntax.grammar.vocabulary import Part
from mpl_core.syntax.lexer.tokens import Token
from mpl_core.text.spans import Span


class Success(Result):
    """Our parsers recover and never fail, so only two of parsy's five fields vary."""

    status, furthest, expected = True, -1, frozenset[str]()

    def __init__(self, index: int, value: Any) -> None:
        self.index, self.value = index, value


def accept(kind: str) -> Parser:
    """A token that may be absent: this fails as parsy's `optional` and `sep_by` expect."""

    def parse(stream: Stream, index: int) -> Result:
        token = stream.tokens[index]
        return Success(index + 1, token) if token.kind == kind else Result.failure(index, kind)

    return Parser(parse)


def name(kind: str, expected: Part, cls: type[Name] = Name) -> Parser:
    def parse(stream: Stream, index: int) -> Result:
        token = stream.tokens[index]
        if token.kind == kind:
            return Success(index + 1, cls(token.start, token.end, token.text))
        index = stream.fail(index, expected)
        return Success(index, cls(stream.tokens[index].start, stream.tokens[index].start, ""))

    return Parser(parse)


def leaf(build: Callable[[Token], Any]) -> Parser:
    """Build a node from the next token, whose kind `choose` has already tested."""
    return Parser(lambda stream, index: Success(index + 1, build(stream.tokens[index])))


def rule(build: Callable[..., Any], *parts: Parser | str) -> Parser:
    """The parts in turn, giving `build(start, end, *values)`. A string is a token with no value."""

    steps = [(part, None) if isinstance(part, str) else ("", part) for part in parts]

    def parse(stream: Stream, index: int) -> Result:
        start, values = stream.tokens[index].start, []
        for kind, parser in steps:
            if parser is None:
                index = index + 1 if stream.tokens[index].kind == kind else stream.fail(index, kind)
            else:
                result = parser.wrapped_fn(stream, index)
                index = result.index
                values.append(result.value)
        end = stream.tokens[index - 1].end
        return Success(index, build(start, end if end > start else start, *values))

    return Parser(parse)


def inside(*parts: Parser | str) -> Parser:
    """The value of the one parser among tokens."""
    return rule(lambda _start, _end, value: value, *parts)


def missing(expected: Part | str) -> Parser:
    def parse(stream: Stream, index: int) -> Result:
        index = stream.fail(index, expected)
        return Success(index, Broken(stream.tokens[index].start, stream.tokens[index].start))

    return Parser(parse)


def choose(table: Mapping[str, Parser], otherwise: Parser, ahead: int = 0) -> Parser:
    """The parser for the kind of the next token, or of the one `ahead` of it."""

    def parse(stream: Stream, index: int) -> Result:
        return table.get(stream.tokens[index + ahead].kind, otherwise).wrapped_fn(stream, index)

    return Parser(parse)


def when(kind: str, parser: Parser) -> Parser:
    """`parser` if the next token is `kind`, else None."""

    def parse(stream: Stream, index: int) -> Result:
        if stream.tokens[index].kind == kind:
            return parser.wrapped_fn(stream, index)
        return Success(index, None)

    return Parser(parse)


def resuming_at(kind: str, parser: Parser) -> Parser:
    """After a failure, skip to the item's next `kind`, if any, and go on with `parser`."""

    def parse(stream: Stream, index: int) -> Result:
        if index == stream.dead_end:
            index = stream.resume_at(kind) or index
        return parser.wrapped_fn(stream, index)

    return Parser(parse)


def commas(item: Parser, first: Container[str] | None = None) -> Parser:
    """A comma list. Given the tokens that start an item, it may be empty or end in a comma."""

    def parse(stream: Stream, index: int) -> Result:
        items = []
        while first is None or stream.tokens[index].kind in first:
            result = item.wrapped_fn(stream, index)
            items.append(result.value)
            index = result.index
            if stream.tokens[index].kind != ",":
                break
            index += 1
        return Success(index, items)

    return Parser(parse)


def components(item: Parser, first: Iterable[str]) -> Parser:
    """What is between a tuple's brackets: it may be empty, but may not end in a comma."""
    return choose(dict.fromkeys(first, commas(item)), commas(item, ()))


def intact(parser: Parser) -> Parser:
    """The parser's value, or None if the item has a syntax error so far."""

    def parse(stream: Stream, index: int) -> Result:
        result = parser.wrapped_fn(stream, index)
        return Success(result.index, None) if stream.item_failed else result

    return Parser(parse)


def block(
    item: Parser,
    label: Part,
    *,
    may_be_empty: bool = False,
    may_end_in_semicolon: bool = False,
    at_most_one: bool = False,
) -> Parser:
    """Items between braces. A broken item spoils only itself, and the commands that follow it."""
    surplus = missing(";")

    def parse(stream: Stream, index: int) -> Result:
        items: list[Node] = []
        opening = stream.tokens[index]
        if opening.kind != "{":
            return Success(stream.fail(index, "{"), items)
        outer_item = stream.item, stream.item_start, stream.failures_before_item
        had_outer_failed = stream.item_failed
        first_broken = None
        while stream.tokens[index].kind != "}":
            index += 1
            may_end = may_be_empty or (may_end_in_semicolon and items)
            if may_end and stream.tokens[index].kind == "}":
                break
            start = stream.tokens[index].start
            stream.item, stream.item_start, stream.has_broken_step = label, index, False
            stream.failures_before_item, stream.item_failed = len(stream.failures), False
            parser = surplus if at_most_one and items else item
            result = parser.wrapped_fn(stream, index)
            items.append(result.value)
            index = result.index
            if stream.tokens[index].kind not in (";", "}"):
                stream.fail(index, ";")
                index = stream.end_of_item()
            if stream.item_failed:
                stream.muted.append(Span(start, stream.tokens[index].start))
                if first_broken is None:
                    first_broken = start
            elif stream.has_broken_step:
                if first_broken is None:
                    first_broken = stream.tokens[index].start
            elif stream.quiet and len(stream.failures) == stream.failures_before_item:
                stream.quiet = had_outer_failed
        stream.has_broken_step = first_broken is not None and label is Part.STEP
        if first_broken is not None and label in (Part.COMMAND, Part.STEP):
            stream.muted.append(Span(first_broken, stream.tokens[index].start))
        stream.item, stream.item_start, stream.failures_before_item = outer_item
        stream.item_failed = had_outer_failed
        if opening.text and not stream.tokens[index].text:
            stream.fail(index, "}")
        return Success(index + 1, items)

    return Parser(parse)
