"""Asks the real parser what may stand at the cursor, by trying a token there.

All of it happens on a scratch copy of one statement, so the snapshot never changes.
"""

from typing import NamedTuple

from mpl_core.analysis.statement import Statement
from mpl_core.grammar import tree
from mpl_core.grammar.parsing import Parsed, parse
from mpl_core.grammar.statements import statement as statement_rule
from mpl_core.grammar.stream import Stream
from mpl_core.grammar.tree import Node
from mpl_core.layout.statements import Piece, split_statements
from mpl_core.lexer.tokens import LOWER, UPPER, Token
from mpl_core.limits import LimitExceeded
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.snapshot.surroundings import nodes_around
from mpl_core.text.spans import Span

_FIRST_LETTERS = {LOWER: "x", UPPER: "X", "_": "_"}


class Copy(NamedTuple):
    text: str
    parsed: Parsed

    @property
    def tree(self) -> Node:
        return self.parsed.tree


class _Listener(Stream):
    """Hears of every failure, even those that recovery takes for echoes."""

    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self.expected: dict[int, str] = {}

    def fail(self, index: int, expected: str) -> int:
        self.expected.setdefault(index, expected)
        return super().fail(index, expected)


class Probe:
    """A statement's tokens, of which the one at `index` stands for the word being typed."""

    def __init__(self, piece: Piece, text: str, index: int) -> None:
        self._piece = piece
        self._text = text
        self.tokens = piece.tokens
        self.index = index
        self.offset = piece.tokens[index].start

    def _become(self, kind: str) -> None:
        token = self.tokens[self.index]
        token.kind, token.text = kind, _FIRST_LETTERS[kind] * len(token.text)

    def parsed_as(self, kind: str) -> tuple[Copy, list[Node]]:
        """The tree with a name, or `_`, at the cursor, and the nodes around that."""
        self._become(kind)
        copy = Copy(self._text, parse(self._piece, self._text))
        return copy, nodes_around(copy, self.offset)

    def has_landed(self, nodes: list[Node]) -> bool:
        """Whether the parser took the token, and did not skip it."""
        last = nodes[-1]
        return isinstance(last, tree.Name | tree.Wildcard) and last.start == self.offset < last.end

    def expected(self) -> str:
        """What the parser wanted in place of a name. Empty if it never got that far."""
        self._become(LOWER)
        stream = _Listener(self.tokens)
        try:
            index = statement_rule(stream, 0).index
        except (LimitExceeded, RecursionError):
            return ""
        return stream.expected.get(self.index, "statement" if index == self.index else "")


def probe_at(snapshot: Snapshot, statement: Statement | None, word: Span) -> Probe | None:
    """None inside a comment or a literal. Without a statement, the word is before the first."""
    source = snapshot.source.text
    start = snapshot.start_of(statement) if statement else 0
    end = start + len(statement.text) if statement else 0
    before = (" " * (statement.column - 1) if statement else "") + source[start : word.start]
    text = before + "x" * max(word.end - word.start, 1) + source[word.end : end]
    for piece in split_statements(text):
        for index, token in enumerate(() if piece.exceeded else piece.tokens):
            if piece.start + token.start == len(before) and token.kind == LOWER:
                return Probe(piece, text[piece.start : piece.end], index)
    return None
