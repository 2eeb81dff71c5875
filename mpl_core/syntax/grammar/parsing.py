"""The way into the grammar: one statement's tokens to its tree and its syntax errors."""

from mpl_core.limits import LimitExceeded
from mpl_core.problem import Problem, guarded
from mpl_core.record import record
from mpl_core.syntax.grammar.problems import Misaligned, Misalignment, Stop
from mpl_core.syntax.grammar.statements import statement
from mpl_core.syntax.grammar.stream import Stream
from mpl_core.syntax.grammar.tree import Broken, Defn, Node
from mpl_core.syntax.layout.statements import Piece, Role
from mpl_core.syntax.lexer.tokens import END, LOWER, OPERATOR, UPPER, Token
from mpl_core.text.spans import Span


@record
class Parsed:
    tree: Node
    problems: list[Problem]
    muted: list[Span]
    """The broken items, in which later stages report nothing."""
    operators: frozenset[str]
    """The operators that it defines, at any depth."""
    maybe_defined: frozenset[str]
    """Names in skipped text that look like definitions, so that their uses are not blamed."""
    is_broken: bool = False
    expected: dict[int, str] | None = None
    """In a broken one, by offset: what the parser wanted in place of the token there."""
    stops: dict[Problem, Stop] | None = None


_NONE: frozenset[str] = frozenset()
_TOKENS_AT_THE_START = 3
"""A member of a `defn` starts after a `defn` and a `{` that have no width."""
_TOKENS_OF_A_HEADING = 5
"""Enough to reach the name that a statement defines."""


def parse(piece: Piece, text: str) -> Parsed:
    """`text` is the statement's own text. Never raises."""
    leading = piece.tokens[:_TOKENS_AT_THE_START]
    first = Span(0, max(token.end for token in leading if token.start == 0))
    parsed = guarded(first, lambda: _parse(piece, text))
    if isinstance(parsed, Parsed):
        return parsed
    names = frozenset(token.text for token in piece.tokens[:_TOKENS_OF_A_HEADING])
    return Parsed(Broken(0, len(text)), [parsed], [], _NONE, names, is_broken=True)


def _parse(piece: Piece, text: str) -> Parsed:
    if piece.exceeded:
        raise LimitExceeded(piece.exceeded)
    if piece.role is Role.DEFN:
        return Parsed(Defn(0, len(text), [], []), _swallowing(piece), [], _NONE, _NONE)
    stream = Stream(piece.tokens)
    result = statement(stream, 0)
    # A stray `in` closes the blocks around it, so the term before it may be only a part.
    if stream.item_failed or stream.tokens[result.index].kind == "in":
        stream.muted.append(Span(0, len(text)))
    # A broken heading may have consumed the names that follow it, too.
    is_astray = stream.item_failed and not getattr(result.value, "phrases", None)
    index = result.index
    if stream.tokens[index].kind != END or index == stream.dead_end:
        stream.fail(index, END)
        stream.end_of_item()
    operators = frozenset(stream.operators) or _NONE
    node = result.value
    if piece.role is Role.MEMBER and len(node.definitions) == 1:
        (node,) = node.definitions
    parsed = Parsed(node, [], stream.muted, operators, _NONE, bool(stream.failures))
    if stream.failures:
        from mpl_core.syntax.grammar.diagnosis import diagnose  # most checks never need it

        parsed.stops = dict(
            diagnose(each, stream.tokens, text, piece.column) for each in stream.failures
        )
        parsed.problems = list(parsed.stops)
        parsed.expected = stream.expected
        parsed.maybe_defined = _headings(piece.tokens if is_astray else stream.skipped, text)
    parsed.problems = _swallowing(piece) or parsed.problems
    return parsed


def _swallowing(piece: Piece) -> list[Problem]:
    """The error for a statement that is indented so far that it lies in the one before it."""
    if not piece.swallowed_by:
        return []
    at = piece.tokens[0]
    return [Misaligned(at, Misalignment.SWALLOWED, at.text, piece.column, piece.swallowed_by)]


def _headings(skipped: list[Token], text: str) -> frozenset[str]:
    """The names on a statement's first line, and those before a `::` or `=` on theirs."""
    found: set[str] = set()
    line: list[str] = []
    end = 0
    is_first_line = bool(skipped) and skipped[0].start == 0
    for token in skipped:
        gap, end = text[end : token.start], token.end
        if "\n" in gap or "\r" in gap:
            if is_first_line:
                found.update(line)
            line, is_first_line = [], False
        if token.kind in ("::", "="):
            found.update(line)
            line = []
        elif token.kind in (LOWER, UPPER, OPERATOR):
            line.append(token.text)
    if is_first_line:
        found.update(line)
    return frozenset(found)
