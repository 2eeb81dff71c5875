"""Cuts a file into top-level statements, each with its laid-out tokens."""

from collections.abc import Callable, Iterator
from enum import Enum, auto

from mpl_core import limits
from mpl_core.record import record
from mpl_core.syntax.layout.blocks import OPENERS, Blocks
from mpl_core.syntax.layout.columns import Columns, text_start
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import BAD, BRACKET_DEPTHS, STATEMENT_WORDS, Token

_NOTABLE = OPENERS | STATEMENT_WORDS | {"{", "}", "in", *BRACKET_DEPTHS}


class Role(Enum):
    ALONE = auto()
    DEFN = auto()
    """Just the word, of a `defn` that has been taken apart."""
    MEMBER = auto()
    """One of the definitions that follow that word."""


@record
class Piece:
    """One statement's tokens, whose offsets count from `start`."""

    start: int
    column: int
    tokens: list[Token]
    swallowed_by: int = 0
    """If it is indented into a block of the statement before it: that block's column."""
    exceeded: limits.Limit | None = None
    """The limit that the statement is past."""
    far_sighted: bool = False
    """Whether its lexing depended on the rest of the file."""
    role: Role = Role.ALONE
    level: int = 0
    """How many `where` blocks are around it."""

    @property
    def end(self) -> int:
        return self.start + self.tokens[-1].end


def split_statements(
    text: str,
    offset: int = 0,
    swallowed_by: int = 0,
    stop_at: Callable[[Piece], bool] = lambda _piece: False,
) -> Iterator[Piece]:
    """The statements from `offset` on, which is 0 or where a statement starts.

    `stop_at` sees each statement before its tokens are read.
    """
    offset = offset or text_start(text)
    scanner, columns = Scanner(text, offset), Columns(text, offset)
    piece: Piece | None = None
    tokens: list[Token] = []
    blocks = Blocks(tokens)
    opener, brackets, most_tokens = "", 0, limits.TOKENS_IN_A_STATEMENT
    for kind, word, start, starts_line in scanner:
        if piece is not None and kind != "{":
            if opener:
                if not piece.exceeded:
                    blocks.open_implicit(opener, columns.at(start), starts_line)
                opener = ""
            if kind == "in":
                blocks.meet_in(columns.at(start))
            elif starts_line and kind != "}":
                blocks.start_line(columns.at(start))
            if kind in STATEMENT_WORDS and _ends(piece, blocks, starts_line, columns.at(start)):
                swallowed_by = _cut_short(blocks)
                yield _finished(piece, blocks, scanner)
                piece = None
        if piece is None:
            tokens, brackets = [], 0
            piece, blocks = Piece(start, columns.at(start), tokens, swallowed_by), Blocks(tokens)
            if stop_at(piece):
                return
        if kind in _NOTABLE and not piece.exceeded:
            if kind == "{":
                blocks.open_explicit(opener)
            elif kind == "}" and not blocks.close_explicit():
                kind = BAD
            opener = kind if kind in OPENERS else ""
            brackets += BRACKET_DEPTHS.get(kind, 0)
            if brackets + len(blocks.stack) > limits.NESTING:
                piece.exceeded = limits.Limit.NESTING
        if len(tokens) > most_tokens:
            piece.exceeded = limits.Limit.TOKENS
            tokens.pop()
        start -= piece.start
        tokens.append(Token(kind, word, start, start + len(word)))
    if piece is not None:
        if opener:
            blocks.open_implicit(opener, 1, True)
        yield _finished(piece, blocks, scanner)


def pieces_of(text: str, column: int) -> list[Piece]:
    """A statement's text, laid out on its own as it would be at that column."""
    return list(split_statements(" " * (column - 1) + text))


def _ends(piece: Piece, blocks: Blocks, starts_line: bool, column: int) -> bool:
    """Whether a word such as `fun` starts the next statement.

    In a correct program no block is open then. In a broken one, the statement is cut where the word
    cannot belong to the open blocks, so that one mistake does not spoil the rest of the file.
    """
    last = piece.tokens[-1].kind
    if not blocks.stack:
        return starts_line or last == "}" or piece.tokens[0].kind == "include"
    if not starts_line or (last == "->" and column > piece.column):
        return False
    return not blocks.may_hold_statements() or (last not in ("{", ";") and column <= piece.column)


def _cut_short(blocks: Blocks) -> int:
    """End a statement whose blocks are open, with one error. Gives the next `swallowed_by`."""
    if not blocks.stack or blocks.inside_braces():
        return 0
    last = blocks.tokens[-1]
    if last.kind == "{":
        blocks.imply(BAD)
        return 0
    if last.kind == ";" and not last.text:
        blocks.tokens.pop()
    # A no-break space is a token, so it puts a block where the user sees none. That is the error.
    return 0 if any(token.text.isspace() for token in blocks.tokens) else blocks.stack[-1].column


def _finished(piece: Piece, blocks: Blocks, scanner: Scanner) -> Piece:
    blocks.close_all()
    piece.far_sighted = bool(scanner.far_sighted) and scanner.far_sighted[-1] >= piece.start
    return piece
