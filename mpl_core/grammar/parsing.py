"""The way into the grammar: one statement's tokens to its tree and its syntax errors."""

from mpl_core.grammar.statements import statement
from mpl_core.grammar.stream import Stream
from mpl_core.grammar.tree import Broken, Node
from mpl_core.layout.statements import Piece
from mpl_core.lexer.tokens import END, LOWER, OPERATOR, UPPER, Token
from mpl_core.limits import LimitExceeded
from mpl_core.problem import Problem, Span
from mpl_core.record import record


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


_NONE: frozenset[str] = frozenset()


def parse(piece: Piece, text: str) -> Parsed:
    """`text` is the statement's own text."""
    if piece.exceeded:
        return _refused(piece, piece.exceeded)
    stream = Stream(piece.tokens)
    try:
        result = statement(stream, 0)
    except LimitExceeded as limit:
        return _refused(piece, limit.what)
    except RecursionError:
        return _refused(piece, "nesting")
    if stream.item_failed:
        stream.muted.append(Span(0, len(text)))
    # A broken heading may have consumed the names that follow it, too.
    is_astray = stream.item_failed and not getattr(result.value, "phrases", None)
    index = result.index
    if stream[index].kind != END or index == stream.dead_end:
        stream.fail(index, END)
        stream.end_of_item()
    operators = frozenset(stream.operators) or _NONE
    parsed = Parsed(result.value, [], stream.muted, operators, _NONE, bool(stream.failures))
    if stream.failures:
        from mpl_core.grammar.diagnosis import diagnose  # most checks never need it

        parsed.problems = [
            diagnose(failure, stream, text, piece.column) for failure in stream.failures
        ]
        parsed.maybe_defined = _headings(piece.tokens if is_astray else stream.skipped, text)
    if piece.swallowed_by:
        at = piece.tokens[0]
        facts = {"word": at.text, "column": piece.column, "block": piece.swallowed_by}
        parsed.problems = [Problem("syntax-layout", at, "swallowed", **facts)]
    return parsed


def _refused(piece: Piece, what: str) -> Parsed:
    problem = Problem("limit", piece.tokens[0], what)
    names = frozenset(token.text for token in piece.tokens[:3])
    return Parsed(Broken(0, piece.tokens[-1].end), [problem], [], _NONE, names, True)


def _headings(skipped: list[Token], text: str) -> frozenset[str]:
    """The names on a statement's first line, and those before a `::` or `=` on theirs."""
    found: set[str] = set()
    line: list[str] = []
    end, is_first_line = 0, bool(skipped) and skipped[0].start == 0
    for token in skipped:
        gap, end = text[end : token.start], token.end
        if "\n" in gap or "\r" in gap:
            found.update(line if is_first_line else ())
            line, is_first_line = [], False
        if token.kind in ("::", "="):
            found.update(line)
            line = []
        elif token.kind in (LOWER, UPPER, OPERATOR):
            line.append(token.text)
    return frozenset(found.union(line if is_first_line else ()))
